import { matchGlobs } from '../files/globs.js';
import { memberIn } from '../gates/deprecated/compilers/member-name.js';
import { matchWildcards } from '../text/wildcards.js';

/** A part of the debt. Each list that is given narrows it. */
export interface Selection {
  gates?: readonly string[] | undefined;
  rules?: readonly string[] | undefined;
  members?: readonly string[] | undefined;
  tools?: readonly string[] | undefined;
  /** Globs. */
  paths?: readonly string[] | undefined;
}

/** A finding, or a baseline entry. */
export interface Selectable {
  gate: string;
  rule: string;
  path: string | null;
  tool?: string | undefined;
  member?: string | undefined;
  identity?: string | undefined;
}

/** A name that one of `known` has in full stands for that member alone. */
export function selector(
  { gates, rules, members, tools, paths }: Selection,
  known: readonly Selectable[] = [],
): (debt: Selectable) => boolean {
  const inFull = new Set(members && known.map(memberOf));
  const isRule = rules && matchWildcards(rules);
  const isPath = paths && matchGlobs(paths);
  return (debt) =>
    gates?.includes(debt.gate) !== false &&
    tools?.includes(debt.tool ?? '') !== false &&
    isRule?.(debt.rule) !== false &&
    (!isPath || (debt.path !== null && isPath(debt.path))) &&
    (!members ||
      members.some((name) => (inFull.has(name) ? memberOf(debt) === name : isMember(memberOf(debt), name))));
}

function memberOf({ gate, member, identity = '' }: Selectable): string | undefined {
  return member ?? (gate === 'deprecated' ? memberIn(identity) : undefined);
}

/** `Send`, `Client.Send` and `Client.Send(string)` all name `Client.Send(string)`. */
function isMember(member: string | undefined, name: string): boolean {
  return [member, member?.replace(/\(.*/, '')].some(
    (spelling) =>
      spelling === name || (spelling?.endsWith(name) && /[.#:]/.test(spelling.at(-name.length - 1)!)),
  );
}
