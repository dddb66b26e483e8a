import { join } from 'node:path';
import { writeAtomically } from '../files/write-atomically.js';
import { stampOf, stampsHold, stampsOf, type Stamps } from '../files/stamps.js';
import type { Diagnostic } from '../logs/formats/format.js';
import { buildArguments } from './command.js';
import { readRecord } from './records.js';

export const ADVISORY_CODES = ['NU1900', 'NU1901', 'NU1902', 'NU1903', 'NU1904', 'NU1905'];

const RESTORE_INPUT =
  /(?:proj|\.props|\.targets|\.sln[xf]?|nuget\.config|global\.json|packages\.lock\.json)$/i;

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
    if (!line.startsWith('dotnet build') || !buildArguments(line) || line.includes('restore')) return null;
    const last = readRecord<Restored>(this.path);
    const holds = last?.inputs === this.#inputs && stampsHold(last.assets);
    return holds ? { line: `${line} --no-restore`, warnings: last.warnings } : null;
  }

  /** After a build that restored. */
  record(assetsFiles: readonly string[], diagnostics: readonly Diagnostic[]): void {
    if (assetsFiles.length === 0 || diagnostics.some(({ halt }) => halt)) return;
    const restored: Restored = {
      inputs: this.#inputs,
      assets: stampsOf(assetsFiles),
      // Advisories age. The build repeats those of the latest restore, whoever ran it, from the assets file.
      warnings: diagnostics.filter((found) => /^NU1\d{3}$/.test(found.rule) && !isAdvisory(found)),
    };
    writeAtomically(this.path, JSON.stringify(restored));
  }
}

export function isAdvisory({ rule }: Diagnostic): boolean {
  return ADVISORY_CODES.includes(rule);
}

/** Whether a build failed in a way that a restore might have prevented. */
export function wantsRestore(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ halt, rule }) => halt && /^(?:(?:NU|NETSDK|MSB)\d+|CS0006|BC2017)$/.test(rule));
}
