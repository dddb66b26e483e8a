import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../files/write-atomically.js';
import type { Diagnostic } from '../logs/formats/format.js';
import type { Attribution, Stage } from './compilations.js';
import { readRecord } from './records.js';

/**
 * Notes when each project's steps, other than the compiler, last ran without a word. The imported targets undo what
 * was built after that time, and with no such time everything. So a step is skipped only if Pawl saw it stay quiet.
 */
export function recordSteps(
  folder: string,
  stages: readonly Stage[],
  isFinished: (stage: Stage) => boolean,
  saidOf: Attribution | null,
): void {
  for (const stage of stages) {
    const quiet = join(folder, `${stage.id}.quiet`);
    const warnings = saidOf?.(stage).steps;
    if (warnings?.length !== 0) rmSync(quiet, { force: true });
    else if (isFinished(stage)) writeFileSync(quiet, 'quiet');
    if (warnings && isFinished(stage)) markInherited(folder, stage, warnings);
  }
}

/** The first edition missed the steps that were up to date, so its baselines lack what those were already saying. */
function markInherited(folder: string, { id, warm }: Stage, warnings: readonly Diagnostic[]): void {
  const path = join(folder, `${id}.inherited`);
  const keyOf = ({ rule, message }: Diagnostic): string => `${rule} ${message}`;
  let inherited = readRecord<string[]>(path);
  if (!inherited) writeAtomically(path, JSON.stringify((inherited = warm ? warnings.map(keyOf) : [])));
  for (const warning of warnings) if (inherited.includes(keyOf(warning))) warning.since = 2;
}
