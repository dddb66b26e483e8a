// Compares Pawl with oxlint's and typescript-eslint's no-deprecated, place by place, on the benchmark's workspace.
// docs/gates/deprecated.md explains the differences.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { monorepo } from './monorepo.js';
import { ENV, installPeers, MODULES, OXLINT, pawl } from './workspace.js';

installPeers();
const cwd = monorepo();

function json([program, ...args]) {
  const options = { cwd, env: ENV, encoding: 'utf8', maxBuffer: 2 ** 28 };
  return JSON.parse(spawnSync(program, [...args, '--format', 'json'], options).stdout);
}

function pawlUses() {
  const { findings, errors } = json(pawl('list', '--gate', 'deprecated'));
  if (errors.length > 0) throw new Error(errors.join('\n'));
  return findings.filter(({ rule }) => rule === 'deprecated');
}

function oxlintUses() {
  return json(OXLINT).diagnostics.map(({ filename, labels }) => ({ path: filename, ...labels[0].span }));
}

async function eslintUses() {
  const require = createRequire(join(MODULES, 'peer.js'));
  const { parser, plugin } = require('typescript-eslint');
  const eslint = new (require('eslint').ESLint)({
    cwd,
    allowInlineConfig: false,
    overrideConfigFile: true,
    overrideConfig: {
      files: ['**/*.{ts,tsx}'],
      languageOptions: { parser, parserOptions: { projectService: true, tsconfigRootDir: cwd } },
      plugins: { ts: plugin },
      rules: { 'ts/no-deprecated': 'error' },
    },
  });
  return (await eslint.lintFiles('.')).flatMap(({ filePath, messages }) =>
    messages.map(({ line, column }) => ({
      path: relative(cwd, filePath).replaceAll('\\', '/'),
      line,
      column,
    })),
  );
}

const byPlace = (uses) => new Map(uses.map((use) => [`${use.path}:${use.line}:${use.column}`, use]));

function printOnly(side, uses, others) {
  const only = [...uses].filter(([place]) => !others.has(place));
  console.log(`  only ${side}: ${only.length}`);
  for (const [place, { path, line }] of only)
    console.log(
      `    ${place}: ${readFileSync(join(cwd, path), 'utf8').split('\n')[line - 1].trim().slice(0, 100)}`,
    );
}

const ours = byPlace(pawlUses());
for (const [peer, find] of Object.entries({ oxlint: oxlintUses, 'typescript-eslint': eslintUses })) {
  const theirs = byPlace(await find());
  console.log(`Pawl ${ours.size}, ${peer} ${theirs.size}`);
  printOnly('Pawl', ours, theirs);
  printOnly(peer, theirs, ours);
}
