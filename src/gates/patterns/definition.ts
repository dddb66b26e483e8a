import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod/mini';
import { described, gateFields, regularExpression, text } from '../../policy/fields.js';
import { defineGate } from '../gate.js';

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
  load: () => import('./gate.js'),
  loosenings: (base, head) => [
    ...base.presets
      .filter((name) => !head.presets.includes(name))
      .map((name) => `drops the preset "${name}"`),
    ...Object.entries(base.rules).flatMap(([name, rule]) => {
      const isSame = (other: PatternRule): boolean =>
        isDeepStrictEqual({ ...rule, message: '' }, { ...other, message: '' });
      const after = head.rules[name];
      if (Object.values(head.rules).some(isSame)) return [];
      return [
        after ? `changes the pattern "${name}" to ${JSON.stringify(after)}` : `drops the pattern "${name}"`,
      ];
    }),
  ],
  couldReport: ({ presets, rules }, { rule }) =>
    Object.hasOwn(rules, rule) || presets.some((name) => name === rule),
});
