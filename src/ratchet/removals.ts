import { countBy, spend } from '../collections.js';
import type { Hunk } from '../diff/hunks.js';
import { lineKey, ruleKey, type Entry, type Observation } from './entry.js';
import type { Evidence } from './evidence.js';
import type { Ancestor } from './match-past.js';
import type { Pairs } from './pairing.js';

type Line = Pick<Entry, 'path' | 'hash'>;

/** The lines a change removes that no finding stands for yet. Each can have one heir of a rule. */
export class Removals {
  readonly #left = new Map<string, number>();
  readonly #leftInHunk = new Map<Hunk, Map<string, Map<number, number>>>();

  constructor(
    pairs: Pairs,
    private readonly evidence: Evidence,
    ancestorsOf: (finding: Observation) => readonly Ancestor[],
  ) {
    for (const [finding, entry] of pairs) {
      if (evidence.isUnchanged(finding) || this.claim(finding, entry)) continue;
      const ways = ancestorsOf(finding).filter(
        ({ path, hash }) => path === entry.path && hash === entry.hash,
      );
      ways.some(({ via }) => via && this.claim(finding, via));
    }
  }

  /** Makes the finding the line's heir, if it has none. An edited line can inherit only within its own hunk. */
  claim(finding: Observation, line: Line): boolean {
    const place = finding.hash === line.hash ? undefined : this.evidence.placeOf(finding);
    if (place?.file.beforePath === line.path) {
      const { file, hunk } = place;
      const byRule = this.#leftInHunk.get(hunk) ?? new Map<string, Map<number, number>>();
      const hashes =
        byRule.get(ruleKey(finding)) ??
        countBy(file.before.hash.subarray(hunk.beforeStart, hunk.beforeEnd), (hash) => hash);
      this.#leftInHunk.set(hunk, byRule.set(ruleKey(finding), hashes));
      if (!spend(hashes, line.hash)) return false;
    }
    return this.#spend(lineKey(finding, line.path, line.hash), line);
  }

  /** Whether the entry's line is removed and has no heir, which means that this change fixed it. */
  claimFixed(entry: Entry): boolean {
    return this.#spend(lineKey(entry, entry.path, entry.hash), entry);
  }

  #spend(key: string, line: Line): boolean {
    if (!this.#left.has(key)) this.#left.set(key, this.evidence.removals(line));
    return spend(this.#left, key);
  }
}
