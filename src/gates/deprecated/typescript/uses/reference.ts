import type { Node } from 'typescript/ast';
import type { Symbol } from 'typescript/async';
import type { Usage } from './usage.js';

/** A place in the code, and the symbol that the compiler finds there. */
export interface Reference {
  word: Node;
  symbol: Symbol;
  usage: Usage;
  call?: Node | undefined;
  /** The same key's property in each other type that the literal may be. */
  alternatives?: Symbol[];
  /** The first edition to follow such a reference. */
  since?: number | undefined;
}
