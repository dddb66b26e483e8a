import { SymbolFlags, type Checker, type Symbol } from 'typescript/async';

const MAX_ALIASES = 100;

export type AliasChains = (symbol: Symbol) => Promise<Symbol[]>;

/** Gives a symbol, each import or export it stands for in turn, and last what they all name. */
export function aliasChains(checker: Checker): AliasChains {
  const steps = new Map<Symbol, Promise<Symbol | undefined>>();
  return async (symbol) => {
    const chain = [symbol];
    for (let last = symbol; last.flags & SymbolFlags.Alias && last.declarations.length > 0;) {
      if (!steps.has(last)) steps.set(last, checker.getImmediateAliasedSymbol(last));
      const next = await steps.get(last);
      if (!next || chain.includes(next) || chain.length > MAX_ALIASES) break;
      chain.push((last = next));
    }
    return chain;
  };
}
