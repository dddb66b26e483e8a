/** The calendar day at `now` in the zone, as YYYY-MM-DD. */
export function dayIn(timeZone: string, now: Date): string {
  return timeZone === 'UTC' ? now.toISOString().slice(0, 10) : now.toLocaleDateString('sv', { timeZone });
}
