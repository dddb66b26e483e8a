export interface Money {
  cents: number;
  currency: string;
}

export function format(money: Money): string;
/** @deprecated Pass a Money, so that the currency is known. */
export function format(cents: number): string;
export function format(amount: Money | number): string {
  const { cents, currency } = typeof amount === 'number' ? { cents: amount, currency: 'EUR' } : amount;
  return `${(cents / 100).toFixed(2)} ${currency}`;
}
