// The package as a new user gets it: packed, installed from the tarball, and driven by real git commits.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';
import { expect, test } from 'vitest';
import { installed, installedGlobally, packed, THRIFTY } from '../support/packages.ts';
import { missing } from '../support/programs.ts';
import { PROJECT, Repo } from '../support/repo.ts';

function succeed(repo, command, ...args) {
  const { status, output } = repo.run(command, args, { env: THRIFTY });
  expect(status, output).toBe(0);
  return output;
}

function expectVerdicts(repo, path, changes) {
  const original = repo.read(path);
  for (const [gate, edit] of Object.entries(changes)) {
    const { status, output } = repo.stage({ [path]: edit(original) }).run('git', ['commit', '-m', gate]);
    expect(status, output).toBe(gate === 'clean' ? 0 : 1);
    if (gate !== 'clean') expect(output.match(/(?<=error: .*\[)\w+(?=\/)/g), output).toEqual([gate]);
  }
}

test('it holds only what runs, and passes publint', async () => {
  const { paths, tarball } = packed();
  expect(paths.filter((path) => !/^dist\/.*\.(?:c?js|d\.ts|txt)$/.test(path)).sort()).toEqual([
    'LICENSE',
    'README.md',
    'config/pawl.schema.json',
    'package.json',
  ]);
  const bytes = Uint8Array.from(readFileSync(tarball)).buffer;
  expect((await publint({ pack: { tarball: bytes }, strict: true, level: 'warning' })).messages).toEqual([]);
});

test('it guards the source of rxjs, and is a typed library', () => {
  const compilerOptions = {
    strict: true,
    noUnusedLocals: true,
    noEmit: true,
    module: 'esnext',
    moduleResolution: 'bundler',
    target: 'es2022',
    types: [],
  };
  const fixtures = installed({ rxjs: '7.8.2', typescript: '5.9.3' });
  const repo = new Repo({
    'package.json': { name: 'app', private: true },
    '.gitignore': 'node_modules\n',
    'tsconfig.json': { compilerOptions, include: ['src'] },
  });
  succeed(repo, 'npm', 'install', '--save-dev', packed().tarball);
  cpSync(join(fixtures, 'rxjs/src'), join(repo.root, 'src'), { recursive: true });
  repo.commit();
  succeed(repo, 'npx', '--no', 'pawl', 'init', '--budget', '3600');
  succeed(repo.stage(), 'git', 'commit', '-m', 'Adopt Pawl');
  expectVerdicts(repo, 'src/internal/observable/never.ts', {
    markers: (text) => `${text}// NOCHECKIN\n`,
    bombs: (text) => `${text}// HACK until 2020-01-01: for now\n`,
    deprecated: (text) => `${text}export const again = never();\n`,
    warnings: (text) => `${text}const unused = 1;\n`,
    clean: (text) => `${text}export const fine = NEVER;\n`,
  });

  repo.write({
    'use.mts': `import { check, type Finding, type Policy } from 'pawl-gate';
      const found: Finding[] = (await check({ gates: ['markers'], files: ['bad.txt'] })).findings;
      // @ts-expect-error: it is a number
      export const days: string = ({ gates: { bombs: {} } } as Policy).gates.bombs.warnDays;
      console.log(found[0]!.path);`,
    'bad.txt': 'NOCHECKIN\n',
  });
  const flags = '--strict --module nodenext --target es2022 --lib es2022,dom --skipDefaultLibCheck'.split(
    ' ',
  );
  succeed(repo, join(fixtures, '.bin/tsc'), ...flags, 'use.mts');
  expect(succeed(repo, 'node', 'use.mjs')).toBe('bad.txt\n');
});

test.skipIf(missing('dotnet'))('installed globally, it guards the C# example', () => {
  const [repo, prefix] = [new Repo(), installedGlobally(packed().tarball)];
  const isSetUp = (path) => /pawl\.(?:json|baseline)$|[\\/](?:bin|obj)$/.test(path);
  cpSync(join(PROJECT, 'examples/csharp'), repo.root, { recursive: true, filter: (path) => !isSetUp(path) });
  repo.commit();
  succeed(repo, join(prefix, 'bin/pawl'), 'init', '--budget', '3600');
  succeed(repo.stage(), 'git', 'commit', '-m', 'Adopt Pawl');
  const withClass = (body) => (text) => `${text}\ninternal static class Extra\n{\n    ${body}\n}\n`;
  expectVerdicts(repo, 'Orders.cs', {
    markers: withClass('// NOCHECKIN'),
    bombs: withClass('// HACK until 2020-01-01: for now'),
    deprecated: withClass('internal static void Run(Mailer mailer) => mailer.Send("a", "b");'),
    warnings: withClass('internal static void Run() { int unused; }'),
    clean: withClass('internal static int Run() => 1;'),
  });
});

test('the README’s demonstration shows four gates rejecting a change', () => {
  const { status, output } = new Repo().run(process.execPath, [join(PROJECT, 'scripts/demo.js')]);
  expect(status, output).toBe(0);
  expect(output.match(/(?<=error: .*\[)\w+(?=\/)/g).sort()).toEqual([
    'bombs',
    'deprecated',
    'markers',
    'warnings',
  ]);
});
