import { SymbolFlags, type NodeHandle, type Project, type Symbol } from 'typescript/async';
import type { AliasChains } from '../../../../typescript/aliases.js';

const ANY_MEANING = SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Alias;
const HAS_MEMBERS = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum | SymbolFlags.Module;

/** Finds the symbols that the steps of a policy member's name lead to. */
export class Lookup {
  constructor(
    private readonly project: Project,
    private readonly chainOf: AliasChains,
  ) {}

  /** What a file declares at its top level, exported or not. With no file, a global. */
  async topLevel(name: string, file?: string): Promise<Symbol[]> {
    const { checker, program } = this.project;
    const symbol = await checker.resolveName(
      name,
      ANY_MEANING,
      file === undefined ? undefined : { document: file, position: 0 },
    );
    if (!symbol || file === undefined) return symbol ? [symbol] : [];
    const isOwn = symbol.declarations.some(({ path }) => path === program.getCanonicalFileName(file));
    return isOwn && !(symbol.flags & SymbolFlags.Alias) ? [await symbol.getExportSymbol()] : [];
  }

  /** Exports, and static and instance members, inherited ones too. */
  async within(owners: readonly Symbol[], name: string): Promise<Symbol[]> {
    const { checker } = this.project;
    const found = await Promise.all(
      owners.map(async (alias) => {
        const owner = (await this.chainOf(alias)).at(-1)!;
        const isModule = owner.flags & SymbolFlags.Module;
        const assigned = isModule ? await this.#assignedExport(owner) : undefined;
        return Promise.all([
          isModule ? checker.getMemberInModuleExports(owner, name) : undefined,
          assigned &&
            (name === 'default' || name === assigned.name ? assigned : this.within([assigned], name)),
          owner.flags & SymbolFlags.Type
            ? checker.getDeclaredTypeOfSymbol(owner).then((type) => type.getProperty(name))
            : undefined,
          owner.flags & SymbolFlags.Value
            ? checker.getTypeOfSymbol(owner).then((type) => type.getProperty(name))
            : undefined,
        ]);
      }),
    );
    return [...new Set(found.flat(2).filter((symbol) => symbol !== undefined))];
  }

  /** Follows re-exports to the declaration, but not past a change of name: the other name is not deprecated. */
  async origin(symbol: Symbol): Promise<Symbol> {
    const chain = await this.chainOf(symbol);
    const renamed = chain.findIndex(
      ({ name }) => ![name, symbol.name].includes('default') && name !== symbol.name,
    );
    return chain.at(renamed === -1 ? -1 : renamed - 1)!;
  }

  /** The symbols with everything they declare inside. */
  async withContents(roots: readonly Symbol[]): Promise<Set<Symbol>> {
    const all = new Set(roots);
    for (let fresh = [...all]; fresh.length > 0;) {
      const contents = await Promise.all(fresh.map((symbol) => this.#contentsOf(symbol)));
      fresh = [...new Set(contents.flat())].filter(
        (symbol) => !all.has(symbol) && !(symbol.flags & SymbolFlags.TypeParameter),
      );
      for (const symbol of fresh) all.add(symbol);
    }
    return all;
  }

  async #contentsOf(symbol: Symbol): Promise<Symbol[]> {
    if (!(symbol.flags & HAS_MEMBERS)) return [];
    const [members, statics, exported, assigned] = await Promise.all([
      symbol.getMembers(),
      symbol.getExports(),
      symbol.flags & SymbolFlags.Module ? this.project.checker.getExportsOfModule(symbol) : [],
      this.#assignedExport(symbol),
    ]);
    return [...members.values(), ...statics.values(), ...exported, ...(assigned ? [assigned] : [])];
  }

  /** What `export =` or `module.exports =` puts in the module's place. */
  async #assignedExport(module: Symbol): Promise<Symbol | undefined> {
    const assignment = [...(await module.getExports()).values()].find(({ name }) => name === 'export=');
    return assignment && (await this.chainOf(assignment)).at(-1);
  }
}

export function declarationKey({ path, index }: NodeHandle): string {
  return `${index}:${path}`;
}
