import * as ast from 'typescript/ast';
import { SyntaxKind, type Node, type SourceFile } from 'typescript/ast';
import { SymbolFlags, type Symbol } from 'typescript/async';
import { nodesWhere } from '../../../../typescript/compiler/nodes.js';
import { remember } from '../../../../collections.js';
import { mayBeDeprecated, type Examiner } from './examiner.js';
import { Gap } from './names.js';
import { accessOf, isIntrinsicTag, isNamelessImport, isRequired, roleOf, textOf } from './sites.js';
import { nameOf } from './tags.js';

/** The places at which the compiler's diagnostics may have left out a use. */
export interface Candidates {
  /** Those that spell a deprecated name, or an import's name for it, and all that are exported. */
  words: Node[];
  /** Expressions in brackets, whose type may name a property. */
  computedKeys: Node[];
}

const IMPORTS = new Set([
  SyntaxKind.ImportClause,
  SyntaxKind.ImportSpecifier,
  SyntaxKind.NamespaceImport,
  SyntaxKind.ImportEqualsDeclaration,
]);
const RARE_WORDS = new Set([
  SyntaxKind.PrivateIdentifier,
  SyntaxKind.JsxNamespacedName,
  SyntaxKind.SuperKeyword,
]);
const LITERALS = new Set([
  SyntaxKind.StringLiteral,
  SyntaxKind.NumericLiteral,
  SyntaxKind.NoSubstitutionTemplateLiteral,
]);

export async function candidatesIn(examiner: Examiner, tree: SourceFile): Promise<Candidates> {
  const { names, members } = examiner;
  const aliases = new Set(
    (
      await Promise.all([deprecatedAmong(examiner, importBindings(tree)), renamedMembers(examiner, tree)])
    ).flat(),
  );
  const gapOf = (name: string): number =>
    aliases.has(name) ? Gap.Anywhere : (names.get(name) ?? Gap.Nowhere);
  const words: Node[] = [];
  const computedKeys: Node[] = [];
  const found = nodesWhere(tree, (kind, row) =>
    kind === SyntaxKind.Identifier || LITERALS.has(kind)
      ? gapOf(row.text()) !== Gap.Nowhere
      : RARE_WORDS.has(kind) ||
        kind === SyntaxKind.ExportSpecifier ||
        kind === SyntaxKind.ElementAccessExpression ||
        kind === SyntaxKind.ComputedPropertyName,
  );
  for (const node of found) {
    if (ast.isExportSpecifier(node)) words.push(node.name);
    else if (ast.isElementAccessExpression(node)) computedKeys.push(node.argumentExpression);
    else if (ast.isComputedPropertyName(node)) computedKeys.push(node.expression);
    else if (isIn(gapOf(textOf(node)), node)) words.push(node);
  }
  if (members.some(({ isWholeModule }) => isWholeModule))
    words.push(...tree.imports.filter(isNamelessImport));
  return { words: [...new Set(words)], computedKeys: computedKeys.filter(({ kind }) => !LITERALS.has(kind)) };
}

function isIn(gap: number, word: Node): boolean {
  if (gap !== Gap.AsMember) return gap === Gap.Anywhere;
  const role = roleOf(word);
  if (role !== 'reference') return role !== null && role !== 'export';
  // A literal that refers to anything is an index.
  return accessOf(word) !== word || !ast.isIdentifier(word) || isIntrinsicTag(word);
}

function importBindings(tree: SourceFile): Node[] {
  const required = tree.imports.flatMap(({ parent: call }) => {
    const declaration = ast.isPropertyAccessExpression(call.parent) ? call.parent.parent : call.parent;
    const name = isRequired(declaration) ? nameOf(declaration)! : undefined;
    return name && ast.isObjectBindingPattern(name) ? [...name.elements] : name ? [declaration] : [];
  });
  return [...nodesWhere(tree, (kind) => IMPORTS.has(kind)), ...required]
    .flatMap((declaration) => nameOf(declaration) ?? [])
    .filter(ast.isIdentifier);
}

/** The names under which the file imports something deprecated. */
async function deprecatedAmong(examiner: Examiner, bindings: Node[]): Promise<string[]> {
  const { project, chainOf } = examiner;
  const symbols = bindings.length > 0 ? await project.checker.getSymbolAtLocation(bindings) : [];
  const verdicts = await Promise.all(
    symbols.map(async (symbol) => symbol && mayBeDeprecated(examiner, await chainOf(symbol))),
  );
  return bindings.filter((_, index) => verdicts[index]).map(textOf);
}

/** Other names that the file's modules export the policy's members by. A namespace import can reach any of them. */
async function renamedMembers(examiner: Examiner, tree: SourceFile): Promise<string[]> {
  if (examiner.members.length === 0 || tree.imports.length === 0) return [];
  const modules = new Set(await examiner.project.checker.getSymbolAtLocation(tree.imports));
  const names: string[] = [];
  for (const module of modules) {
    for (const chain of module ? await aliasesExportedBy(examiner, module) : []) {
      if (chain.at(-1)!.flags & SymbolFlags.Module) modules.add(chain.at(-1));
      if (examiner.members.some((member) => member.covers(chain))) names.push(chain[0]!.name);
    }
  }
  return names;
}

const exportedAliases = new WeakMap<Symbol, Promise<Symbol[][]>>();

/** The chains of those that rename something, or stand for a module. */
function aliasesExportedBy({ project, chainOf }: Examiner, module: Symbol): Promise<Symbol[][]> {
  return remember(exportedAliases, module, async () => {
    const exported = await project.checker.getExportsOfModule(module);
    const chains = await Promise.all(exported.filter(({ flags }) => flags & SymbolFlags.Alias).map(chainOf));
    return chains.filter((chain) =>
      chain.some(({ name, flags }) => name !== chain[0]!.name || flags & SymbolFlags.Module),
    );
  });
}
