import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { entriesOf } from '../support/lint.ts';
import { installed } from '../support/packages.ts';
import { PROJECT, Repo } from '../support/repo.js';
import { hookOn, initialise, inventoryOf, repoWith, toolsOf } from './support.ts';

const OWN = join(PROJECT, 'node_modules');
const frameworks = () =>
  installed({
    '@biomejs/biome': '2.6.9',
    svelte: '5.60.1',
    'svelte-check': '4.7.8',
    typescript: '5.9.3',
    vue: '3.5.47',
    'vue-tsc': '3.4.1',
  });
const oldEslint = () => installed({ eslint: '8.57.1', 'eslint-plugin-vue': '9.33.0' });

const manifest = (names, scripts = {}) => ({
  private: true,
  type: 'module',
  scripts,
  devDependencies: Object.fromEntries(names.map((name) => [name, '*'])),
});
const tsconfig = (options = {}, rest = {}) => ({
  compilerOptions: {
    strict: true,
    types: [],
    lib: ['es2020'],
    skipLibCheck: true,
    module: 'preserve',
    ...options,
  },
  include: ['src'],
  ...rest,
});
const ONE = 'export const one = 1;\n';
const NO_VAR = "export default [{ rules: { 'no-var': 'error' } }];\n";

describe('type checks', () => {
  test('the real tsc and eslint run once each, leave old errors as debt and reject new ones', () => {
    const repo = repoWith(OWN, {
      'package.json': manifest(['typescript', 'eslint']),
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': tsconfig(),
      'eslint.config.js': `import fs from 'node:fs';\nif (process.argv.includes('--format')) fs.appendFileSync('.git/runs', 'x');\n${NO_VAR}`,
      'src/a.ts': 'export const a: number = "old";\n',
      'b.js': 'var old;\n',
    });
    initialise(repo);
    expect([Object.keys(toolsOf(repo)), repo.read('.git/runs')]).toEqual([['tsc', 'eslint'], 'x']);
    expect(JSON.parse(repo.read('pawl.json')).edition).toBe(2);
    expect(hookOn(repo, { 'src/c.ts': 'export const c = (x) => x;\n', 'd.js': '\nvar d;\n' })).toMatchObject({
      blocking: ['d.js:2', 'src/c.ts:1'],
      baselined: ['src/a.ts:1'],
    });
    // A syntax error keeps tsc from checking any types, and ESLint from checking that file.
    expect(hookOn(repo, { 'src/c.ts': 'export const c = (;\n' })).toMatchObject({ status: 2, fixed: {} });
    const unparsed = hookOn(repo, { 'b.js': 'var (' });
    expect([unparsed.blocking, unparsed.fixed]).toEqual([['b.js:1'], {}]);
    expect(initialise(repo)).not.toMatch(/wrote|updated/);
  });

  test('a workspace gets a tool for each package, and its scripts say with what', async () => {
    const repo = repoWith(OWN, {
      'package.json': manifest(['typescript']),
      'tsconfig.json': { compilerOptions: { strict: true } },
      'a/package.json': manifest([], { build: 'tsc -p tsconfig.build.json' }),
      'a/tsconfig.json': tsconfig(),
      'a/tsconfig.build.json': tsconfig(),
      'a/src/a.ts': ONE,
      'b/package.json': manifest([], {
        types: 'tsc --noEmit -p tsconfig.all.json --skipLibCheck',
        dev: 'tsc -w --noEmit',
      }),
      'b/tsconfig.json': tsconfig(),
      'b/tsconfig.all.json': tsconfig(),
      'b/src/b.ts': ONE,
      'site/package.json': manifest(['never-installed']),
      'site/tsconfig.json': tsconfig(),
      'site/src/s.ts': ONE,
    });
    const { tools } = await inventoryOf(repo);
    expect(tools).toEqual({
      'tsc-a': expect.objectContaining({ project: 'a/tsconfig.json', cwd: 'a' }),
      'tsc-b-all': expect.objectContaining({
        run: expect.stringMatching(
          /^tsc -p tsconfig\.all\.json --skipLibCheck --noEmit .* \.\.\/node_modules\//,
        ),
      }),
      'tsc-site': {
        detail: 'never-installed is not installed',
        fix: expect.stringContaining('site/package.json'),
      },
    });
  });

  test('projects that share a larger one each get a build, which a second run knows again', async () => {
    const uses = tsconfig({ outDir: 'dist' }, { references: [{ path: '../lib' }] });
    const repo = repoWith(OWN, {
      'package.json': manifest(['typescript']),
      'lib/tsconfig.json': tsconfig({ composite: true, outDir: 'dist' }),
      'lib/src/a.ts': ONE,
      'lib/src/b.ts': ONE,
      'one/tsconfig.json': uses,
      'one/src/a.ts': ONE,
      'two/tsconfig.json': uses,
      'two/src/a.ts': ONE,
    });
    const { tools } = await inventoryOf(repo);
    expect(Object.keys(tools)).toEqual(['tsc-one', 'tsc-two']);
    const again = await inventoryOf(repo, { tools: { mine: tools['tsc-one'] } });
    expect(Object.keys(again.tools)).toEqual(['tsc-two']);
  });

  test.for([
    ['7', () => OWN],
    ['5', frameworks],
  ])(
    'TypeScript %s builds projects that refer to each other, so a change upstream shows downstream',
    ([, modules]) => {
      const composite = { composite: true, outDir: 'dist', rootDir: 'src' };
      const repo = repoWith(modules(), {
        'package.json': manifest(['typescript']),
        'lib/tsconfig.json': tsconfig(composite),
        'lib/src/a.ts': `${ONE}export const old: string = 1;\n`,
        'app/tsconfig.json': tsconfig(composite, { references: [{ path: '../lib' }] }),
        'app/src/b.ts': "import { one } from '../../lib/src/a';\nexport const two: number = one;\n",
      });
      initialise(repo);
      expect(Object.values(toolsOf(repo))).toEqual([
        expect.objectContaining({ run: expect.stringMatching(/^tsc -b /) }),
      ]);
      expect(repo.json('check')).toMatchObject({ status: 0, baselined: ['lib/src/a.ts:2'] });
      const changed = 'export const one = "1";\nexport const old: string = 1;\n';
      expect(hookOn(repo, { 'lib/src/a.ts': changed }).blocking).toEqual(['app/src/b.ts:2']);
    },
  );

  test('a check that cannot pass, or that lacks the types of a package not yet built, is left out', () => {
    const repo = repoWith(OWN, {
      'package.json': manifest(['typescript']),
      'a/tsconfig.json': tsconfig({}, { include: ['nothing'] }),
      'a/package.json': manifest([], { typecheck: 'tsc' }),
      'a/a.ts': ONE,
      'lib/package.json': { name: '@shop/lib' },
      'b/src/dist/api.ts': ONE,
      'b/tsconfig.json': tsconfig(),
      'b/src/b.ts': "export { one } from '@shop/lib/dist/one';\n",
    });
    mkdirSync(join(repo.root, 'node_modules/@shop'));
    symlinkSync(join(repo.root, 'lib'), join(repo.root, 'node_modules/@shop/lib'), 'junction');
    const output = initialise(repo);
    expect(output).toMatch(/TS18003[^]*left out/);
    expect(output).toMatch(/cannot resolve '@shop\/lib\/dist\/one'\n +Fix: Build the workspace/);
    expect(output).not.toMatch(/^ {2}guarded +warnings/m);
    expect(toolsOf(repo)).toEqual({});
    const again = initialise(repo.write({ 'lib/dist/one.d.ts': 'export const one: number;\n' }));
    expect(again).toContain('tsc reads b/src/dist/api.ts, which is not in git');
    expect(Object.keys(toolsOf(repo))).toEqual(['tsc-b']);
  });

  test("a compiler that is only Pawl's dependency is used, with a note, and such a linter is not", () => {
    const repo = repoWith(OWN, {
      'package.json': {},
      'tsconfig.json': tsconfig(),
      'eslint.config.mjs': NO_VAR,
      'src/a.ts': ONE,
    });
    expect(initialise(repo)).toMatch(/\(tools: tsc\)[^]*the one that Pawl/);
  });

  test('with no compiler, the table says what to install', () => {
    const output = initialise(new Repo({ 'tsconfig.json': {}, 'a.ts': ONE }));
    expect(output).toMatch(/not guarded +warnings: TypeScript +no tool checks it\n +Fix: Install typescript/);
  });

  test('vue-tsc and svelte-check see into components', () => {
    const repo = repoWith(frameworks(), {
      'package.json': manifest(['typescript', 'vue', 'vue-tsc', 'svelte', 'svelte-check']),
      'v/package.json': manifest([]),
      'v/tsconfig.json': tsconfig(),
      'v/src/A.vue': '<template><p>a</p></template>\n',
      'v/src/index.ts': "export { default as A } from './A.vue';\n",
      's/package.json': manifest([], { check: 'svelte-check --tsconfig ./tsconfig.json --threshold error' }),
      's/tsconfig.json': tsconfig(),
      's/src/A.svelte': '<img src="old.png" />\n',
      's/src/a.ts': ONE,
    });
    initialise(repo);
    expect([Object.keys(toolsOf(repo)).sort(), entriesOf(repo).length]).toEqual([
      ['svelte-check', 'vue-tsc'],
      1,
    ]);
    const wrong = '\nconst n: number = "x";\n</script>\n';
    expect(
      hookOn(repo, {
        'v/src/B.vue': `<script setup lang="ts">${wrong}`,
        'v/src/b.ts': "export { default as B } from './B.vue';\n",
        's/src/B.svelte': `<script lang="ts">${wrong}`,
      }).blocking,
    ).toEqual(['s/src/B.svelte:2', 'v/src/B.vue:2']);
  });

  test('a tool over the budget waits for the push', () => {
    const repo = repoWith(OWN, {
      'package.json': manifest(['typescript']),
      'tsconfig.json': tsconfig(),
      'src/a.ts': ONE,
    });
    const output = initialise(repo, '--budget', '0');
    expect(output).toMatch(/"tsc" is over the budget of 0 s/);
    expect(output).toMatch(/guarded +warnings: TypeScript +tsc \(before a push\)/);
    expect(output).toMatch(/wrote .*pre-push/);
    expect([toolsOf(repo).tsc.hook, repo.read('src/a.ts')]).toEqual(['push', ONE]);
  });
});

describe('linters', () => {
  test('the scripts say which run, on what and with which settings', async () => {
    const repo = repoWith(OWN, {
      'package.json': manifest(['eslint', 'oxlint'], {
        lint: 'oxlint -D no-console --deny-warnings -f unix src "tools/*.js" && tslint -p .',
        'lint:fix': 'oxlint --fix',
      }),
      'eslint.config.js': NO_VAR,
      'src/a.js': '',
    });
    expect(await inventoryOf(repo)).toEqual({
      tools: {
        oxlint: {
          run: 'oxlint --format json --no-error-on-unmatched-pattern -D no-console {files}',
          format: 'oxlint',
          files: [expect.stringMatching(/^src\/\*\*\/\*\.{js,.*vue/), 'tools/*.js'],
        },
      },
      passedOver: ['warnings: eslint', 'warnings: tslint'],
    });
    initialise(repo);
    const noisy = 'console.log(1);\n';
    expect(hookOn(repo, { 'src/b.js': noisy, 'other.js': noisy }).blocking).toEqual(['src/b.js:1']);
  });

  test('ESLint gets the file types of a shared configuration, and its bulk suppressions become debt', () => {
    const repo = repoWith(OWN, {
      'package.json': manifest(['eslint']),
      'shared/index.js': "export default [{ files: ['**/*.{js,jsm}'], rules: { 'no-var': 'error' } }];\n",
      'eslint.config.js': "export { default } from './shared/index.js';\n",
      'eslint-suppressions.json': { 'a.js': { 'no-var': { count: 1 } } },
      'a.js': 'var old;\n',
      'b.jsm': '',
    });
    initialise(repo);
    expect(hookOn(repo, { 'b.jsm': 'var b;\n' }).blocking).toEqual(['b.jsm:1']);
    expect(hookOn(repo, { 'a.js': 'var old;\nvar fresh;\n' }).blocking).toEqual(['a.js:2']);
    expect(hookOn(repo, { 'a.js': 'let old;\n' }).status).toBe(0);
  });

  test('an old-style ESLint is handed only what it can parse', () => {
    const repo = repoWith(oldEslint(), {
      'package.json': {
        ...manifest(['eslint']),
        eslintConfig: { root: true, extends: 'plugin:vue/essential' },
      },
      'MyText.vue': '<template><p>a</p></template>\n',
      'a.ts': 'export const a: number = 1;\n',
    });
    initialise(repo);
    expect(entriesOf(repo)).toEqual([]);
    const invalid = '<template>\n<p v-text></p>\n</template>\n';
    expect(hookOn(repo, { 'MyList.vue': invalid }).blocking).toEqual(['MyList.vue:2']);
  });

  test('Biome is read past its cap, and passes what init wrote', () => {
    const repo = repoWith(frameworks(), {
      'package.json': manifest(['@biomejs/biome'], { check: 'biome check --write .' }),
      'biome.json': { formatter: { lineWidth: 40 }, files: { includes: ['**', '!made'] } },
      'a.js': 'debugger;\n'.repeat(25),
    });
    const biome = (...args) => repo.run('node_modules/.bin/biome', args);
    biome('format', '--write');
    initialise(repo);
    expect(entriesOf(repo)).toHaveLength(25);
    expect(hookOn(repo, { 'b.ts': 'debugger;\n' }).blocking).toEqual(['b.ts:1']);
    expect(hookOn(repo, { 'made/c.js': 'debugger;\n' }).status).toBe(0);
    const { status, output } = (repo.write({ 'a.js': null }), biome('ci'));
    expect(status, output).toBe(0);
  });

  test('Prettier passes what init wrote, and what a second run adds', () => {
    const repo = repoWith(OWN, {
      'package.json': { ...manifest(['prettier', 'eslint']), prettier: { tabWidth: 4, printWidth: 50 } },
    });
    const prettier = (flag) => repo.run('node_modules/.bin/prettier', [flag, '.']);
    for (const files of [{}, { 'eslint.config.js': NO_VAR }]) {
      repo.write(files);
      prettier('--write');
      initialise(repo);
      expect(prettier('--check')).toMatchObject({ status: 0 });
    }
    expect(Object.keys(toolsOf(repo))).toEqual(['eslint']);
  });
});
