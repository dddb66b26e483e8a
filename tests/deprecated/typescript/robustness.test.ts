import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Channel } from '../../../src/typescript/compiler/channel.js';
import { withoutComments } from '../../../src/typescript/outline.js';
import { Suspects } from '../../../src/gates/deprecated/typescript/names/suspects.js';
import { ENV, PAWL, Repo } from '../../support/repo.js';
import { check, OLD } from './marked.js';

const PIECES = [
  ...'/** */ /* // @deprecated @d( ( ) { } [ ] < > , ; : = * ` ${ \' " \\ + a b constructor new'.split(' '),
  ...'export import default const class interface typeof extends as from'.split(' '),
  ' ',
  '\n',
];
const scraps = fc.array(fc.constantFrom(...PIECES), { maxLength: 60 }).map((pieces) => pieces.join(' '));

test('any text keeps its offsets, and hides no tag or use that follows it', () => {
  fc.assert(
    fc.property(scraps, (scrap) => {
      const text = `${scrap}\n*/;\n/** @deprecated */\nexport function old() {}\nold();\n`;
      expect(withoutComments(text)).toHaveLength(text.length);
      const suspects = new Suspects();
      const code = suspects.addFile('a.ts', text, true);
      suspects.settle();
      expect(suspects.spotsIn('a.ts', code).map(({ offset }) => offset)).toContain(text.lastIndexOf('old'));
    }),
    { seed: 4, numRuns: 2000 },
  );
});

test('a compiler that dies is reported, not waited for', async () => {
  const channel = new Channel(
    process.execPath,
    ['-e', 'console.error("out of memory"); process.exit(3)'],
    ENV,
  );
  await expect(channel.call('initialize', null)).rejects.toThrow('stopped early (exit 3). out of memory');
});

test('finds a use at the bottom of deeply nested code', () => {
  const text = `import { old } from './old';\nexport const sum = [old]${' + 1'.repeat(20_000)};\n`;
  expect(check(new Repo({ 'old.ts': OLD, 'a.ts': text }))).toMatchObject({
    errors: [],
    blocking: ['a.ts:2'],
  });
});

test('a commit without scripts does not compare the disk with the index', () => {
  const repo = new Repo({ 'old.ts': OLD });
  repo.commit();
  const gitCalls = (files) => {
    const env = { GIT_TRACE: `${repo.root}/.git/trace` };
    repo.stage(files).write({ '.git/trace': '' }).run(process.execPath, [PAWL, 'check', '--staged'], { env });
    return repo.read('.git/trace');
  };
  expect(gitCalls({ 'A.cs': 'class A {}\n' })).not.toContain('--others');
  expect(gitCalls({ 'a.ts': '' })).toContain('--others');
});
