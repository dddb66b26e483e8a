const EVERYTHING = 'everything';
const EXPLAINED = ' (explained)';

/** What the baseline records of a suppression: the rules it silences. */
export function identityOf(rules: readonly string[], explained: boolean): string {
  return `silences ${rules.join(', ') || EVERYTHING}${explained ? EXPLAINED : ''}`;
}

export function isExplained(identity: string): boolean {
  return identity.endsWith(EXPLAINED);
}

/** Narrowing a known suppression leaves it the same debt; widening it makes a new one. */
export function silencesNoMore(recorded: string, identity: string): boolean {
  const before = rulesOf(recorded);
  return before.includes(EVERYTHING) || rulesOf(identity).every((rule) => before.includes(rule));
}

function rulesOf(identity: string): string[] {
  return identity.replace('silences ', '').replace(EXPLAINED, '').split(', ');
}
