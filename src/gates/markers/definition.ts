import * as z from 'zod/mini';
import { described, gateFields } from '../../schema/fields.js';
import { defineGate, type ContextOf } from '../gate.js';

const word = z
  .string()
  .check(
    z.regex(/\S/, 'expected a word or phrase that is not empty'),
    z.maxLength(100, 'expected a word or phrase of at most 100 characters'),
  );

/** How a marker is named in findings, whatever its case and spacing in the policy. */
export function inCapitals(marker: string): string {
  return marker.trim().replace(/\s+/g, ' ').toUpperCase();
}

export const markers = defineGate({
  summary: 'Rejects words that mark code as not to be committed.',
  schema: z.strictObject({
    ...gateFields,
    words: described(
      'The markers. In capitals they count anywhere; a single word also counts in a comment when lower-case or Capitalised.',
      // pawl-allow: this is where the words are defined
      z._default(z.array(word), ['NOCHECKIN', 'NOCOMMIT', 'DO NOT SUBMIT']),
    ),
  }),
  loosenings(base, head) {
    const kept = new Set(head.words.map(inCapitals));
    return base.words
      .filter((marker) => !kept.has(inCapitals(marker)))
      .map((marker) => `drops the word "${marker}"`);
  },
});

export type MarkersContext = ContextOf<typeof markers>;
