// Compares Pawl with typescript-eslint's no-deprecated, line by line, on packages that ship their source.
// docs/gates/deprecated.md explains each difference.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { sourceRepository } from './corpora.js';
import { ENV, installPeers, MODULES, pawl } from './workspace.js';

function pawlUses(cwd) {
  const [program, ...args] = pawl('list', '--gate', 'deprecated', '--format', 'json');
  const { findings, errors } = JSON.parse(
    spawnSync(program, args, { cwd, env: ENV, encoding: 'utf8' }).stdout,
  );
  if (errors.length > 0) throw new Error(errors.join('\n'));
  return findings.filter(({ rule }) => rule === 'deprecated');
}

async function peerUses(cwd) {
  const require = createRequire(join(MODULES, 'peer.js'));
  const { parser, plugin } = require('typescript-eslint');
  const eslint = new (require('eslint').ESLint)({
    cwd,
    allowInlineConfig: false,
    overrideConfigFile: true,
    overrideConfig: {
      files: ['**/*.ts'],
      languageOptions: { parser, parserOptions: { project: true, tsconfigRootDir: cwd } },
      plugins: { ts: plugin },
      rules: { 'ts/no-deprecated': 'error' },
    },
  });
  return (await eslint.lintFiles('src')).flatMap(({ filePath, messages }) =>
    messages.map(({ line, column }) => ({
      path: relative(cwd, filePath).replaceAll('\\', '/'),
      line,
      column,
    })),
  );
}

function onlyIn(uses, others) {
  const known = new Set(others.map(placeOf));
  return uses.filter((use) => !known.has(placeOf(use)));
}

function placeOf({ path, line, column }) {
  return `${path}:${line}:${column}`;
}

installPeers();
const names = process.argv.slice(2);
for (const name of names.length > 0 ? names : ['rxjs', 'effect']) {
  const cwd = sourceRepository(name);
  const [ours, theirs] = [pawlUses(cwd), await peerUses(cwd)];
  const differences = { Pawl: onlyIn(ours, theirs), 'typescript-eslint': onlyIn(theirs, ours) };
  console.log(
    `${name}: Pawl ${ours.length}, typescript-eslint ${theirs.length}, both ${ours.length - differences.Pawl.length}`,
  );
  for (const [side, uses] of Object.entries(differences)) {
    for (const use of uses) {
      const source = readFileSync(join(cwd, use.path), 'utf8').split('\n')[use.line - 1];
      console.log(`  only ${side}: ${placeOf(use)}: ${source.trim().slice(0, 100)}`);
    }
  }
}
