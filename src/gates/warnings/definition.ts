import * as z from 'zod/mini';
import { gateFields } from '../../schema/fields.js';
import { defineGate, type ContextOf } from '../gate.js';

export const warnings = defineGate({
  summary: 'What the policy’s compilers and linters report.',
  schema: z.strictObject({ ...gateFields }),
});

export type WarningsContext = ContextOf<typeof warnings>;
