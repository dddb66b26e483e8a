import { getNodeValue, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { PawlError } from '../errors.js';
import type { SourceFile } from '../text/source-file.js';
import { duplicateKeys, explainIssues, type Complaint } from './explain.js';
import { policySchema, POLICY_VERSION, type Policy } from './schema.js';

const MAX_POLICY_LENGTH = 4 * 2 ** 20;
const MAX_COMPLAINTS = 10;

export function defaultPolicy(): Policy {
  return policySchema.parse({});
}

export function parsePolicy(file: SourceFile): Policy {
  const refuse = (complaints: readonly Complaint[]): never => {
    const lines = complaints.slice(0, MAX_COMPLAINTS).map(({ offset, message }) => {
      const { line, column } = file.positionOf(offset);
      return `${file.path}:${line}:${column}: ${message}`;
    });
    throw new PawlError(lines.join('\n'));
  };
  if (file.text.length > MAX_POLICY_LENGTH)
    refuse([{ offset: 0, message: 'a policy may hold at most 4 MiB.' }]);

  const errors: ParseError[] = [];
  let tree;
  try {
    tree = parseTree(file.text, errors, { allowTrailingComma: true });
  } catch {
    refuse([{ offset: 0, message: 'nested too deeply to be a policy.' }]);
  }
  if (errors[0] || !tree) return refuse([syntaxComplaint(file.text, errors[0])]);

  const value: unknown = getNodeValue(tree);
  const version = (value as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > POLICY_VERSION) {
    const message = `version: ${version} is newer than this Pawl, which reads version ${POLICY_VERSION}. Upgrade pawl-gate.`;
    refuse([{ offset: Math.max(0, file.text.indexOf('"version"')), message }]);
  }
  const result = policySchema.safeParse(value);
  if (!result.success) return refuse(explainIssues(result.error.issues, tree));
  const duplicates = duplicateKeys(tree);
  return duplicates.length > 0 ? refuse(duplicates) : result.data;
}

function syntaxComplaint(text: string, error: ParseError | undefined): Complaint {
  const offset = error?.offset ?? 0;
  if (text.startsWith('<<<<<<<', offset)) return { offset, message: 'has an unresolved merge conflict.' };
  const cause = error ? printParseErrorCode(error.error) : 'ValueExpected';
  const words = cause.replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase();
  const hint = /['“”‘’]/.test(text.charAt(offset)) ? ' Use straight double quotes.' : '';
  return { offset, message: `not valid JSON: ${words}.${hint}` };
}
