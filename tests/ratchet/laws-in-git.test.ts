import fc from 'fast-check';
import { expect, test } from 'vitest';
import { updateBaseline } from '../../src/baseline/update.ts';
import { check } from '../../src/check/check.ts';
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
