import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../src/check/check.ts';
import { updateBaseline } from '../../src/check/update-baseline.ts';
import { entriesOf } from '../support/lint.ts';
import { ENV, Repo } from '../support/repo.ts';

const POLICY = { gates: { patterns: { rules: { legacy: { pattern: 'legacy\\(' } } } } };
const KINDS = [
  'add',
  'copy',
  'fix',
  'delete',
  'edit',
  'twin',
  'move',
  'rename',
  'pad',
  'format',
  'drop-file',
];

const edits = fc.record({ kind: fc.constantFrom(...KINDS), a: fc.nat(999), b: fc.nat(999), c: fc.nat(999) });
const histories = fc.array(
  fc.record({
    edits: fc.array(edits, { minLength: 1, maxLength: 2 }),
    tighten: fc.integer({ min: 0, max: 4 }),
  }),
  { minLength: 4, maxLength: 7 },
);

function startingTree() {
  const file = (name) =>
    [0, 1, 2].flatMap((n) => [
      `open_${name}${n}();`,
      `legacy(${n % 2 ? 'same' : name + n});`,
      `close_${name}${n}();`,
    ]);
  return new Map(['a', 'b', 'c'].map((name) => [`${name}.src`, file(name)]));
}

function apply(tree, { kind, a, b, c }, unique) {
  const paths = [...tree.keys()];
  const path = paths[a % paths.length];
  const file = tree.get(path);
  const flagged = file.flatMap((line, index) => (line.includes('legacy(') ? [index] : []));
  const at = flagged[b % flagged.length];
  const target = tree.get(paths[c % paths.length]);
  const insert = (line) => target.splice(b % (target.length + 1), 0, line);
  if (kind === 'add') insert(`legacy(new${unique});`);
  else if (kind === 'pad') insert(`filler${unique}();`);
  else if (kind === 'format')
    tree.set(
      path,
      file.map((line) => `  ${line.replace(/\((?=\w)/, '(\n')}`),
    );
  else if (kind === 'rename') tree.set(`renamed${unique}.src`, file).delete(path);
  else if (kind === 'drop-file' && paths.length > 1) tree.delete(path);
  else if (at === undefined) return;
  else if (kind === 'copy') insert(file[at]);
  else if (kind === 'fix') file[at] = `modern(${unique});`;
  else if (kind === 'delete') file.splice(at, 1);
  else if (kind === 'edit') file[at] = `legacy(edited${unique});`;
  else if (kind === 'twin') file[at] = 'legacy(same);';
  else if (kind === 'move') insert(file.splice(at, 1)[0]);
}

const debtIn = (tree) => [...tree.values()].flat().filter((line) => line.includes('legacy(')).length;

function filesOf(tree, previous = new Map()) {
  const gone = [...previous.keys()].map((path) => [path, null]);
  return Object.fromEntries([...gone, ...[...tree].map(([path, file]) => [path, `${file.join('\n')}\n`])]);
}

test('what passed as a pull request passes after the merge, and the baseline never grows', async () => {
  const seen = { passed: 0, rejected: 0 };
  const property = fc.asyncProperty(histories, async (history) => {
    let tree = startingTree();
    const repo = new Repo({ 'pawl.json': POLICY, ...filesOf(tree) });
    const host = { cwd: repo.root, env: ENV, now: new Date(0), progress: () => () => {} };
    const gates = ['patterns'];
    await updateBaseline({ gates }, 'legacy', host);
    repo.commit();

    for (const [step, { edits, tighten }] of history.entries()) {
      const next = structuredClone(tree);
      edits.forEach((edit, index) => apply(next, edit, `${step}_${index}`));
      const entries = entriesOf(repo).length;
      repo.git('checkout', '-qB', 'topic');
      repo.write(filesOf(next, tree));
      if (tighten === 0) await updateBaseline({ gates }, null, host);
      expect(entriesOf(repo).length).toBeLessThanOrEqual(entries);
      repo.commit();

      const { ok } = await check({ gates, base: 'main' }, host);
      seen[ok ? 'passed' : 'rejected']++;
      // One edit that adds no debt is never rejected, and one that does is never let through.
      if (edits.length === 1) expect(ok).toBe(debtIn(next) <= debtIn(tree));
      repo.git('checkout', '-q', 'main');
      if (!ok) continue;
      repo.git('merge', '-q', '--no-ff', '-m', 'merge', 'topic');
      tree = next;
      expect((await check({ gates }, host)).findings.filter(({ status }) => status === 'blocking')).toEqual(
        [],
      );
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 12),
    endOnFailure: true,
  });
  expect(seen.passed).toBeGreaterThan(20);
  expect(seen.rejected).toBeGreaterThan(3);
});
