import { findBombs } from '../../src/gates/bombs/find.js';
import { SourceFile } from '../../src/text/source-file.js';
import { NOW } from '../support/repo.js';

export function bombsIn(text, path = 'a.ts', timeZone = 'UTC') {
  return findBombs(new SourceFile(path, text), timeZone);
}

/** The labels of the text's fuses, with "impossible" for a date that does not exist. */
export function fusesIn(text, path) {
  return bombsIn(text, path).map(({ fuse }) => (fuse.kind === 'impossible' ? 'impossible' : fuse.label));
}

export function lines(text) {
  return text.trim().split(/\n\s*/);
}

export function check(repo, ...args) {
  const result = repo.json('check', '--gate', 'bombs', '--now', NOW, ...args);
  return { ...result, rules: result.findings.map(({ path, line, rule }) => `${path}:${line} ${rule}`) };
}
