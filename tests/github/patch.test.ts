import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Git } from '../../src/git/git.js';
import { patchesOf } from '../../src/github/review/patch.js';
import { ENV, Repo } from '../support/repo.js';

test('every line is followed through random edits, in more files than one command line holds', async () => {
  const edits = fc.array(fc.constantFrom('d', 'a', ...Array(10).fill('keep')), {
    minLength: 1,
    maxLength: 60,
    size: 'max',
  });
  const files = fc.sample(edits, { seed: 1, numRuns: 150 }).map((marks, index) => {
    // Lines that look like a patch's own headers.
    const texts = marks.map((mark, at) => ({
      mark,
      text: `${['@@ -1 +1 @@', '++', 'index', 'diff'][at % 4]} ${index} ${at}`,
    }));
    const without = (unwanted) => texts.filter(({ mark }) => mark !== unwanted).map(({ text }) => text);
    return { path: `${'long-'.repeat(20)}${index}.txt`, before: without('a'), after: without('d') };
  });
  const repo = new Repo();
  const [from, to] = ['before', 'after'].map((side) =>
    repo.commit(
      Object.fromEntries(files.map((file) => [file.path, file[side].map((text) => `${text}\n`).join('')])),
    ),
  );
  const paths = new Set(files.map(({ path }) => path));
  const patches = await patchesOf(new Git(repo.root, ENV), { from, to, paths, side: 'from' });

  for (const { path, before, after } of files) {
    const patch = patches.get(path);
    expect(before.map((_, at) => (patch ? patch.newLineOf(at + 1) : at + 1))).toEqual(
      before.map((text) => after.indexOf(text) + 1 || null),
    );
    expect(after.map((_, at) => patch?.adds(at + 1) ?? false)).toEqual(
      after.map((text) => !before.includes(text)),
    );
  }
});
