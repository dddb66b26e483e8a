import * as ast from 'typescript/ast';
import { NodeFlags, SyntaxKind, type Node } from 'typescript/ast';
import { countBy } from '../../../collections.js';
import { parse } from '../../../typescript/compiler/api.js';
import type { Channel } from '../../../typescript/compiler/channel.js';
import { nodesWhere } from '../../../typescript/compiler/nodes.js';
import { scriptOf } from '../../../typescript/components.js';
import { isComponent } from '../../../typescript/paths.js';
import { isBodiless, nameOf, tagOf } from './uses/tags.js';

/** What a file declares that decides whether uses in other files are deprecated. */
interface Outline {
  deprecated: string[];
  /** The signatures that stand beside a deprecated one. */
  overloads: string[];
  reExports: string[];
}

/** Whether editing a file from one text to the other could put a finding in another file. */
export async function mayFlagOthers(
  channel: Channel,
  path: string,
  ...texts: [string, string]
): Promise<boolean> {
  const [before, after] = (await Promise.all(texts.map((text) => outlineOf(channel, path, text)))) as [
    Outline,
    Outline,
  ];
  return (
    exceeds(after.deprecated, before.deprecated) ||
    // With an overload gone, its callers may fall to a deprecated one.
    exceeds(before.overloads, after.overloads) ||
    exceeds(before.reExports, after.reExports)
  );
}

/** Whether `some` holds anything more often than `others` does. */
function exceeds(some: readonly string[], others: readonly string[]): boolean {
  const allowed = countBy(others, (item) => item);
  return [...countBy(some, (item) => item)].some(([item, count]) => count > (allowed.get(item) ?? 0));
}

async function outlineOf(channel: Channel, path: string, text: string): Promise<Outline> {
  const script = isComponent(path) ? scriptOf(text) : undefined;
  const tree = await parse(channel, script ? `${path}.${script.extension}` : path, script?.text ?? text);
  const tagged = nodesWhere(tree, (_, row) =>
    Boolean(row.flags() & NodeFlags.PossiblyContainsDeprecatedTag),
  ).filter(tagOf);
  const families = new Set(tagged.map(placeOf));
  const signatures = nodesWhere(tree, (kind) => SIGNATURES.has(kind));
  return {
    deprecated: tagged.flatMap(declaredBy),
    overloads: signatures
      .filter((node) => isBodiless(node) && families.has(placeOf(node)))
      .flatMap(declaredBy),
    reExports: [...tree.statements]
      .filter((node) => ast.isExportDeclaration(node) && node.moduleSpecifier)
      .flatMap(declaredBy),
  };
}

const SIGNATURES = new Set([
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.MethodSignature,
  SyntaxKind.Constructor,
  SyntaxKind.CallSignature,
  SyntaxKind.ConstructSignature,
]);

/** What tells each thing that the node declares from all others, whatever its body and layout. */
function declaredBy(node: Node): string[] {
  if (ast.isVariableStatement(node)) return node.declarationList.declarations.map(placeOf);
  if (ast.isExportDeclaration(node)) {
    const { exportClause: clause, moduleSpecifier: module } = node;
    const items =
      clause && ast.isNamedExports(clause) ? clause.elements.map(compact) : [clause ? compact(clause) : '*'];
    return items.map((item) => `${item} ${module && ast.isStringLiteral(module) ? module.text : ''}`);
  }
  if (ast.isExpressionStatement(node))
    return [compact(ast.isBinaryExpression(node.expression) ? node.expression.left : node.expression)];
  return [placeOf(node) + (SIGNATURES.has(node.kind) && isBodiless(node) ? compact(node) : '')];
}

function placeOf(node: Node): string {
  const names = [String(node.kind)];
  for (let outer: Node | undefined = node; outer; outer = outer.parent)
    names.push(nameOf(outer)?.getText() ?? '');
  return names.filter(Boolean).join(' ');
}

function compact(node: Node): string {
  return node.getText().replace(/\s+/g, '');
}
