import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { copyFolder, Repo, scratchFolder } from './repo.ts';

// A tiny linter. `legacy(` is a warning, and so is a call of any function listed in a banned.txt, which lets a
// change cause a finding on a line it does not touch. A numbered name has a rule of that number.
const LINTER = String.raw`
{ path = substr($0, 3) }
path ~ /banned\.txt$/ { while ((getline name < path) > 0) banned[name] = 1 }
path ~ /\.src$/ { sources[++count] = path }
END {
  for (each = 1; each <= count; each++) {
    for (line = 1; (getline text < sources[each]) > 0; line++) {
      for (at = 0; match(substr(text, at + 1), /[a-z]+[0-9]*\(/); at += RSTART + RLENGTH - 1) {
        name = number = substr(text, at + RSTART, RLENGTH - 1)
        sub(/[a-z]+/, "", number)
        if (name == "legacy" number || name in banned)
          print sources[each] ":" line ":" (at + RSTART) ": warning: avoid this call [-Wavoid" number "]"
      }
    }
  }
}`;

export const LINT_POLICY = { tools: { lint: { run: 'find . -type f | awk -f lint.awk', format: 'gcc' } } };

/** Finds `legacy(` too, and starts no process. */
export const LEGACY_PATTERN = { rules: { legacy: { pattern: 'legacy\\(', include: ['*.src'] } } };
export const PATTERN_POLICY = { gates: { patterns: LEGACY_PATTERN } };

const templates = new Map();

/** A repository whose findings are all baselined and committed. The same files are set up once, and copied. */
export function lintedRepo(files, policy = LINT_POLICY) {
  const key = JSON.stringify([files, policy]);
  if (!templates.has(key)) {
    const root = mkdtempSync(join(inject('runFolder'), 'template-'));
    new Repo({ 'lint.awk': LINTER, 'pawl.json': policy, ...files }, root).accept();
    templates.set(key, root);
  }
  const root = scratchFolder();
  copyFolder(templates.get(key), root);
  return new Repo({}, root);
}

export function lines(...texts) {
  return `${texts.join('\n')}\n`;
}

export function entriesOf(repo, path = 'pawl.baseline') {
  return repo
    .read(path)
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('#'));
}
