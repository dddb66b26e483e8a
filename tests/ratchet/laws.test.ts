import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Diff } from '../../src/diff/diff.ts';
import { hashLine, printLines } from '../../src/diff/line-prints.ts';
import { entryFor } from '../../src/ratchet/entry.ts';
import { Lineage } from '../../src/ratchet/lineage.ts';
import { pairUp } from '../../src/ratchet/pair-up.ts';
import { tighten } from '../../src/ratchet/tighten.ts';
import { apply, debtIn, filesOf, histories, startingTree } from './histories.ts';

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

async function expectLaws(seed, numRuns) {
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
  await fc.assert(property, { seed, numRuns });
}

const SEED = Number(process.env.SEED ?? 1);

test('the two laws hold for the ratchet alone', () => expectLaws(-SEED, 200));

test('and on many more histories', { tags: ['costly'] }, () =>
  expectLaws(SEED, Number(process.env.RUNS ?? 2000)),
);
