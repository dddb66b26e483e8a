import * as z from 'zod/mini';
import { gateFields } from '../../policy/fields.js';
import { defineGate } from '../gate.js';

export const patterns = defineGate({
  summary: 'The patterns gate.',
  schema: z.strictObject({ ...gateFields }),
  load: () => import('./gate.js'),
});
