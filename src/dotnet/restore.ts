import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../files/write-atomically.js';
import { stampOf, stampsHold, stampsOf, type Stamps } from '../files/stamps.js';
import type { Diagnostic } from '../logs/formats/format.js';

const RESTORE_INPUT =
  /(?:proj|\.props|\.targets|\.sln[xf]?|nuget\.config|global\.json|packages\.lock\.json)$/i;
// One command, to which an option can be added.
const LONE_BUILD = /^dotnet build(?: [^&|;<>()#\n]*)?$/;

interface Restored {
  inputs: string;
  /** The stamp of each project's assets file. */
  assets: Stamps;
  warnings: Diagnostic[];
}

/** A restore with nothing to do is two fifths of a small build, so the hook leaves it out when it can tell. */
export class LastRestore {
  readonly #inputs: string;

  constructor(
    private readonly path: string,
    root: string,
    files: readonly string[],
  ) {
    const inputs = files.filter((file) => RESTORE_INPUT.test(file)).sort();
    this.#inputs = inputs.map((file) => `${file} ${stampOf(join(root, file))}`).join('\n');
  }

  /** The command without its restore, and what that restore said. Null if anything it reads or writes has changed. */
  shortcut(line: string): { line: string; warnings: Diagnostic[] } | null {
    if (!LONE_BUILD.test(line) || line.includes('restore')) return null;
    try {
      const { inputs, assets, warnings } = JSON.parse(readFileSync(this.path, 'utf8')) as Restored;
      const holds = inputs === this.#inputs && stampsHold(assets);
      return holds ? { line: `${line} --no-restore`, warnings } : null;
    } catch {
      return null;
    }
  }

  /** After a build that restored. */
  record(assetsFiles: readonly string[], diagnostics: readonly Diagnostic[]): void {
    if (assetsFiles.length === 0 || diagnostics.some(({ halt }) => halt)) return;
    const restored: Restored = {
      inputs: this.#inputs,
      assets: stampsOf(assetsFiles),
      warnings: diagnostics.filter(({ rule }) => /^NU\d+$/.test(rule)),
    };
    writeAtomically(this.path, JSON.stringify(restored));
  }
}

/** Whether a build failed in a way that a restore might have prevented. */
export function wantsRestore(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ halt, rule }) => halt && /^(?:(?:NU|NETSDK|MSB)\d+|CS0006|BC2017)$/.test(rule));
}
