import * as ast from 'typescript/ast';
import { SyntaxKind, type Node } from 'typescript/ast';
import { SymbolFlags, type NodeHandle, type Project, type Symbol } from 'typescript/async';
import { remember } from '../../../../collections.js';
import type { Trees } from '../../../../typescript/compiler/trees.js';
import type { Reference } from './reference.js';
import { accessOf } from './sites.js';
import { isBodiless, tagText } from './tags.js';
import type { Usage } from './usage.js';

export interface Tag {
  /** May be empty. */
  text: string;
  declaration: NodeHandle;
}

export interface Deprecation extends Tag {
  symbol: Symbol;
}

const OVERLOADS = new Set([
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.MethodSignature,
]);
const TYPES_ONLY = new Set([SyntaxKind.InterfaceDeclaration, SyntaxKind.TypeAliasDeclaration]);
const VALUES_ONLY = new Set([SyntaxKind.VariableDeclaration, SyntaxKind.FunctionDeclaration]);
const IMPORTS = new Set([SyntaxKind.ImportSpecifier, SyntaxKind.ImportClause, SyntaxKind.NamespaceImport]);

/** Decides whether what a reference resolves to is deprecated. */
export class Deprecations {
  readonly #symbolTags = new Map<Symbol, Promise<string[]>>();
  readonly #declarationTags = new Map<string, Promise<string[]>>();

  /** `taggedFiles` hold a tag somewhere, and go by the compiler's paths. Nothing is asked about any other. */
  constructor(
    private readonly project: Project,
    private readonly treeOf: Trees,
    private readonly taggedFiles: ReadonlySet<string>,
  ) {}

  /** False when no use of the chain's first symbol is deprecated, unless by a signature from elsewhere. */
  async mayApplyTo(chain: readonly Symbol[]): Promise<boolean> {
    const aliases = chain.filter(({ flags }) => flags & SymbolFlags.Alias).flatMap(taggable);
    return aliases.some(({ path }) => this.taggedFiles.has(path)) || this.#hasTags(chain.at(-1)!);
  }

  /** Whether the symbol is deprecated, but not in all that the word could mean. */
  async hasSoundPart(symbol: Symbol, word: Node): Promise<boolean> {
    const { length } = await this.#tagsOf(symbol);
    return length > 0 && (length < symbol.declarations.length || isNamespaceOf(symbol, word));
  }

  /** `chain` is the reference's symbol and what it stands for. */
  async of(reference: Reference, chain: readonly Symbol[]): Promise<Deprecation | undefined> {
    for (const symbol of chain) {
      const tag = await this.#ofSymbol(symbol, reference);
      if (tag) return { ...tag, symbol };
    }
    const symbol = chain.at(-1)!;
    const tag = reference.call && (await this.#hasTags(symbol)) && (await this.ofCall(reference.call));
    return tag ? { ...tag, symbol } : undefined;
  }

  /** By the signature that the call resolves to. */
  async ofCall(call: Node): Promise<Tag | undefined> {
    const { declaration } = await this.project.checker.getResolvedSignature(call);
    return declaration && this.#firstOf([declaration]);
  }

  /** Left to itself, the API would fetch a file's tree once for each declaration that is waiting for it. */
  async resolve(declaration: NodeHandle): Promise<Node | undefined> {
    await this.treeOf(declaration.path);
    return declaration.resolve();
  }

  async #ofSymbol(symbol: Symbol, { word, usage, call }: Reference): Promise<Tag | undefined> {
    const { declarations } = symbol;
    if (symbol.flags & SymbolFlags.Alias) return this.#firstOf(taggable(symbol));
    const texts = await this.#tagsOf(symbol);
    if (texts.length === 0) return undefined;
    if (await isNamespaceOf(symbol, word))
      return this.#firstOf(declarations.filter(({ kind }) => kind === SyntaxKind.ModuleDeclaration));
    if (declarations.length === 1) return { text: texts[0]!, declaration: declarations[0]! };

    const meant = declarations.filter(({ kind }) => isMeant(kind, usage));
    const overloads = meant.filter(({ kind }) => OVERLOADS.has(kind));
    if (overloads.length === 0)
      return meant[0] && texts.length === declarations.length
        ? { text: texts[0]!, declaration: meant[0] }
        : this.#firstOf(meant);
    // A call picks one overload. Any other reference is to them all, and an implementation is not one of them.
    if (call) return undefined;
    const nodes = await Promise.all(overloads.map((overload) => this.resolve(overload)));
    const bodiless = overloads.filter((_, index) => isBodiless(nodes[index]!));
    const tags = await this.#tagsOn(bodiless.length > 0 ? bodiless : overloads);
    return tags.includes(undefined) ? undefined : firstWithText(tags);
  }

  /** The tags of all the symbol's declarations together, which takes no syntax tree. */
  #tagsOf(symbol: Symbol): Promise<string[]> {
    return remember(this.#symbolTags, symbol, async () => {
      const { declarations } = symbol;
      if (!declarations.some(({ path }) => this.taggedFiles.has(path))) return [];
      // Each instance of a generic type has symbols of its own, with the same declarations.
      const key = declarations.map(({ path, index }) => `${index}:${path}`).join('\n');
      return remember(this.#declarationTags, key, async () =>
        (await this.project.checker.getJsDocTagsOfSymbol(symbol))
          .filter(({ name }) => name === 'deprecated')
          .map(({ text }) => text ?? ''),
      );
    });
  }

  async #hasTags(symbol: Symbol): Promise<boolean> {
    return (await this.#tagsOf(symbol)).length > 0;
  }

  async #firstOf(declarations: readonly NodeHandle[]): Promise<Tag | undefined> {
    return firstWithText(await this.#tagsOn(declarations));
  }

  #tagsOn(declarations: readonly NodeHandle[]): Promise<(Tag | undefined)[]> {
    return Promise.all(
      declarations.map(async (declaration) => {
        const node = this.taggedFiles.has(declaration.path) ? await this.resolve(declaration) : undefined;
        const text = node && tagText(node);
        return text === undefined ? undefined : { text, declaration };
      }),
    );
  }
}

function taggable(alias: Symbol): NodeHandle[] {
  return alias.declarations.filter(({ kind }) => !IMPORTS.has(kind));
}

function isMeant(kind: SyntaxKind, usage: Usage): boolean {
  if (usage === 'any') return true;
  if (usage === 'type') return !VALUES_ONLY.has(kind);
  if (kind === SyntaxKind.GetAccessor) return usage !== 'write';
  if (kind === SyntaxKind.SetAccessor) return usage !== 'read';
  return !TYPES_ONLY.has(kind);
}

/** In `parse.strict`, a function only lends its name to the namespace that is merged with it. */
async function isNamespaceOf(symbol: Symbol, word: Node): Promise<boolean> {
  const access = accessOf(word);
  const { parent } = access;
  const member = ast.isPropertyAccessExpression(parent)
    ? parent.name
    : ast.isQualifiedName(parent) && parent.right;
  if (!member || !(symbol.flags & SymbolFlags.Function)) return false;
  return [...(await symbol.getExports()).values()].some(({ name }) => name === member.text);
}

function firstWithText(tags: readonly (Tag | undefined)[]): Tag | undefined {
  return tags.find((tag) => tag?.text) ?? tags.find(Boolean);
}
