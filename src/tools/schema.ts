import * as z from 'zod/mini';
import { text } from '../policy/fields.js';

export const toolSchema = z.strictObject({
  run: z.optional(text()),
  report: z.optional(text()),
  format: z.optional(text()),
});

export type Tool = z.output<typeof toolSchema>;
