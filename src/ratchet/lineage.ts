import { append } from '../collections.js';
import type { Diff } from '../diff/diff.js';
import { hashOf, predecessors } from '../diff/predecessors.js';
import type { Observation } from './entry.js';
import type { Ancestor } from './match-past.js';

// A rewritten line has several possible predecessors, and each of those has more.
const MAX_BRANCHES = 64;

interface Trace {
  finding: Observation;
  line: number;
  hash: number;
  via?: Ancestor['via'];
}

/** Follows findings' lines back through changes, the latest first, as blame would. */
export class Lineage {
  readonly ancestors = new Map<Observation, Ancestor[]>();
  #traces = new Map<string, Trace[]>();

  constructor(findings: readonly Observation[]) {
    for (const finding of findings) {
      // Line 0 stands for the file as a whole: no hunk holds it, and it follows renames.
      const line = finding.measures === 'file' ? 0 : (finding.line ?? 0);
      if (finding.path !== null) append(this.#traces, finding.path, { finding, line, hash: finding.hash });
    }
  }

  /** True once every line has been followed to where it was first written. */
  get ended(): boolean {
    return this.#traces.size === 0;
  }

  follows(path: string): boolean {
    return this.#traces.has(path);
  }

  stepBack(diff: Diff, historic: boolean): void {
    const earlier = new Map<string, Trace[]>();
    const branches = new Map<Observation, Set<string>>();
    const branch = (path: string, trace: Trace): void => {
      const seen = branches.get(trace.finding) ?? new Set();
      const place = `${trace.line}:${path}`;
      if (seen.size >= MAX_BRANCHES || seen.has(place)) return;
      branches.set(trace.finding, seen.add(place));
      append(earlier, path, trace);
      append(this.ancestors, trace.finding, { path, hash: trace.hash, historic, via: trace.via });
    };

    for (const [path, traces] of this.#traces) {
      const file = diff.file(path);
      for (const trace of traces) {
        const hunk = file?.hunkAt(trace.line);
        if (file && hunk) {
          for (const source of predecessors(diff, file, hunk, trace.line)) {
            const hash = hashOf(source);
            const via = historic ? trace.via : { path: source.path, hash };
            branch(source.path, { finding: trace.finding, line: source.line, hash, via });
          }
        } else if (file?.beforePath !== null) {
          const shifted = { ...trace, line: file?.lineBefore(trace.line) ?? trace.line };
          if (file && file.beforePath !== path) branch(file.beforePath, shifted);
          else append(earlier, path, shifted);
        }
      }
    }
    this.#traces = earlier;
  }
}
