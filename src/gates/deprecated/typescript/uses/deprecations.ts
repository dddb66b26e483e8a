import * as ast from 'typescript/ast';
import { SyntaxKind, type Node } from 'typescript/ast';
import { SymbolFlags, type NodeHandle, type Project, type Symbol } from 'typescript/async';
import type { Reference } from './references.js';
import type { Usage } from './sites.js';
import type { Trees } from '../../../../typescript/compiler/trees.js';

export interface Deprecation {
  symbol: Symbol;
  /** The tag's text, which may be empty. */
  text: string;
}

const OVERLOADS = new Set([
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.MethodSignature,
]);
const TYPES_ONLY = new Set([SyntaxKind.InterfaceDeclaration, SyntaxKind.TypeAliasDeclaration]);
const VALUES_ONLY = new Set([SyntaxKind.VariableDeclaration, SyntaxKind.FunctionDeclaration]);

/** Which files hold a deprecation tag at all. Reading any other's syntax tree would be wasted. */
export interface TaggedFiles {
  has(path: string): boolean;
  isLibrary(path: string): boolean;
}

/** Decides whether what a reference resolves to is deprecated. */
export class Deprecations {
  readonly #symbolTags = new Map<Symbol, Promise<string[]>>();

  constructor(
    private readonly project: Project,
    private readonly treeOf: Trees,
    private readonly tagged: TaggedFiles,
  ) {}

  /** False when no use of the chain's first symbol is deprecated, unless by a signature from elsewhere. */
  async mayApplyTo(chain: readonly Symbol[]): Promise<boolean> {
    const aliases = chain
      .filter(({ flags }) => flags & SymbolFlags.Alias)
      .flatMap(({ declarations }) => declarations);
    return (
      aliases.some((alias) => mayBearTag(alias) && this.tagged.has(alias.path)) ||
      (await this.#tagsOf(chain.at(-1)!)).length > 0
    );
  }

  /** `chain` is the reference's symbol and what it stands for. */
  async of(
    { usage, call }: Reference,
    chain: readonly Symbol[],
    mayHaveSignature: boolean,
  ): Promise<Deprecation | undefined> {
    const target = chain.at(-1)!;
    for (const symbol of chain) {
      const text = await this.#ofSymbol(symbol, usage, call !== undefined);
      if (text !== undefined) return { symbol, text };
    }
    if (!call) return undefined;
    const hasTags = (await this.#tagsOf(target)).length > 0;
    if (!hasTags && !mayHaveSignature) return undefined;
    const { declaration } = await this.project.checker.getResolvedSignature(call);
    if (!declaration || (!hasTags && this.tagged.isLibrary(declaration.path))) return undefined;
    const text = await this.#ofDeclaration(declaration);
    return text === undefined ? undefined : { symbol: target, text };
  }

  async #ofSymbol(symbol: Symbol, usage: Usage, isCalled: boolean): Promise<string | undefined> {
    const { declarations } = symbol;
    if (symbol.flags & SymbolFlags.Alias)
      return firstText(await this.#ofDeclarations(declarations.filter(mayBearTag)));
    const tags = await this.#tagsOf(symbol);
    if (tags.length === 0) return undefined;
    if (declarations.length === 1) return tags[0];

    const meant = declarations.filter(({ kind }) => isMeant(kind, usage));
    const overloads = meant.filter(({ kind }) => OVERLOADS.has(kind));
    if (overloads.length === 0)
      return meant.length > 0 && tags.length === declarations.length
        ? tags[0]
        : firstText(await this.#ofDeclarations(meant));
    // A call picks one overload. Any other reference is to them all, and an implementation is not one of them.
    if (isCalled) return undefined;
    const nodes = (await Promise.all(overloads.map((overload) => this.#resolve(overload)))).filter(
      (node) => node !== undefined,
    );
    const bodiless = nodes.filter((node) => !(node as { body?: Node }).body);
    const texts = (bodiless.length > 0 ? bodiless : nodes).map(tagText);
    return texts.includes(undefined) ? undefined : firstText(texts);
  }

  /** The tags of all the symbol's declarations together, which takes no syntax tree. */
  #tagsOf(symbol: Symbol): Promise<string[]> {
    let tags = this.#symbolTags.get(symbol);
    if (!tags) {
      const mayHave = symbol.declarations.some(({ path }) => this.tagged.has(path));
      tags = (mayHave ? this.project.checker.getJsDocTagsOfSymbol(symbol) : Promise.resolve([])).then((all) =>
        all.filter(({ name }) => name === 'deprecated').map(({ text }) => text ?? ''),
      );
      this.#symbolTags.set(symbol, tags);
    }
    return tags;
  }

  /** Left to itself, the API would fetch a file's tree once for each declaration that is waiting for it. */
  async #resolve(declaration: NodeHandle): Promise<Node | undefined> {
    await this.treeOf(declaration.path);
    return declaration.resolve();
  }

  #ofDeclarations(declarations: readonly NodeHandle[]): Promise<(string | undefined)[]> {
    return Promise.all(declarations.map((declaration) => this.#ofDeclaration(declaration)));
  }

  async #ofDeclaration(declaration: NodeHandle): Promise<string | undefined> {
    const node = this.tagged.has(declaration.path) ? await this.#resolve(declaration) : undefined;
    return node && tagText(node);
  }
}

function mayBearTag({ kind }: NodeHandle): boolean {
  return (
    kind !== SyntaxKind.ImportSpecifier &&
    kind !== SyntaxKind.ImportClause &&
    kind !== SyntaxKind.NamespaceImport
  );
}

function isMeant(kind: SyntaxKind, usage: Usage): boolean {
  if (usage === 'any') return true;
  if (usage === 'type') return !VALUES_ONLY.has(kind);
  if (kind === SyntaxKind.GetAccessor) return usage !== 'write';
  if (kind === SyntaxKind.SetAccessor) return usage !== 'read';
  return !TYPES_ONLY.has(kind);
}

function firstText(texts: readonly (string | undefined)[]): string | undefined {
  return texts.find(Boolean) ?? texts.find((text) => text !== undefined);
}

/** The text of the declaration's deprecation tag, if it has one. */
export function tagText(declaration: Node): string | undefined {
  const hosts = ast.isExportSpecifier(declaration)
    ? [declaration, declaration.parent.parent]
    : ast.isNamespaceExport(declaration)
      ? [declaration.parent]
      : [declaration];
  const tag = hosts.flatMap(ast.getJSDocTags).find(ast.isJSDocDeprecatedTag);
  return tag && (ast.getTextOfJSDocComment(tag.comment) ?? '');
}
