import Ajv from 'ajv';
import { expect, test } from 'vitest';
import * as z from 'zod/mini';
import { policySchema } from '../../src/policy/schema.ts';

const schema = z.toJSONSchema(policySchema, { io: 'input', target: 'draft-7' });

test('config/pawl.schema.json is the zod schema; `npm run schema` writes it again', async () => {
  // VS Code reads the last two keys.
  const forEditors = { title: 'Pawl policy', ...schema, allowComments: true, allowTrailingCommas: true };
  await expect(`${JSON.stringify(forEditors, null, 2)}\n`).toMatchFileSnapshot(
    '../../config/pawl.schema.json',
  );
});

test('it accepts what Pawl accepts, and flags a typo', () => {
  const validate = new Ajv({ strict: false, validateFormats: false }).compile(schema);
  expect(validate({ gates: { bombs: { warnDays: 3 } }, tools: { lint: { report: 'a.sarif' } } })).toBe(true);
  expect(validate({ gates: { bombs: { warndays: 3 } } })).toBe(false);
});
