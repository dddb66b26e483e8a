import { expect, test } from 'vitest';
import { Channel } from '../../../src/typescript/compiler/channel.js';
import { ENV, PAWL, Repo } from '../../support/repo.js';
import { check, OLD } from './marked.js';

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
