import { cpSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { Repo, scratchFolder } from './repo.ts';

// A tiny linter. `legacy(` is a warning, and so is a call of any function listed in a banned.txt, which lets a
// change cause a finding on a line it does not touch. A numbered name has a rule of that number.
const LINTER = String.raw`
const { readdirSync, readFileSync } = require('node:fs');
const paths = readdirSync('.', { recursive: true }).filter((path) => !path.includes('.git'));
const banned = paths.filter((path) => path.endsWith('banned.txt')).flatMap((path) => readFileSync(path, 'utf8').split(/\s+/));
for (const path of paths.filter((path) => path.endsWith('.src'))) {
  readFileSync(path, 'utf8').split('\n').forEach((text, index) => {
    for (const { 1: name, 2: number, index: at } of text.matchAll(/([a-z]+)(\d*)\(/g)) {
      if (name === 'legacy' || banned.includes(name + number))
        console.log(path + ':' + (index + 1) + ':' + (at + 1) + ': warning: avoid this call [-Wavoid' + number + ']');
    }
  });
}`;

export const LINT_POLICY = { tools: { lint: { run: 'node lint.cjs', format: 'gcc' } } };

/** Finds `legacy(` too, and starts no process. */
export const LEGACY_PATTERN = { rules: { legacy: { pattern: 'legacy\\(', include: ['*.src'] } } };
export const PATTERN_POLICY = { gates: { patterns: LEGACY_PATTERN } };

const templates = new Map();

/** A repository whose findings are all baselined and committed. The same files are set up once, and copied. */
export function lintedRepo(files, policy = LINT_POLICY) {
  const key = JSON.stringify([files, policy]);
  if (!templates.has(key)) {
    const root = mkdtempSync(join(inject('runFolder'), 'template-'));
    new Repo({ 'lint.cjs': LINTER, 'pawl.json': policy, ...files }, root).accept();
    templates.set(key, root);
  }
  const root = scratchFolder();
  cpSync(templates.get(key), root, { recursive: true });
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
