import { mkdirSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Repo } from '../../support/repo.js';
import { check, marked, OLD, using } from './marked.js';

const TYPINGS = '/** @deprecated Use fresh(). */\nexport declare function old(): void;\n';
const GLOBAL = '/** @deprecated */\ndeclare function oldGlobal(): void;\n';

test('resolves imports under old, odd, nested and missing configs', () => {
  const files = {
    '.gitignore': 'node_modules\n',
    'node_modules/dep/package.json': { name: 'dep', exports: { '.': './index.js' } },
    'node_modules/dep/index.d.ts': TYPINGS,
    'node_modules/dep/deep.d.ts': TYPINGS,
    'node_modules/assigned/index.d.ts':
      'interface Tools {\n  /** @deprecated */\n  pluck(): void;\n}\ndeclare const tools: Tools;\nexport = tools;\n',
    'node_modules/@types/ambient/index.d.ts': GLOBAL,

    'ancient/tsconfig.json':
      '{ // a comment\n"compilerOptions": { "target": "es5", "module": "amd", "moduleResolution": "node", "outFile": "a.js", "baseUrl": "src", "paths": { "@/*": ["lib/*"] }, "importsNotUsedAsValues": "error", } }',
    'ancient/src/lib/old.ts': OLD,
    'ancient/src/base.ts': using('lib/old'),
    'ancient/src/alias.ts': using('@/old'),
    'ancient/src/deep.ts': using('dep/deep'),
    'ancient/src/global.ts': 'oldGlobal(); // !\n',
    'ancient/src/required.ts':
      "import all = require('assigned');\nimport { pluck } from 'assigned';\nall.pluck(); // !\npluck(); // !\n",

    'orphan/tsconfig.json': { extends: '../gone.json', compilerOptions: { target: 'es3' } },
    'orphan/a.ts': using('dep'),

    'next/package.json': { type: 'module', imports: { '#old': './old.ts' } },
    'next/tsconfig.json': {
      compilerOptions: { module: 'nodenext', paths: { near: ['./old.ts'] } },
      files: ['a.ts', 'b.ts'],
    },
    'next/old.ts': OLD,
    'next/a.ts': using('./old.js'),
    'next/b.ts': using('#old'),
    'next/unlisted.ts': using('near'),

    'solution/tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'solution/tsconfig.app.json': { compilerOptions: { paths: { app: ['./src/old.ts'] } }, include: ['src'] },
    'solution/tsconfig.spec.json': {
      compilerOptions: { paths: { spec: ['./src/old.ts'] } },
      include: ['spec'],
    },
    'solution/src/old.ts': OLD,
    'solution/src/a.ts': using('app'),
    'solution/spec/a.ts': using('spec'),

    'plain/jsconfig.json': { compilerOptions: { baseUrl: '.' } },
    'plain/lib/old.js': OLD,
    'plain/a.jsx': using('lib/old'),

    'loose/a.mts': using('dep'),
    'loose/translation.ts': '<?xml version="1.0"?>\n<TS>"a".substr(1)</TS>\n',
    'loose/video.ts': Buffer.alloc(4096, Buffer.from([0x47, 0, 1, 2])),
    'vendor/bundle.min.js': '"a".substr(1);\n',
    'vendor/packed.js': '"a".substr(1);'.repeat(1000),
  };
  const repo = new Repo(files);
  const result = check(repo);
  expect(result).toMatchObject({ errors: [], notices: [], blocking: marked(files) });
  expect(check(repo.stage(), '--staged')).toMatchObject({
    blocking: marked(files),
    notices: ['vendor/bundle.min.js:null', 'vendor/packed.js:null'],
  });
});

function workspace() {
  const repo = new Repo({
    '.gitignore': 'node_modules\n',
    'packages/built/package.json': { name: 'built', types: 'dist/index.d.ts' },
    'packages/built/tsconfig.json': { compilerOptions: { composite: true, rootDir: 'src', outDir: 'dist' } },
    'packages/built/src/index.ts': OLD,
    'packages/source/package.json': { name: 'source', types: 'index.ts' },
    'packages/source/index.ts': OLD,
    'packages/app/package.json': { dependencies: { built: '*', source: '*' } },
    'packages/app/tsconfig.json': { references: [{ path: '../built' }] },
    'packages/app/a.ts': using('built'),
    'packages/app/b.ts': using('source'),
  });
  mkdirSync(join(repo.root, 'node_modules'));
  for (const name of ['built', 'source'])
    symlinkSync(join(repo.root, 'packages', name), join(repo.root, 'node_modules', name), 'junction');
  return repo;
}

test('follows project references and workspace links to source that was never built', () => {
  const repo = workspace().stage();
  const expected = { errors: [], notices: [], blocking: ['packages/app/a.ts:2', 'packages/app/b.ts:2'] };
  expect(check(repo)).toMatchObject(expected);

  repo.write({
    'packages/built/src/index.ts': 'export function old() {}\n',
    'packages/source/index.ts': 'export function old() {}\n',
  });
  expect(check(repo, '--staged')).toMatchObject(expected);
  repo.write({
    'packages/source/index.ts': null,
    'packages/source/package.json': { name: 'source', types: 'other.ts' },
  });
  expect(check(repo, '--staged')).toMatchObject(expected);
});

test('cannot decide, and never tightens, while dependencies are not installed', () => {
  const repo = new Repo({
    '.gitignore': 'node_modules\naway\n',
    'package.json': { dependencies: { dep: '1' } },
    'node_modules/dep/package.json': {},
    'node_modules/dep/index.d.ts': TYPINGS,
    'barrel.ts': "export * from 'dep';\n",
    'a.ts': using('./barrel'),
  });
  repo.accept();
  const baseline = repo.read('pawl.baseline');
  renameSync(join(repo.root, 'node_modules'), join(repo.root, 'away'));

  const hook = check(repo.stage({ 'a.ts': `${using('./barrel')}old();\n` }), '--staged');
  expect(hook.status).toBe(2);
  expect(hook.errors).toEqual([
    expect.stringMatching(/^package\.json: cannot resolve imports.*node_modules: dep\./),
  ]);
  expect(repo.pawl('baseline').status).toBe(2);
  expect(repo.read('pawl.baseline')).toBe(baseline);
});

test("does not take a type check's complaint about an uninstalled dependency for debt", () => {
  const complaint = (name) =>
    `a.ts(1,1): error TS2307: Cannot find module '${name}' or its corresponding type declarations.\n`;
  const repo = new Repo({
    'pawl.json': {
      gates: { deprecated: { enabled: false } },
      tools: { tsc: { report: 'tsc.log', format: 'tsc' } },
    },
    'package.json': { dependencies: { dep: '1' } },
    'a.ts': '\n',
  });
  expect(repo.write({ 'tsc.log': complaint('dep/deep') }).json('check')).toMatchObject({
    status: 2,
    blocking: [],
    errors: [expect.stringContaining('Not installed in node_modules: dep.')],
  });
  expect(repo.write({ 'tsc.log': complaint('undeclared') }).json('check').blocking).toEqual(['a.ts:1']);
});

test('under Plug’n’Play, checks the repository’s own deprecations and says that it sees no others', () => {
  const repo = new Repo({
    '.gitignore': '.pnp.*\n',
    '.pnp.cjs': '',
    'package.json': { dependencies: { dep: '1' } },
    'old.ts': OLD,
    'a.ts': `import { x } from 'dep';\n${using('./old')}`,
  });
  const { status, findings } = repo.json('check');
  expect([status, findings.map(({ rule }) => rule)]).toEqual([1, ['plug-and-play', 'deprecated']]);
});

test('mentions a stray import, keeps the entries that depend on it, and tightens the rest', () => {
  const repo = new Repo({
    '.gitignore': 'generated.ts\nnode_modules\n',
    'package.json': { dependencies: { bare: '1' }, devDependencies: { '@types/bare': '1' } },
    'node_modules/bare/package.json': {},
    'node_modules/bare/index.js': '',
    'generated.ts': OLD,
    'old.ts': OLD,
    'barrel.ts': "export * from './generated';\n",
    'far.ts': using('./barrel'),
    'fixed.ts': `import './style.css';\nimport 'node:fs';\n// import 'gone';\n${using('./old')}`,
    'untyped.ts': "import 'bare';\n",
  });
  repo.accept();
  repo.write({
    'generated.ts': null,
    'fixed.ts': "import './style.css';\nimport 'node:fs';\n// import {} from 'gone';\n",
  });

  const result = check(repo);
  expect(result).toMatchObject({ status: 0, notices: ['barrel.ts:1', 'untyped.ts:null'] });
  expect(result.findings[0].message).toContain("'./generated'");
  expect(repo.pawl('baseline').status).toBe(0);
  expect(repo.read('pawl.baseline')).toContain('far.ts');
  expect(repo.read('pawl.baseline')).not.toContain('fixed.ts');
});

test('a vendored library needs no dependencies, but a package with a lock file does', () => {
  const repo = new Repo({
    'wwwroot/lib/plugin/package.json': { dependencies: { jquery: '3' } },
    'wwwroot/lib/plugin/plugin.js': "require('jquery');\n",
  });
  expect(check(repo)).toMatchObject({ status: 0, notices: ['wwwroot/lib/plugin/plugin.js:1'] });
  expect(check(repo.write({ 'wwwroot/lib/plugin/yarn.lock': '' })).status).toBe(2);
});

test('the hook follows an import out of a sparse checkout', () => {
  const repo = new Repo({ 'tsconfig.json': {}, 'away/old.ts': OLD, 'here/a.ts': '' });
  repo.commit();
  repo.git('sparse-checkout', 'set', 'here');
  const result = check(repo.stage({ 'here/a.ts': using('../away/old') }), '--staged');
  expect(result).toMatchObject({ errors: [], notices: [], blocking: ['here/a.ts:2'] });
});

test('a component goes with the config of the scripts beside it, and is read as it is staged', () => {
  const component = `<template />\r\n<script setup lang="ts">\r\n${using('@/old')}</script>\r\n`;
  const repo = new Repo({
    'tsconfig.json': {
      files: [],
      references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }],
    },
    'tsconfig.node.json': { include: ['vite.config.*'] },
    'tsconfig.app.json': {
      compilerOptions: { paths: { '@/*': ['./src/*'] } },
      include: ['src/**/*', 'src/**/*.vue'],
    },
    'vite.config.ts': '',
    'src/old.ts': OLD,
  });
  repo.commit();
  repo.stage({ 'src/views/Home.vue': component }).write({ 'src/views/Home.vue': '<template />' });
  expect(check(repo, '--staged')).toMatchObject({
    errors: [],
    notices: [],
    blocking: ['src/views/Home.vue:4'],
  });
});

test('names the place of a fault in a tsconfig', () => {
  const result = check(
    new Repo({ 'tsconfig.json': '{\n  "compilerOptions": {\n    "strict" true\n', 'a.ts': '' }),
  );
  expect(result).toMatchObject({ status: 2, errors: [expect.stringMatching(/^tsconfig\.json:3:\d+: /)] });
});
