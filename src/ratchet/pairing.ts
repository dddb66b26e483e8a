import { append } from '../collections.js';
import type { Entry, Observation } from './entry.js';

export type Pairs = Map<Observation, Entry>;

/** Whether the finding can be the entry's debt after an edit. */
export type Continues = (entry: Entry, finding: Observation) => boolean;

/** On the very line that was recorded, a tool may word its message anew: in another language, or a new version. */
export function onSameLine(continues: Continues): Continues {
  return (entry, finding) => entry.tool !== undefined || continues(entry, finding);
}

export interface Pass {
  findings?: (finding: Observation) => boolean;
  entries?: (entry: Entry) => boolean;
  entryKey(entry: Entry): string;
  /** The keys to try, best first. */
  findingKeys(finding: Observation): readonly string[];
  accepts?: Continues | undefined;
}

// How many entries of one key a finding may turn down. It keeps a pass linear.
const MAX_REFUSALS = 64;

/** Findings and entries being paired one to one, in passes from the surest evidence to the weakest. */
export class Pairing {
  readonly pairs: Pairs = new Map();
  readonly #taken = new Set<Entry>();

  constructor(
    private findings: readonly Observation[],
    private entries: readonly Entry[],
  ) {}

  get pending(): readonly Observation[] {
    return (this.findings = this.findings.filter((finding) => !this.pairs.has(finding)));
  }

  get leftover(): readonly Entry[] {
    return (this.entries = this.entries.filter((entry) => !this.#taken.has(entry)));
  }

  /** Pairs the two if both are still free. */
  pair(finding: Observation, entry: Entry): boolean {
    if (this.pairs.has(finding) || this.#taken.has(entry)) return false;
    this.pairs.set(finding, entry);
    this.#taken.add(entry);
    return true;
  }

  /** Gives the finding another entry. The caller finds a new holder for the one it had. */
  reassign(finding: Observation, entry: Entry): void {
    this.pairs.set(finding, entry);
    this.#taken.add(entry);
  }

  run(pass: Pass): void {
    const findings = pass.findings ? this.pending.filter(pass.findings) : this.pending;
    if (findings.length === 0) return;
    const stacks = new Map<string, Entry[]>();
    for (const entry of this.leftover.toReversed()) {
      if (pass.entries?.(entry) !== false) append(stacks, pass.entryKey(entry), entry);
    }
    if (stacks.size === 0) return;
    for (const finding of findings) {
      for (const key of pass.findingKeys(finding)) {
        const entry = takeFrom(
          stacks.get(key) ?? [],
          (candidate) => pass.accepts?.(candidate, finding) !== false,
        );
        if (entry && this.pair(finding, entry)) break;
      }
    }
  }

  /** The pass twice: for entries with the finding's own message, then for any it accepts. */
  runPreferringMessage(pass: Pass): void {
    this.run({
      ...pass,
      entryKey: (entry) => `${pass.entryKey(entry)}\0${entry.identity}`,
      findingKeys: (finding) => pass.findingKeys(finding).map((key) => `${key}\0${finding.identity}`),
    });
    this.run(pass);
  }
}

export function takeFrom(stack: Entry[], accepts: (entry: Entry) => boolean): Entry | undefined {
  for (let at = stack.length - 1; at >= 0 && at >= stack.length - MAX_REFUSALS; at--) {
    if (accepts(stack[at]!)) return stack.splice(at, 1)[0];
  }
  return undefined;
}
