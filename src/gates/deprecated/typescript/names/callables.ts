import { groupBy } from '../../../../collections.js';
import { escapeRegExp } from '../../../../text/escape-regexp.js';
import { heirOf, type Holder } from './holders.js';

/** How many assignments a signature is followed through. */
const MAX_HANDOVERS = 4;

/** The names whose calls may resolve to a deprecated signature: an overload, a constructor or a call signature. */
export class Callables {
  /** Without those whose own symbols show the tag. */
  readonly names = new Set<string>();
  readonly #holders = new Map<string, Holder>();
  readonly #codes: string[] = [];
  /** So many of the holders have been looked for in so many of the codes. */
  #searched = { holders: 0, codes: 0 };

  constructor(private readonly aliases: ReadonlyMap<string, readonly string[]>) {}

  add(holder: Holder): void {
    this.#holders.set(`${holder.sort} ${holder.name}`, holder);
    if (holder.sort !== 'type' && holder.sort !== 'tagged') this.names.add(holder.name);
    if (holder.sort === 'class') this.names.add('super');
  }

  addCode(code: string): void {
    this.#codes.push(code);
  }

  settle(): void {
    const { holders, codes } = this.#searched;
    this.#search([...this.#holders.values()].slice(0, holders), this.#codes.slice(codes));
    this.#searched.codes = this.#codes.length;
    for (let round = 0; round < MAX_HANDOVERS; round++) {
      this.#addAliases();
      const fresh = [...this.#holders.values()].slice(this.#searched.holders);
      this.#searched.holders = this.#holders.size;
      this.#search(fresh, this.#codes);
    }
    this.#addAliases();
  }

  #addAliases(): void {
    for (const { name, sort } of this.#holders.values())
      for (const alias of this.aliases.get(name) ?? []) this.add({ name: alias, sort });
  }

  #search(holders: readonly Holder[], codes: readonly string[]): void {
    if (holders.length === 0 || codes.length === 0) return;
    const byName = groupBy(holders, ({ name }) => name);
    const mention = new RegExp(
      String.raw`\b(?:${[...byName.keys()].map(escapeRegExp).join('|')})(?![\w$])`,
      'g',
    );
    for (const code of codes) {
      for (const { 0: name, index } of code.matchAll(mention)) {
        for (const holder of byName.get(name)!) {
          const heir = heirOf(holder, code, index);
          if (heir) this.add(heir);
        }
      }
    }
  }
}
