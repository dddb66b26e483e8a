import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import type { Checker, NodeHandle, Symbol, Type } from 'typescript/async';
import { remember } from '../../../../collections.js';
import { armsOf, declaredTypes } from './declared-types.js';
import { mayBeDeprecated, type Examiner } from './examiner.js';
import { isWord, textOf } from './sites.js';
import { nameOf } from './tags.js';

type Literal = ast.ObjectLiteralExpression | ast.JsxAttributes;

interface Property {
  owner: Type;
  symbol: Symbol;
}

/** The properties of which a key sets one. */
interface Choice {
  symbols: Symbol[];
  since?: number;
}

/** The property in each of the types, and each arm of a union, that has it. */
export async function propertiesOf(types: readonly (Type | undefined)[], name: string): Promise<Property[]> {
  const owners = await armsOf(types);
  const symbols = await Promise.all(owners.map((owner) => propertyOf(owner, name)));
  return owners.flatMap((owner, index) => (symbols[index] ? [{ owner, symbol: symbols[index] }] : []));
}

const propertiesByType = new WeakMap<Type, Map<string, Promise<Symbol | undefined>>>();

function propertyOf(type: Type, name: string): Promise<Symbol | undefined> {
  return remember(
    remember(propertiesByType, type, () => new Map()),
    name,
    () => type.getProperty(name),
  );
}

/** What a key of an object literal or a JSX tag sets, by each way of telling. Nothing unless it may be deprecated. */
export async function expectedProperties(examiner: Examiner, element: Node, name: string): Promise<Choice[]> {
  const { checker } = examiner.project;
  const literal = element.parent as Literal;
  const matters = async (properties: readonly Property[]): Promise<boolean> =>
    (await Promise.all(properties.map(({ symbol }) => mayBeDeprecated(examiner, [symbol])))).includes(true);

  const choices: Choice[] = [];
  const expected = await propertiesOf(
    [await remember(contexts, literal, () => checker.getContextualType(literal))],
    name,
  );
  if (await matters(expected)) {
    choices.push({ symbols: symbolsOf(await fittingWhole(checker, literal, expected)) });
    choices.push({ symbols: symbolsOf(await fittingEachKey(checker, literal, expected)), since: 2 });
  }
  // Where a type is inferred from the literal, what is expected is the literal's own property.
  const { path } = literal.getSourceFile();
  const isOwn = (declaration: NodeHandle): boolean =>
    declaration.path === path && declaration.kind === element.kind;
  if (expected.some(({ symbol }) => symbol.declarations.some(isOwn))) {
    const declared = await propertiesOf(await declaredTypes(checker, literal), name);
    if (await matters(declared))
      choices.push({ symbols: symbolsOf(await fittingEachKey(checker, literal, declared)), since: 2 });
  }
  return choices;
}

const contexts = new WeakMap<Literal, Promise<Type | undefined>>();

function symbolsOf(properties: readonly Property[]): Symbol[] {
  return properties.map(({ symbol }) => symbol);
}

function fittingWhole(checker: Checker, literal: Literal, properties: Property[]): Promise<Property[]> {
  return narrow(properties, async (owner) =>
    checker.isTypeAssignableTo(await checker.getTypeAtLocation(literal), owner),
  );
}

/** Unlike the whole, each value keeps its literal type, and what a spread or the children supply is not missed. */
function fittingEachKey(checker: Checker, literal: Literal, properties: Property[]): Promise<Property[]> {
  return narrow(properties, async (owner) => {
    const fits = [...literal.properties].map(async (element) => {
      const key = nameOf(element);
      if (!key || !isWord(key)) return true;
      const { initializer = key } = element as { initializer?: Node };
      const value = ast.isJsxExpression(initializer) ? (initializer.expression ?? key) : initializer;
      const [actual, wanted] = await Promise.all([
        ast.isStringLiteralLikeNode(value)
          ? checker.getStringLiteralType(value.text)
          : checker.getTypeAtLocation(value),
        checker.getTypeOfPropertyOfType(owner, textOf(key)),
      ]);
      return !wanted || checker.isTypeAssignableTo(actual, wanted);
    });
    return !(await Promise.all(fits)).includes(false);
  });
}

/** The properties of the arms that fit, or all if none does. */
async function narrow(properties: Property[], fits: (owner: Type) => Promise<boolean>): Promise<Property[]> {
  if (properties.length < 2) return properties;
  const verdicts = await Promise.all(properties.map(({ owner }) => fits(owner)));
  return verdicts.includes(true) ? properties.filter((_, index) => verdicts[index]) : properties;
}
