import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { API } from 'typescript/async';
import { expect, onTestFinished, test } from 'vitest';
import { PROJECT, Repo } from '../../support/repo.js';
import { PLAIN, SECOND_EDITION } from './cases.js';
import { check } from './marked.js';

/** What an editor strikes through, asked through the compiler's own client, with the text before each strike. */
async function strikesIn(repo, paths) {
  const api = new API({ cwd: repo.root });
  onTestFinished(() => api.close());
  const { fileNames, options } = await api.parseConfigFile(join(repo.root, 'tsconfig.json'));
  const snapshot = await api.createSnapshot({
    createPrograms: [{ rootFiles: fileNames, compilerOptions: options }],
  });
  const suggestions = await snapshot.operation.createdPrograms[0].getSuggestionDiagnostics(
    paths.map((path) => join(repo.root, path)),
  );
  return suggestions
    .filter(({ reportsDeprecated }) => reportsDeprecated)
    .map(({ fileName, pos, startPosition: start, endPosition: end }) => {
      const path = fileName.slice(repo.root.length + 1);
      return { path, start, end, before: repo.read(path).slice(0, pos) };
    });
}

/** The strikes that hold no finding, less those in imports and closing tags. */
async function unreported(repo, paths, atLeast) {
  const { findings, errors } = check(repo, ...paths);
  expect(errors).toEqual([]);
  const strikes = (await strikesIn(repo, paths)).filter(
    ({ before }) => !/(?:^import [^;]*|<\/)$(?![^])/m.test(before),
  );
  expect(strikes.length).toBeGreaterThanOrEqual(atLeast);
  const isAfter = (line, column, place) =>
    line - 1 > place.line || (line - 1 === place.line && column > place.character);
  const isReported = ({ path, start, end }) =>
    findings.some(
      (found) =>
        found.path === path &&
        isAfter(found.line, found.column, start) &&
        !isAfter(found.line, found.column, end),
    );
  return strikes
    .filter((strike) => !isReported(strike))
    .map(({ path, start }) => repo.read(path).split('\n')[start.line].trim());
}

const compilerOptions = {
  strict: true,
  allowJs: true,
  jsx: 'preserve',
  experimentalDecorators: true,
  types: [],
};

test('reports all that the compiler strikes through in the cases', async () => {
  const files = { ...PLAIN, ...SECOND_EDITION, 'tsconfig.json': { compilerOptions } };
  const scripts = Object.keys(files).filter((path) => /\.c?[jt]sx?$/.test(path));
  expect(new Set(await unreported(new Repo(files), scripts, 80))).toEqual(
    new Set(['exports.second = second;']),
  );
});

test("reports all that the compiler strikes through in zod's own tests", async () => {
  const repo = new Repo({
    'tsconfig.json': { compilerOptions: { ...compilerOptions, paths: { 'zod/v4': ['./src/v4/index.ts'] } } },
  });
  cpSync(join(PROJECT, 'node_modules/zod/src/v4'), join(repo.root, 'src/v4'), { recursive: true });
  const tests = ['error', 'object', 'number', 'string'].map((name) => `src/v4/classic/tests/${name}.test.ts`);
  expect(await unreported(repo, tests, 100)).toEqual([]);
});
