import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../collections.js';
import { PawlError } from '../errors.js';
import { writeAtomically } from '../files/write-atomically.js';
import { stampsHold, stampsOf, type Stamps } from '../files/stamps.js';
import type { Diagnostic } from '../logs/formats/format.js';
import type { Attribution, Compilation } from './compilations.js';

interface Recorded {
  /** The stamp of each source, which changes with its content even when its time is put back. */
  stamps: Stamps;
  diagnostics: Diagnostic[];
}

/** Before a build: removes each record whose sources have been written since. */
export function dropOutdatedRecords(folder: string): void {
  for (const name of recordsIn(folder)) {
    const recorded = readRecord<Recorded>(join(folder, name));
    if (!recorded || !stampsHold(recorded.stamps)) rmSync(join(folder, name), { force: true });
  }
}

/** Replaces the record of each project that was compiled. With no record, a project is compiled every time. */
export function writeRecords(
  folder: string,
  compilations: readonly Compilation[],
  saidOf: Attribution | null,
): void {
  const earlier = groupBy(recordsIn(folder), (name) => name.split('-')[0]);
  for (const compilation of compilations.filter(({ compiled }) => compiled)) {
    for (const name of earlier.get(compilation.id) ?? []) rmSync(join(folder, name), { force: true });
    if (!saidOf) continue;
    const recorded: Recorded = {
      stamps: stampsOf(compilation.sources),
      diagnostics: saidOf(compilation).compiler,
    };
    writeAtomically(join(folder, compilation.record), JSON.stringify(recorded));
  }
}

/** What the projects that were up to date said when they were last compiled. */
export function replayRecords(folder: string, compilations: readonly Compilation[]): Diagnostic[] {
  return compilations.flatMap(({ record, compiled, project }) => {
    const diagnostics = compiled ? [] : readRecord<Recorded>(join(folder, record))?.diagnostics;
    if (!diagnostics)
      throw new PawlError(`did not compile ${project}, and its earlier warnings are not on record.`);
    return diagnostics;
  });
}

/** Null for one that is missing or damaged. */
export function readRecord<T>(path: string): T | null {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as T;
  } catch {
    return null;
  }
}

function recordsIn(folder: string): string[] {
  return readdirSync(folder).filter((file) => /^\w+-\w+\.json$/.test(file));
}
