import * as z from 'zod/mini';
import { gateFields } from '../../policy/fields.js';
import { defineGate } from '../gate.js';

export const warnings = defineGate({
  summary: 'What the policy’s compilers and linters report.',
  schema: z.strictObject({ ...gateFields }),
  load: () => import('./gate.js'),
});
