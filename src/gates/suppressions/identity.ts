const EVERYTHING = 'everything';
const ONWARDS = ' onwards';
const EXPLAINED = ' (explained)';

/** What the baseline records of a suppression: the rules it silences, and whether beyond a line or a member. */
export function identityOf(rules: readonly string[], wide: boolean, explained: boolean): string {
  return `silences ${rules.join(', ') || EVERYTHING}${wide ? ONWARDS : ''}${explained ? EXPLAINED : ''}`;
}

export function isExplained(identity: string): boolean {
  return identity.endsWith(EXPLAINED);
}

/** Narrowing a known suppression leaves it the same debt; widening it makes a new one. */
export function silencesNoMore(recorded: string, identity: string): boolean {
  const [before, after] = [parse(recorded), parse(identity)];
  const noMoreRules =
    before.rules.includes(EVERYTHING) || after.rules.every((rule) => before.rules.includes(rule));
  return noMoreRules && (before.wide || !after.wide);
}

function parse(identity: string): { rules: string[]; wide: boolean } {
  const rest = identity.replace('silences ', '').replace(EXPLAINED, '');
  return { rules: rest.replace(ONWARDS, '').split(', '), wide: rest.endsWith(ONWARDS) };
}
