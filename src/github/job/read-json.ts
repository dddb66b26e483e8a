import { readFileSync, statSync } from 'node:fs';
import type * as z from 'zod/mini';
import { messageOf, PawlError } from '../../errors.js';
import { decodeText } from '../../text/decode.js';
import { truncate } from '../../text/words.js';

const MAX_MIB = 128;

/** A JSON file that fits the schema. `what` names it in errors. */
export function readJson<Schema extends z.ZodMiniType>(
  path: string,
  schema: Schema,
  what: string,
): z.output<Schema> {
  const refusal = (cause: string): PawlError =>
    new PawlError(`${path}: cannot be read as ${what}: ${truncate(cause, 300)}.`);
  let value: unknown;
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error('it is not a file');
    if (stats.size > MAX_MIB * 2 ** 20) throw new Error(`it is larger than the limit of ${MAX_MIB} MiB`);
    value = JSON.parse(decodeText(readFileSync(path)) ?? '');
  } catch (error) {
    throw refusal(messageOf(error));
  }
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const issue = parsed.error.issues[0]!;
  const expected = issue.code === 'invalid_type' ? ` (expected ${issue.expected})` : '';
  throw refusal(`${issue.path.join('.') || 'the top level'} is missing or wrong${expected}`);
}
