import * as z from 'zod/mini';
import { described, gateFields, regularExpression, text } from '../../schema/fields.js';
import { isCovered, matchScope } from '../../files/globs.js';
import { defineGate, type ContextOf } from '../gate.js';

export const PRESET_NAMES = [
  'undated-todo',
  'not-implemented',
  'disabled-test',
  'focused-test',
  'debugger',
] as const;

const ruleSchema = z.strictObject({
  pattern: described('A JavaScript regular expression. ^ and $ match at each line.', regularExpression()),
  message: described('What to do instead.', z.optional(text())),
  in: described(
    'Where a match counts.',
    z._default(z.enum(['anywhere', 'code', 'comment', 'string']), 'anywhere'),
  ),
  ignoreCase: z._default(z.boolean(), false),
  include: gateFields.include,
  exclude: gateFields.exclude,
});

export type PatternRule = z.output<typeof ruleSchema>;

export const patterns = defineGate({
  summary: 'Named regular expressions whose matches may only become fewer.',
  schema: z.strictObject({
    ...gateFields,
    presets: described('Ready-made patterns.', z._default(z.array(z.enum(PRESET_NAMES)), [])),
    rules: described('Your own patterns, by name.', z._default(z.record(text(), ruleSchema), {})),
  }),
  loosenings: (base, head) => [
    ...base.presets
      .filter((name) => !head.presets.includes(name))
      .map((name) => `drops the preset "${name}"`),
    ...Object.entries(base.rules).flatMap(([name, rule]) => {
      const after = head.rules[name];
      if (Object.values(head.rules).some((other) => findsAllOf(other, rule))) return [];
      return [
        after ? `changes the pattern "${name}" to ${JSON.stringify(after)}` : `drops the pattern "${name}"`,
      ];
    }),
  ],
  couldReport: ({ presets, rules }, { rule, path }) =>
    Object.hasOwn(rules, rule)
      ? path === null || matchScope(rules[rule]!)(path)
      : presets.some((name) => name === rule),
});

function findsAllOf(rule: PatternRule, other: PatternRule): boolean {
  return (
    rule.pattern === other.pattern &&
    rule.in === other.in &&
    rule.ignoreCase === other.ignoreCase &&
    rule.exclude.every((glob) => isCovered(glob, other.exclude)) &&
    (other.include ?? ['**']).every((glob) => isCovered(glob, rule.include ?? ['**']))
  );
}

export type PatternsContext = ContextOf<typeof patterns>;
