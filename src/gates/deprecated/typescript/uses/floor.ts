import { isElementAccessExpression, SyntaxKind, type Node, type SourceFile } from 'typescript/ast';
import { groupBy } from '../../../../collections.js';
import type { Diagnostic } from '../../../../typescript/compiler/compilation.js';
import { nodesWhere } from '../../../../typescript/compiler/nodes.js';
import { TAG } from '../tag.js';
import { isOwnExport, taggedUse } from './additions.js';
import type { Examiner } from './examiner.js';
import { referencesOf } from './resolve.js';
import { signatureUse } from './signatures.js';
import { accessOf, callOf, isImportedOrClosing, isWord, roleOf, textOf } from './sites.js';
import { declaredName, type TaggedUse, type Use } from './use.js';

/** What an editor strikes through and `known` does not hold yet, less what can be shown to be no use. */
export async function struckUses(
  examiner: Examiner,
  tree: SourceFile,
  suggestions: readonly Diagnostic[],
  known: readonly Use[],
): Promise<TaggedUse[]> {
  const strikes = suggestions.filter(({ reportsDeprecated }) => reportsDeprecated);
  if (strikes.length === 0) return [];
  const ends = new Set(strikes.map(({ end }) => end));
  // Of the nodes that end at one place, the innermost comes last.
  const nodes = groupBy(
    nodesWhere(tree, (_, row) => ends.has(row.end())),
    ({ end }) => end,
  );
  const seen = new Set(known.flatMap((use) => ('member' in use ? [] : use.word)));
  const uses = strikes.map(async (strike) => {
    const node = nodes.get(strike.end)?.findLast(({ pos }) => pos <= strike.pos);
    if (!node) return inComment(tree, strike);
    const word = wordOf(node);
    if (seen.has(word) || isImportedOrClosing(node)) return undefined;
    seen.add(word);
    return explain(examiner, node, word, strike);
  });
  return (await Promise.all(uses)).filter((use) => use !== undefined);
}

/** The child in which a reader would look for the name of each kind of node. */
const NAMED_BY = new Map([
  [SyntaxKind.PropertyAccessExpression, 'name'],
  [SyntaxKind.QualifiedName, 'right'],
  [SyntaxKind.CallExpression, 'expression'],
  [SyntaxKind.AwaitExpression, 'expression'],
  [SyntaxKind.ParenthesizedExpression, 'expression'],
  [SyntaxKind.NonNullExpression, 'expression'],
  [SyntaxKind.ComputedPropertyName, 'expression'],
  [SyntaxKind.ExpressionWithTypeArguments, 'expression'],
  [SyntaxKind.TypeReference, 'typeName'],
  [SyntaxKind.TypeQuery, 'exprName'],
  [SyntaxKind.ImportType, 'qualifier'],
  [SyntaxKind.IndexedAccessType, 'indexType'],
  [SyntaxKind.LiteralType, 'literal'],
]);

function wordOf(node: Node): Node {
  const child = (node as unknown as Partial<Record<string, Node>>)[NAMED_BY.get(node.kind) ?? ''];
  return child ? wordOf(child) : node;
}

async function explain(
  examiner: Examiner,
  node: Node,
  word: Node,
  strike: Diagnostic,
): Promise<TaggedUse | undefined> {
  const { deprecations, chainOf } = examiner;
  const references = isWord(word) ? await referencesOf(examiner, { words: [word], computedKeys: [] }) : [];
  const direct = (await Promise.all(references.map((reference) => taggedUse(examiner, reference)))).find(
    Boolean,
  );
  // The first edition found a use by its name alone.
  if (direct) return examiner.names.has(textOf(word)) ? direct : { ...direct, since: 2 };

  const target = references[0] && (await chainOf(references[0].symbol)).at(-1);
  const call =
    callOf(accessOf(node)) ?? (isElementAccessExpression(node.parent) ? callOf(node.parent) : undefined);
  const tag = call && (await deprecations.ofCall(call));
  if (tag) return signatureUse(examiner, tag, { word, target, isCallee: accessOf(node) === accessOf(word) });

  // The tags were weighed above, and none is on the overload, accessor or namespace that is meant here.
  const isSound = target && roleOf(word) === 'reference' && (await deprecations.hasSoundPart(target, word));
  const symbols = references.map(({ symbol }) => symbol);
  if (isSound || symbols.some((symbol) => isOwnExport(word, symbol))) return undefined;
  return { word, name: await declaredName(target, word), text: adviceOf(strike), since: 2 };
}

/** A strike in a comment, such as a JSDoc type. An `@import` is an import like any other. */
function inComment(tree: SourceFile, strike: Diagnostic): TaggedUse | undefined {
  const { pos, end } = strike;
  const imports = tree.imports.map(({ parent }) => parent);
  if (imports.some((declaration) => declaration.pos <= pos && end <= declaration.end)) return undefined;
  let word: Node = tree;
  for (let inner; (inner = word.forEachChild((child) => (child.end > pos ? child : undefined)));) {
    if (inner.pos > pos) break;
    word = inner;
  }
  return { word, offset: pos, name: tree.text.slice(pos, end), text: adviceOf(strike), since: 2 };
}

/** The text of the tag that the diagnostic points to. */
function adviceOf({ relatedInformation: [tag] = [] }: Diagnostic): string {
  const lines = tag?.sourceLines?.map(({ text }) => text) ?? [];
  if (!tag?.startPosition || !tag.endPosition || lines.length === 0) return '';
  lines.push(lines.pop()!.slice(0, tag.endPosition.character));
  const text = lines.join('').slice(tag.startPosition.character + TAG.length);
  return text.replace(/\n\s*\*/g, ' ');
}
