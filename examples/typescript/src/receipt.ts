import { format, type Money } from './money.js';

export function receipt(total: Money, tipInCents: number): string {
  // Old debt, which the baseline records: the tip goes to the deprecated overload.
  return `Total ${format(total)}, tip ${format(tipInCents)}`;
}
