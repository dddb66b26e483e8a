import * as z from 'zod/mini';
import { messageOf } from '../errors.js';

/** Attaches the text an editor shows for the key. */
export function described<T extends z.ZodMiniType>(description: string, schema: T): T {
  z.globalRegistry.add(schema, { description });
  return schema;
}

export function text(): z.ZodMiniString<string> {
  return z.string().check(z.minLength(1, 'expected text that is not empty'));
}

export function globs(): z.ZodMiniArray<z.ZodMiniString<string>> {
  return z.array(
    text().check(
      z.maxLength(1000, 'expected a glob of at most 1000 characters'),
      z.refine(
        (glob) => !glob.startsWith('!'),
        'expected a glob without a leading "!": use "include" and "exclude"',
      ),
      z.refine((glob) => !/\\[\w*]/.test(glob), 'expected a glob with "/" between folders, also on Windows'),
    ),
  );
}

/** The source of a JavaScript regular expression. */
export function regularExpression(): z.ZodMiniString<string> {
  return text().check(
    z.superRefine((source, context) => {
      try {
        new RegExp(source);
      } catch (error) {
        context.addIssue({ code: 'custom', message: `expected a regular expression. ${messageOf(error)}` });
      }
    }),
  );
}

/** The keys every gate takes. */
export const gateFields = {
  enabled: described('Whether the gate runs.', z._default(z.boolean(), true)),
  include: described('The only files the gate looks at. All, when left out.', z.optional(globs())),
  exclude: described('Files the gate passes over.', z._default(globs(), [])),
};
