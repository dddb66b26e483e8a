import { matchGlobs } from '../files/globs.js';
import { matchWildcards } from '../text/wildcards.js';
import { firstQuoted } from '../text/words.js';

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

export function selector({ gates, rules, members, tools, paths }: Selection): (debt: Selectable) => boolean {
  const isRule = rules && matchWildcards(rules);
  const isPath = paths && matchGlobs(paths);
  return (debt) =>
    gates?.includes(debt.gate) !== false &&
    tools?.includes(debt.tool ?? '') !== false &&
    isRule?.(debt.rule) !== false &&
    (!isPath || (debt.path !== null && isPath(debt.path))) &&
    (!members || members.some((name) => isMember(memberOf(debt), name)));
}

function memberOf({ gate, member, identity = '' }: Selectable): string | undefined {
  return member ?? (gate === 'deprecated' ? firstQuoted(identity) : undefined);
}

/** `Send`, `Client.Send` and `Client.Send(string)` all name `Client.Send(string)`. */
function isMember(member: string | undefined, name: string): boolean {
  return [member, member?.replace(/\(.*/, '')].some(
    (spelling) =>
      spelling === name || (spelling?.endsWith(name) && /[.#:]/.test(spelling.at(-name.length - 1)!)),
  );
}
