import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../src/check/check.ts';
import { updateBaseline } from '../../src/baseline/update.ts';
import { Diff } from '../../src/diff/diff.ts';
import { hashLine, printLines } from '../../src/diff/line-prints.ts';
import { entryFor } from '../../src/ratchet/entry.ts';
import { Lineage } from '../../src/ratchet/lineage.ts';
import { pairUp } from '../../src/ratchet/pair-up.ts';
import { tighten } from '../../src/ratchet/tighten.ts';
import { entriesOf } from '../support/lint.ts';
import { ENV, Repo } from '../support/repo.ts';
import { apply, debtIn, filesOf, histories, startingTree } from './histories.ts';

const POLICY = { gates: { patterns: { rules: { legacy: { pattern: 'legacy\\(' } } } } };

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

function findingsIn(tree) {
  return Object.entries(filesOf(tree)).flatMap(([path, text]) =>
    text
      .split('\n')
      .flatMap((line, index) =>
        line.includes('legacy(')
          ? [{ gate: 'g', rule: 'r', identity: 'm', path, line: index + 1, hash: hashLine(line) }]
          : [],
      ),
  );
}

function diffOf(...sides) {
  const [before, after] = sides.map((tree) => filesOf(tree));
  const changed = (files, other) =>
    new Map(
      Object.entries(files).flatMap(([path, text]) =>
        text === other[path] ? [] : [[path, printLines(text)]],
      ),
    );
  return new Diff(changed(before, after), changed(after, before));
}

/** The ratchet without git. `merged` holds the diffs of earlier changes, the latest first. */
async function ratchet(tree, entries, diff, merged) {
  const findings = findingsIn(tree);
  const pairs = await pairUp({ findings, entries, diff, continues: () => true }, async (traced) => {
    const lineage = new Lineage(traced);
    if (diff) lineage.stepBack(diff, false);
    for (const earlier of merged) lineage.stepBack(earlier, true);
    return {
      ancestors: lineage.ancestors,
      ahead: new Set(),
      lost: new Set(),
      fileExists: (path) => tree.has(path),
    };
  });
  return { pairs, fresh: findings.filter((finding) => !pairs.has(finding)) };
}

test('the same laws, on many more histories, for the ratchet alone', async () => {
  const property = fc.asyncProperty(histories, async (history) => {
    let tree = startingTree();
    let entries = findingsIn(tree).map((finding) => entryFor(finding, 'legacy'));
    const merged = [];
    for (const [step, change] of history.entries()) {
      const next = structuredClone(tree);
      change.edits.forEach((edit, index) => apply(next, edit, `${step}_${index}`));
      const diff = diffOf(tree, next);
      const { pairs, fresh } = await ratchet(next, entries, diff, merged);
      if (change.edits.length === 1)
        expect(fresh.length === 0, `step ${step}`).toBe(debtIn(next) <= debtIn(tree));
      if (fresh.length > 0) continue;

      const tightened = tighten(entries, pairs, () => true);
      expect(tightened.length).toBeLessThanOrEqual(entries.length);
      if (change.tighten === 0) entries = tightened;
      tree = next;
      merged.unshift(diff);
      expect((await ratchet(tree, entries, null, merged)).fresh, `after step ${step}`).toEqual([]);
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 2000),
  });
});
