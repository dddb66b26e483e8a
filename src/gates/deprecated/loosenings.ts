import { isCovered } from '../../files/globs.js';
import { isDeprecation } from '../../logs/deprecation.js';
import type { Sighting } from '../gate.js';
import { MEMBER_RULE, type Member } from './member-schema.js';

interface Settings {
  members: readonly Member[];
  rules: readonly string[];
}

export function loosenings(base: Settings, head: Settings): string[] {
  return [
    ...base.members.flatMap((member) => {
      const heirs = head.members
        .filter(({ name }) => name === member.name)
        .map((heir) => relaxations(member, heir));
      if (heirs.length === 0) return `drops the member "${member.name}"`;
      return heirs.some((phrases) => phrases.length === 0) ? [] : heirs[0]!;
    }),
    ...base.rules.filter((rule) => !head.rules.includes(rule)).map((rule) => `drops the rule "${rule}"`),
  ];
}

function relaxations({ name, allowIn, removeBy }: Member, heir: Member): string[] {
  const phrases = heir.allowIn
    .filter((glob) => !isCovered(glob, allowIn))
    .map((glob) => `allows "${name}" in "${glob}"`);
  if (removeBy === undefined) return phrases;
  if (heir.removeBy === undefined)
    return [...phrases, `drops "removeBy" of "${name}", which was ${removeBy}`];
  return heir.removeBy > removeBy
    ? [...phrases, `moves "removeBy" of "${name}" from ${removeBy} to ${heir.removeBy}`]
    : phrases;
}

export function couldReport(
  { members, rules }: Settings,
  { rule, path, identity }: Sighting & { identity: string },
): boolean {
  if (rule !== MEMBER_RULE) return isDeprecation({ rule, path, message: identity }, rules);
  // A long identity is cut short, with an ellipsis.
  return members.some(
    ({ name }) => identity.startsWith(`'${name}'`) || `'${name}'`.startsWith(identity.slice(0, -1)),
  );
}
