// @module-tag costly
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { entriesOf } from '../support/lint.ts';
import { Repo } from '../support/repo.ts';
import { apply, debtIn, filesOf, histories, startingTree } from './histories.ts';

// Several histories share a repository, each in a folder of its own, with words and a rule of its own.
const AT_ONCE = 8;

const ruleOf = ({ name }) => [name, { pattern: `legacy_${name}\\(` }];

function filesIn({ name, tree }, previous?) {
  return Object.entries(filesOf(tree, previous)).map(([path, text]) => [
    `${name}/${path}`,
    text?.replace(/\w+/g, `$&_${name}`) ?? null,
  ]);
}

/** Commits the changes on a branch, and judges it as a pull request. */
function propose(repo, changes, tightens) {
  repo.git('checkout', '-qB', 'topic', 'main');
  const entries = entriesOf(repo).length;
  repo.write(Object.fromEntries(changes.flatMap((change) => filesIn(change, change.folder.tree))));
  if (tightens) expect(repo.pawl('baseline').status).toBe(0);
  expect(entriesOf(repo).length).toBeLessThanOrEqual(entries);
  repo.commit();
  return repo.json('check', '--base', 'main');
}

function replay(batch, tightenEvery, seen) {
  const folders = batch.map((history, index) => ({ name: `h${index}`, history, tree: startingTree() }));
  const repo = new Repo({
    'pawl.json': { gates: { patterns: { rules: Object.fromEntries(folders.map(ruleOf)) } } },
    ...Object.fromEntries(folders.flatMap((folder) => filesIn(folder))),
  });
  repo.accept();

  for (let step = 0; batch.some((history) => step < history.length); step++) {
    const changes = folders
      .filter(({ history }) => step < history.length)
      .map((folder) => {
        const { edits } = folder.history[step];
        const tree = structuredClone(folder.tree);
        edits.forEach((edit, index) => apply(tree, edit, `${step}_${index}`));
        return { folder, name: folder.name, tree, edits };
      });
    const tightens = (step + 1) % tightenEvery === 0;
    const { status, blocking } = propose(repo, changes, tightens);
    const passing = changes.filter(({ name }) => !blocking.some((place) => place.startsWith(`${name}/`)));
    seen.passed += passing.length;
    seen.rejected += changes.length - passing.length;
    // One edit that adds no debt is never rejected, and one that does is never let through.
    for (const change of changes.filter(({ edits }) => edits.length === 1)) {
      const addsDebt = debtIn(change.tree) > debtIn(change.folder.tree);
      expect(passing.includes(change), `${change.name}, step ${step}`).toBe(!addsDebt);
    }

    expect(passing.length < changes.length ? propose(repo, passing, tightens).status : status).toBe(0);
    repo.git('checkout', '-q', 'main');
    repo.git('merge', '-q', '--no-ff', '-m', 'merge', 'topic');
    for (const { folder, tree } of passing) folder.tree = tree;
    expect(repo.json('check'), `after step ${step}`).toMatchObject({ status: 0, blocking: [] });
  }
}

test('what passed as a pull request passes after the merge, and the baseline never grows', () => {
  const seen = { passed: 0, rejected: 0 };
  const all = fc.sample(histories, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 2 * AT_ONCE),
  });
  for (let batch = 0; all.length > 0; batch++) replay(all.splice(0, AT_ONCE), batch % 2 ? 2 : 6, seen);
  expect(seen.passed).toBeGreaterThan(20);
  expect(seen.rejected).toBeGreaterThan(3);
});
