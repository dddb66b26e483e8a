import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import type { Checker } from 'typescript/async';
import type { Candidates } from './candidates.js';
import type { Examiner } from './examiner.js';
import { expectedProperties, propertiesOf } from './keys.js';
import type { Reference } from './reference.js';
import { accessOf, callOf, isIntrinsicTag, isNamelessImport, roleOf, textOf } from './sites.js';
import { isAssignmentPattern, usageOf } from './usage.js';

/** Asks the compiler what each candidate refers to. */
export async function referencesOf(
  examiner: Examiner,
  { words, computedKeys }: Candidates,
): Promise<Reference[]> {
  const { checker } = examiner.project;
  const direct: Omit<Reference, 'symbol'>[] = [];
  const indirect = [computedReferences(examiner, computedKeys)];
  for (const word of words) {
    const role = roleOf(word);
    if (isNamelessImport(word) || role === 'export') direct.push({ word, usage: 'any' });
    else if (role === 'reference')
      direct.push({ word, call: callOf(accessOf(word)), usage: usageOf(accessOf(word)) });
    else if (role !== null) indirect.push(propertyReferences(examiner, word, word, textOf(word)));
    if (role === 'shorthand') indirect.push(shorthandReferences(checker, word));
  }
  const [symbols, ...others] = await Promise.all([
    direct.length > 0 ? checker.getSymbolAtLocation(direct.map(({ word }) => word)) : [],
    ...indirect,
  ]);
  const found = direct.flatMap((site, index) =>
    symbols[index] ? [{ ...site, symbol: symbols[index] }] : [],
  );
  return [...found, ...others.flat()].map((reference) =>
    ast.isNumericLiteral(reference.word) ||
    ast.isJsxNamespacedName(reference.word) ||
    isIntrinsicTag(reference.word)
      ? { ...reference, since: 2 }
      : reference,
  );
}

async function shorthandReferences(checker: Checker, word: Node): Promise<Reference[]> {
  const symbol = await checker.getShorthandAssignmentValueSymbol(word.parent);
  return symbol ? [{ word, symbol, usage: 'read' }] : [];
}

/** `object[key]` and `{ [key]: value }`, where the key's type is one string or number. */
async function computedReferences(examiner: Examiner, keys: Node[]): Promise<Reference[]> {
  const { checker } = examiner.project;
  const types = keys.length > 0 ? await checker.getTypeAtLocation(keys) : [];
  const references = keys.map(async (key, index): Promise<Reference[]> => {
    const type = types[index]!;
    const name = type.isStringLiteralType() || type.isNumberLiteralType() ? String(type.value) : undefined;
    if (name === undefined || !examiner.names.has(name)) return [];
    const { parent } = key;
    const word = ast.isPropertyAccessExpression(key) ? key.name : key;
    if (!ast.isElementAccessExpression(parent)) return propertyReferences(examiner, word, key, name);
    const properties = await propertiesOf([await checker.getTypeAtLocation(parent.expression)], name);
    return properties.map(({ symbol }) => ({ word, symbol, usage: usageOf(parent), call: callOf(parent) }));
  });
  return (await Promise.all(references)).flat().map((reference) => ({ ...reference, since: 2 }));
}

/** `key` belongs to a member of a literal, a pattern or a JSX tag. */
async function propertyReferences(
  examiner: Examiner,
  word: Node,
  key: Node,
  name: string,
): Promise<Reference[]> {
  const { checker } = examiner.project;
  const element = (ast.isComputedPropertyName(key.parent) ? key.parent : key).parent;
  const holder = element.parent;
  const isLiteral = ast.isObjectLiteralExpression(holder);
  if (ast.isObjectBindingPattern(holder) || (isLiteral && isAssignmentPattern(holder))) {
    const source = await (isLiteral
      ? checker.getTypeOfAssignmentPattern(holder)
      : checker.getTypeAtLocation(holder));
    return (await propertiesOf([source], name)).map(({ symbol }) => ({ word, symbol, usage: 'read' }));
  }
  if (!isLiteral && !ast.isJsxAttributes(holder)) return [];
  return (await expectedProperties(examiner, element, name)).flatMap(
    ({ symbols: [symbol, ...alternatives], since }) =>
      symbol ? [{ word, symbol, usage: 'write', alternatives, since }] : [],
  );
}
