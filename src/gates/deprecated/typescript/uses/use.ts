import type { Node } from 'typescript/ast';
import { SymbolFlags, type NodeHandle, type Symbol } from 'typescript/async';
import type { Member } from '../../member-schema.js';
import { isWord, textOf } from './sites.js';

interface Site {
  word: Node;
  /** Given when the use is in a comment before the word. */
  offset?: number;
  /** Of what is used. */
  declaration?: NodeHandle | undefined;
  /** The first edition to find it. */
  since?: number | undefined;
}

export interface TaggedUse extends Site {
  name: string;
  /** The name that baselines know it by, if that is another. */
  recordedAs?: string | undefined;
  text: string;
}

export interface MemberUse extends Site {
  member: Member;
}

/** A use of something that its own source deprecates, or that the policy does. */
export type Use = TaggedUse | MemberUse;

const OWNERS = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum | SymbolFlags.Module;

/** As it is declared, so that every use has the same name whatever it was imported as. */
export async function declaredName(symbol: Symbol | undefined, word: Node): Promise<string> {
  if (!symbol || !isPlainName(symbol.name)) return isWord(word) ? textOf(word) : word.getText();
  const owner = await symbol.getParent();
  return owner && owner.flags & OWNERS && isPlainName(owner.name)
    ? `${owner.name}.${symbol.name}`
    : symbol.name;
}

/** The compiler's name for a module holds its path. */
function isPlainName(name: string): boolean {
  return !/^(?:"|__(?:global|class|function|index)$|default$|export=$|global$)/.test(name);
}
