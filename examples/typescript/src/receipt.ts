import { format, type Money } from './money.js';

export function receipt(total: Money, tipInCents: number): string {
  // Old debt, which the baseline records: an unused variable and a deprecated call.
  const width = 40;
  return `Total ${format(total)}, tip ${format(tipInCents)}`;
}
