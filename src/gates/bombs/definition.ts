import * as z from 'zod/mini';
import { described, gateFields } from '../../schema/fields.js';
import { defineGate, type ContextOf } from '../gate.js';

const VERSION = /^v?\d{1,9}(?:\.\d{1,9}){0,3}(?:-[\w.-]+)?$/;

function days(): z.ZodMiniNumberFormat {
  return z.int().check(z.minimum(0, 'expected a number of days, 0 or more'));
}

function isLower(version: string, than: string): boolean {
  const [a, b] = [version, than].map((text) => /\d[\d.]*/.exec(text)![0].split('.').map(Number));
  const differences = [0, 1, 2].map((at) => (a![at] ?? 0) - (b![at] ?? 0));
  return (differences.find(Boolean) ?? Number(than.includes('-')) - Number(version.includes('-'))) < 0;
}

/** A bomb's text in the baseline. Its words may be edited, but another fuse makes it another bomb. */
export function identityOf(fuseLabel: string, text: string): string {
  return `[${fuseLabel}] ${text}`;
}

export const bombs = defineGate({
  summary: 'Rejects temporary code whose deadline has passed.',
  schema: z.strictObject({
    ...gateFields,
    warnDays: described('How many days before its deadline a bomb becomes a notice.', z._default(days(), 14)),
    maxDays: described('How many days ahead a new bomb may be set. Any, when left out.', z.optional(days())),
    scope: described(
      'Where an expired bomb rejects a pull request: anywhere in the tree, or only in the files it changes.',
      z._default(z.enum(['tree', 'changed']), 'tree'),
    ),
    version: described(
      "The project's own version, for fuses that name a release. When left out, the manifests or the tags give it.",
      z.optional(z.string().check(z.regex(VERSION, 'expected a version such as "6.1.0"'))),
    ),
    tags: described(
      'Words of your own that count as TODO does, in the case given.',
      z._default(
        z.array(z.string().check(z.regex(/^\S(?:.{0,38}\S)$/, 'expected a word of 2 to 40 characters'))),
        [],
      ),
    ),
    dateAfterTag: described(
      'Whether a date straight after a tag is its deadline, as phpstan-todo-by has it, and not the day it was written.',
      z._default(z.boolean(), false),
    ),
  }),
  loosenings(base, head) {
    const phrases: string[] = [];
    if (base.scope === 'tree' && head.scope === 'changed')
      phrases.push('narrows "scope" from "tree" to "changed"');
    if (base.maxDays !== undefined && (head.maxDays ?? Infinity) > base.maxDays) {
      phrases.push(
        head.maxDays === undefined
          ? `drops "maxDays", which was ${base.maxDays}`
          : `raises "maxDays" from ${base.maxDays} to ${head.maxDays}`,
      );
    }
    for (const tag of base.tags) if (!head.tags.includes(tag)) phrases.push(`drops the tag "${tag}"`);
    if (base.dateAfterTag && !head.dateAfterTag) phrases.push('turns "dateAfterTag" off');
    // The key overrules the manifests, so setting it can hold fuses back just as lowering it does.
    if (base.version === undefined && head.version !== undefined)
      phrases.push(`sets "version" to ${head.version}, whatever the manifests say`);
    else if (base.version !== undefined && head.version === undefined)
      phrases.push(`drops "version", which was ${base.version}`);
    else if (base.version !== undefined && isLower(head.version!, base.version))
      phrases.push(`lowers "version" from ${base.version} to ${head.version}`);
    return phrases;
  },
  continues: (recorded, identity) => recorded.split(']', 1)[0] === identity.split(']', 1)[0],
});

export type BombsContext = ContextOf<typeof bombs>;
