import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import { TypeFlags, type Checker, type Symbol, type Type } from 'typescript/async';
import {
  accessOf,
  callOf,
  isAssignmentPattern,
  isNamelessImport,
  roleOf,
  usageOf,
  type Usage,
  type Word,
} from './sites.js';
import type { Suspects } from '../names/suspects.js';

/** A place in the code, and the symbol that the compiler finds there. */
export interface Reference {
  word: Node;
  symbol: Symbol;
  usage: Usage;
  call?: Node | undefined;
  /** The same key's property in each other type that the literal may be. */
  alternatives?: Symbol[];
}

/** Asks the compiler what each word refers to. */
export async function referencesOf(
  checker: Checker,
  words: readonly Node[],
  suspects: Suspects,
): Promise<Reference[]> {
  const direct: Omit<Reference, 'symbol'>[] = [];
  const indirect: Promise<Reference[]>[] = [];
  for (const word of words) {
    const role = roleOf(word);
    if (isNamelessImport(word)) direct.push({ word, usage: 'any' });
    if (role === null) continue;
    const text = textOf(word);
    const named = suspects.has(text.replace(/^#/, ''));
    if (role === 'reference') {
      const expression = accessOf(word);
      const call = callOf(expression);
      const isCallable = call !== undefined && suspects.callables.names.has(text.replace(/^#/, ''));
      if (named || isCallable) direct.push({ word, call, usage: usageOf(expression) });
      // As in `make()(…)`.
      if (isCallable && !named && callOf(call)) direct.push({ word, call: callOf(call), usage: 'read' });
      if (suspects.keys.has(text)) indirect.push(computedReferences(checker, word, expression));
    } else if (named) {
      if (role === 'export') direct.push({ word, usage: 'any' });
      else
        indirect.push(
          propertyReferences(
            checker,
            word,
            ast.isComputedPropertyName(word.parent) ? word.parent.parent : word.parent,
            text,
          ),
        );
      if (role === 'shorthand') indirect.push(shorthandReferences(checker, word));
    }
  }
  const [symbols, ...others] = await Promise.all([
    direct.length > 0 ? checker.getSymbolAtLocation(direct.map(({ word }) => word)) : [],
    ...indirect,
  ]);
  const found = direct.flatMap((site, index) =>
    symbols[index] ? [{ ...site, symbol: symbols[index] }] : [],
  );
  return [...found, ...others.flat()];
}

export function textOf(word: Node): string {
  return word.kind === ast.SyntaxKind.SuperKeyword ? 'super' : (word as Word).text;
}

async function shorthandReferences(checker: Checker, word: Node): Promise<Reference[]> {
  const symbol = await checker.getShorthandAssignmentValueSymbol(word.parent);
  return symbol ? [{ word, symbol, usage: 'read' }] : [];
}

/** `object[KEY]` and `{ [KEY]: value }`, where the key's type is one string. */
async function computedReferences(checker: Checker, word: Node, key: Node): Promise<Reference[]> {
  const { parent } = key;
  const isIndex = ast.isElementAccessExpression(parent) && parent.argumentExpression === key;
  if (!isIndex && !ast.isComputedPropertyName(parent)) return [];
  const type = await checker.getTypeAtLocation(key);
  if (!type.isStringLiteralType()) return [];
  if (!isIndex) return propertyReferences(checker, word, parent.parent, type.value);
  const properties = await propertiesOf(await checker.getTypeAtLocation(parent.expression), type.value);
  return properties.map(({ symbol }) => ({ word, symbol, usage: usageOf(parent), call: callOf(parent) }));
}

/** `element` is a member of a literal, a pattern or a JSX tag, and `name` its key. */
async function propertyReferences(
  checker: Checker,
  word: Node,
  element: Node,
  name: string,
): Promise<Reference[]> {
  const holder = element.parent;
  const isLiteral = ast.isObjectLiteralExpression(holder);
  if (ast.isObjectBindingPattern(holder) || (isLiteral && isAssignmentPattern(holder))) {
    const source = await (isLiteral
      ? checker.getTypeOfAssignmentPattern(holder)
      : checker.getTypeAtLocation(holder));
    return (await propertiesOf(source, name)).map(({ symbol }) => ({ word, symbol, usage: 'read' }));
  }
  if (!isLiteral && !ast.isJsxAttributes(holder)) return [];
  let expected = await propertiesOf(await checker.getContextualType(holder), name);
  if (expected.length > 1) {
    const actual = await checker.getTypeAtLocation(holder);
    const fits = await Promise.all(expected.map(({ type }) => checker.isTypeAssignableTo(actual, type)));
    if (fits.includes(true)) expected = expected.filter((_, index) => fits[index]);
  }
  const [symbol, ...alternatives] = expected.map((property) => property.symbol);
  return symbol ? [{ word, symbol, usage: 'write', alternatives }] : [];
}

/** The property in each part of a union that has it. */
async function propertiesOf(
  whole: Type | undefined,
  name: string,
): Promise<{ type: Type; symbol: Symbol }[]> {
  if (!whole || whole.flags & TypeFlags.Any) return [];
  const apparent = whole.flags & (TypeFlags.Object | TypeFlags.Union) ? whole : await whole.getApparentType();
  const parts = apparent.isUnionType() ? await apparent.getTypes() : [apparent];
  const objects = parts.filter(({ flags }) => !(flags & TypeFlags.Primitive));
  const symbols = await Promise.all(objects.map((type) => type.getProperty(name)));
  return objects.flatMap((type, index) => (symbols[index] ? [{ type, symbol: symbols[index] }] : []));
}
