import { dialectOf } from '../../src/gates/bombs/dialect.js';
import { findBombs } from '../../src/gates/bombs/find.js';
import { SourceFile } from '../../src/text/source-file.js';
import { NOW } from '../support/repo.js';

export function bombsIn(text, path = 'a.ts', timeZone = 'UTC') {
  return findBombs(new SourceFile(path, text), dialectOf(timeZone)).filter(
    ({ fuse }) => fuse.kind !== 'unclear',
  );
}

/** The labels of the text's fuses, with "impossible" for a date that does not exist. */
export function fusesIn(text, path) {
  return bombsIn(text, path).map(({ fuse }) => (fuse.kind === 'impossible' ? 'impossible' : fuse.label));
}

/** The label of each fuse, followed by "(2)" where the first edition did not read it. */
export function summaries(text, path) {
  return bombsIn(text, path).map(({ fuse, since }) => fuse.label + (since > 1 ? ` (${since})` : ''));
}

export function lines(text) {
  return text.trim().split(/\n\s*/);
}

export function check(repo, ...args) {
  const result = repo.json('check', '--gate', 'bombs', '--now', NOW, ...args);
  return { ...result, rules: result.findings.map(({ path, line, rule }) => `${path}:${line} ${rule}`) };
}
