import { findNodeAtLocation, type Node } from 'jsonc-parser';
import type { core } from 'zod/mini';
import { suggestion, truncate } from '../text/words.js';
import { policySchema } from './schema.js';

export interface Complaint {
  offset: number;
  message: string;
}

type Path = (string | number)[];

const TYPE_NAMES: Record<string, string> = {
  array: 'a list',
  boolean: 'true or false',
  int: 'a whole number',
  number: 'a number',
  object: 'an object',
  record: 'an object',
  string: 'a string',
};

/** Words zod's issues for the person who wrote the policy, each at its place in the file. */
export function explainIssues(issues: readonly core.$ZodIssue[], tree: Node, within: Path = []): Complaint[] {
  return issues.flatMap((issue): Complaint[] => {
    const path = [...within, ...(issue.path as Path)];
    if (issue.code === 'unrecognized_keys') return issue.keys.map((key) => unknownKey(tree, path, key));
    if (issue.code === 'invalid_union') {
      // The branch whose type fits says most about what is wrong.
      const fitting = issue.errors.find((branch) => !branch.some(isWrongType));
      if (fitting && issue.message === 'Invalid input') return explainIssues(fitting, tree, path);
    }
    const node = findNodeAtLocation(tree, path);
    const offset = (node ?? findNodeAtLocation(tree, path.slice(0, -1)) ?? tree).offset;
    const found = node ? describe(node) : 'nothing';
    const near =
      issue.code === 'invalid_value' ? suggestion(String(node?.value), issue.values.map(String)) : '';
    // A check's own message may end in a second sentence.
    const [expected, hint = near] = expectation(issue).split(/\.(?= Did you mean)|\.$/);
    const verdict = issue.code === 'custom' && node?.type === 'object' ? '' : `, but found ${found}`;
    return [{ offset, message: `${keyName(path)}: ${expected}${verdict}.${hint}` }];
  });
}

/** JSON lets the last of two equal keys win, which would silently drop part of the policy. */
export function duplicateKeys(node: Node): Complaint[] {
  const seen = new Set<unknown>();
  return (node.children ?? []).flatMap((child) => {
    const key: unknown = child.type === 'property' ? child.children?.[0]?.value : child;
    if (seen.has(key)) return [{ offset: child.offset, message: `the key "${String(key)}" appears twice.` }];
    seen.add(key);
    return duplicateKeys(child);
  });
}

function isWrongType(issue: core.$ZodIssue): boolean {
  return issue.code === 'invalid_type' && issue.path.length === 0;
}

function unknownKey(tree: Node, path: Path, key: string): Complaint {
  const known = keysAt(policySchema, path).filter((name) => name !== '$schema');
  const offset = findNodeAtLocation(tree, [...path, key])?.parent?.offset ?? 0;
  const help = suggestion(key, known) || ` Expected one of: ${known.join(', ')}.`;
  return { offset, message: `${keyName([...path, key])}: unknown key.${help}` };
}

function keysAt(schema: core.$ZodType | undefined, path: Path): string[] {
  const def = (schema as core.$ZodTypes | undefined)?._zod.def;
  if (!def) return [];
  if ('innerType' in def) return keysAt(def.innerType, path);
  if (def.type === 'pipe') return keysAt(def.in, path);
  if (def.type === 'union') return def.options.flatMap((option) => keysAt(option, path));
  if (def.type === 'array') return keysAt(def.element, path.slice(1));
  if (def.type === 'record') return keysAt(def.valueType, path.slice(1));
  if (def.type !== 'object') return [];
  return path.length === 0 ? Object.keys(def.shape) : keysAt(def.shape[path[0]!], path.slice(1));
}

function expectation(issue: core.$ZodIssue): string {
  if (issue.message !== 'Invalid input') return issue.message;
  switch (issue.code) {
    case 'invalid_type':
      return `expected ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return `expected ${issue.values.map((value) => JSON.stringify(value)).join(' or ')}`;
    case 'invalid_union':
      return issue.errors
        .flatMap((branch) => branch.slice(0, 1).map(expectation))
        .join(' or ')
        .replaceAll(' or expected', ' or');
    case 'too_small':
      return `expected at least ${issue.minimum}${issue.origin === 'array' ? ' in the list' : ''}`;
    case 'too_big':
      return `expected at most ${issue.maximum}${issue.origin === 'array' ? ' in the list' : ''}`;
    case 'invalid_format':
      return `expected the format ${issue.format}`;
    default:
      return 'expected a valid value';
  }
}

function describe(node: Node): string {
  return node.children ? TYPE_NAMES[node.type]! : truncate(JSON.stringify(node.value), 80);
}

function keyName(path: Path): string {
  const name = path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${part}`)).join('');
  return name.slice(name.startsWith('.') ? 1 : 0) || 'the policy';
}
