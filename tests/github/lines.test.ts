import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lines, MARKER, Project } from './support/project.js';

/** The base gains three lines at the top after the branch is made, so the merge's lines are not the head's. */
async function projectWhoseBaseMoved() {
  const project = await Project.create({ 'a.txt': lines(40) });
  project.push({ 'a.txt': lines(40, { 25: MARKER }) });
  project.commit('main', { 'a.txt': `x\ny\nz\n${lines(40)}`, 'theirs.txt': `${MARKER}\n` });
  return project;
}

test.each([
  ['the merge', (project) => project.checkOut(project.merge())],
  ['the merge at depth 1', (project) => project.checkOut(project.merge(), 1)],
  ['the merge at depth 2', (project) => project.checkOut(project.merge(), 2)],
  ['the head', (project) => project.checkOut('topic')],
  ['the head at depth 1', (project) => project.checkOut('topic', 1)],
  ['the base at depth 1', (project) => project.checkOut('main', 1)],
])(
  'comments and annotates the head’s line when %s is checked out',
  { tags: ['costly'] },
  async (_name, checkOut) => {
    const project = await projectWhoseBaseMoved();
    const clone = checkOut(project);
    const before = clone.git('rev-parse', 'HEAD');
    const { status, stdout, outputs } = await project.run({ clone });

    expect(project.commented).toEqual(['a.txt:25']);
    expect(project.github.reviews).toMatchObject([{ commit_id: project.pull.head.sha, event: 'COMMENT' }]);
    expect(stdout.match(/^::error [^:]*/gm)).toEqual([expect.stringContaining('file=a.txt,line=25,')]);
    expect([status, outputs.verdict, outputs.blocking]).toEqual([1, 'rejected', '1']);
    expect([clone.git('rev-parse', 'HEAD'), clone.git('status', '--porcelain')]).toEqual([before, '']);
  },
);

test('SARIF keeps the lines of the checkout, which code scanning files it under', async () => {
  const project = await projectWhoseBaseMoved();
  project.merge();
  const { outputs } = await project.run();
  const [first] = JSON.parse(readFileSync(outputs['sarif-file'], 'utf8')).runs[0].results;
  expect(first.locations[0].physicalLocation.region.startLine).toBe(28);
});

test('deepens past a long history', { tags: ['costly'] }, async () => {
  const project = await projectWhoseBaseMoved();
  const commit = 'commit refs/heads/main\ncommitter dev <dev@example.com> 1800000000 +0000\ndata 0\n';
  execFileSync('git', ['fast-import', '--quiet'], {
    cwd: project.origin.root,
    input: `${commit}from refs/heads/main^0\n${commit.repeat(150)}`,
  });
  await project.run({ clone: project.checkOut(project.merge(), 1) });
  expect(project.commented).toEqual(['a.txt:25']);
});

test.each([1, 2])('a clone of depth %i that cannot fetch is exit 2, with the fix', async (depth) => {
  const project = await projectWhoseBaseMoved();
  const clone = project.checkOut(project.merge(), depth);
  clone.git('remote', 'remove', 'origin');
  const { status, stdout, outputs, jobSummary } = await project.run({ clone });

  expect([status, outputs.verdict, outputs['sarif-file']]).toEqual([2, 'undecided', undefined]);
  expect(stdout).toMatch(/^::error .*fetch-depth: 0/m);
  expect(jobSummary).toContain('could not decide');
  expect(project.github.comments).toEqual([]);
});

test('follows renames on either side, odd names and the user’s diff settings', async () => {
  const odd = 'dir with space/naïve [1] #%.txt';
  const other = (changes) => lines(30, changes).replaceAll('line', 'other');
  const project = await Project.create({ 'old.txt': lines(30), 'moved-by-base.txt': other() });
  project.push({
    'old.txt': null,
    'new.txt': lines(30, { 20: MARKER }),
    'moved-by-base.txt': other({ 15: MARKER }),
    [odd]: `one\r\n${MARKER}`,
    'twin-1.txt': `${MARKER}\n`,
    'twin-2.txt': `${MARKER}\n`,
  });
  project.commit('main', { 'moved-by-base.txt': null, 'elsewhere.txt': `top\n${other()}` });
  const clone = project.checkOut(project.merge());
  for (const setting of ['diff.context=9', 'diff.noprefix=true', 'diff.renames=false', 'color.ui=always']) {
    clone.git('config', ...setting.split('='));
  }
  await project.run({ clone });
  expect(project.commented.sort()).toEqual([
    `${odd}:2`,
    'moved-by-base.txt:15',
    'new.txt:20',
    'twin-1.txt:1',
    'twin-2.txt:1',
  ]);
});

test('what GitHub’s diff does not show goes in the summary', async () => {
  const expired = '// HACK until 2020-01-01 old';
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const source = (changes) => lines(30, { 7: `${expired} far`, 13: `${expired} near`, ...changes });
  const project = await Project.create({ 'a.cs': source() });
  project.push({ 'a.cs': source({ 11: 'edited' }), 'wide.txt': utf16(`a\n${MARKER}\n`) });
  project.commit('main', { 'a.cs': `${expired} theirs\n${source()}` });
  project.merge();
  const { status } = await project.run();

  expect(status).toBe(1);
  expect(project.commented).toEqual(['a.cs:13']);
  expect(project.summary).toContain(
    `[\`a.cs:7\`](https://github.example/owner/repo/blob/${project.pull.head.sha}/a.cs#L7)`,
  );
  expect(project.summary).toContain('`wide.txt:2`');
  expect(project.summary).toMatch(/\[`a\.cs`\].*Line 1 once merged/);
});

test('what the head merged from a newer base is not its own', async () => {
  const project = await projectWhoseBaseMoved();
  project.origin.git('checkout', '-q', 'topic');
  project.origin.git('merge', '-q', '--no-edit', 'main');
  project.push({});
  await project.run({ clone: project.checkOut('topic') });
  expect(project.commented).toEqual(['a.txt:28']);
  expect(project.summary).toContain('rejected, 1 blocking finding');
});
