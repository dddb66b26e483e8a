import { Repo } from './repo.ts';

// A tiny linter. `legacy(` is a warning, and so is a call of any function listed in banned.txt, which lets a
// change cause a finding on a line it does not touch.
const LINTER = String.raw`
const { execSync } = require('node:child_process');
const { existsSync, readFileSync } = require('node:fs');
const banned = ['legacy', ...(existsSync('banned.txt') ? readFileSync('banned.txt', 'utf8').split(/\s+/) : [])];
for (const path of execSync('git ls-files -z -co --exclude-standard').toString().split('\0')) {
  if (!path.endsWith('.src') || !existsSync(path)) continue;
  readFileSync(path, 'utf8').split('\n').forEach((text, index) => {
    for (const call of text.matchAll(/(\w+)\(/g)) {
      if (banned.includes(call[1])) console.log(path + ':' + (index + 1) + ':' + (call.index + 1) + ': warning: avoid this call [-Wavoid]');
    }
  });
}`;

export const LINT_POLICY = { tools: { lint: { run: 'node lint.cjs', format: 'gcc' } } };

/** A repository whose findings, from a real tool run, are all baselined and committed. */
export function lintedRepo(files, policy = LINT_POLICY) {
  const repo = new Repo({ 'lint.cjs': LINTER, 'pawl.json': policy, ...files });
  repo.accept();
  return repo;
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
