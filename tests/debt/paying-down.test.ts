import { expect, test } from 'vitest';
import { parseCodeOwners } from '../../src/debt/code-owners.ts';
import { selector } from '../../src/policy/selection.ts';
import { floodsIn } from '../../src/report/floods.ts';
import { entriesOf, LEGACY_PATTERN, lintedRepo, PATTERN_POLICY } from '../support/lint.ts';

const calls = (count, name = 'legacy') =>
  Array.from({ length: count }, (_, index) => `${name}(${index});\n`).join('');
const TWO_RULES = {
  gates: { patterns: { rules: { ...LEGACY_PATTERN.rules, old: { pattern: 'old\\(', include: ['*.src'] } } } },
};

test('a flood is told once, with the command that accepts it and nothing else', () => {
  const repo = lintedRepo({}, TWO_RULES).write({
    'a.src': calls(200),
    'b.src': calls(2),
    'c.src': `${calls(1)}old();\n`,
  });
  const { stdout } = repo.pawl('check');
  expect(stdout).toContain('203 findings of patterns/legacy in 3 files');
  expect(stdout.match(/^\S+(?=: error)/gm)).toEqual(['a.src:1:1', 'b.src:1:1', 'c.src:1:1', 'c.src:2:1']);
  expect(stdout).toContain('pawl baseline --accept --rule legacy --reason');

  expect(repo.pawl('baseline', '--accept', '--reason', 'x', '--rule', 'legcy')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "legacy"?'),
  });
  repo.pawl('baseline', '--accept', '--reason', 'x', '--rule', 'legacy');
  expect(repo.json('check').blocking).toEqual(['c.src:2']);
});

test('bombs are a flood when they share a fuse', () => {
  const bombs = (count, fuse) =>
    Array.from({ length: count }, () => ({
      gate: 'bombs',
      rule: 'expired',
      path: 'a.ts',
      acceptable: true,
      ...fuse,
    }));
  const { floods, rest } = floodsIn([
    ...bombs(12, { release: '8.0.0' }),
    ...bombs(11, { due: '2026-01-01T00:00:00Z' }),
    ...bombs(11, {}),
    ...bombs(1, { release: '7.0.0' }),
  ]);
  expect(floods).toMatchObject([
    {
      title: '12 findings of bombs/expired for the release 8.0.0 in 1 file',
      listedBy: 'pawl list --release 8.0.0',
      acceptArguments: null,
    },
    { title: expect.stringContaining('due at 2026-01-01') },
  ]);
  expect(rest).toHaveLength(12);
  expect(floodsIn(bombs(12, { release: '8.0.0' })).floods[0].acceptArguments).toContain('--rule expired');
});

test.for([
  ['Client.Send(string)', true],
  ['Client.Send', true],
  ['Send', true],
  ['end', false],
  ['Client.Send(int)', false],
  ['Mailer.Send', false],
])('the member %s', ([name, chosen]) => {
  const entry = {
    gate: 'deprecated',
    rule: 'CS0618',
    path: 'a.cs',
    identity: "'Client.Send(string)' is obsolete: 'No.'",
  };
  expect(selector({ members: [name] })(entry)).toBe(chosen);
});

test('a member’s full name stands for it alone, and is read from javac’s entries too', () => {
  const uses = ['parse', 'Url.parse'].map((member) => ({ gate: 'deprecated', member }));
  expect(uses.map(selector({ members: ['parse'] }, uses))).toEqual([true, false]);
  expect(
    selector({ members: ['Url.parse'] })({
      gate: 'deprecated',
      identity: 'parse(String) in Url has been deprecated',
    }),
  ).toBe(true);
});

test('--fail-on-stale names the entries that are fixed, until the baseline is tightened', () => {
  const repo = lintedRepo({ 'a.src': calls(1), 'b.src': calls(1) }, PATTERN_POLICY);
  repo.commit({ 'b.src': '' });
  expect(repo.json('check', '--fail-on-stale')).toMatchObject({ status: 1, blocking: ['pawl.baseline:5'] });
  expect(repo.json('check', '--base', 'HEAD~', '--allow-loosening', '--fail-on-stale').status).toBe(1);
  repo.pawl('baseline');
  repo.commit();
  expect(repo.json('check', '--base', 'HEAD~2', '--fail-on-stale').status).toBe(0);
});

test('a goal is a notice while behind its pace, and blocks once its day has passed', () => {
  const repo = lintedRepo({ 'a.src': calls(10) }, PATTERN_POLICY);
  repo.stage({
    'pawl.json': { goals: [{ rule: 'legacy', atMost: 2, by: '2027-01-08' }], ...PATTERN_POLICY },
  });
  repo.run('git', ['commit', '-qm', 'goal'], { env: { GIT_COMMITTER_DATE: '2027-01-01T00:00:00Z' } });
  repo.commit({ 'a.src': calls(7) });
  const at = (now, ...args) => repo.json('check', '--now', now, ...args);

  expect(at('2027-01-04')).toMatchObject({ status: 0, notices: [] });
  expect(at('2027-01-08T23:59').findings.at(-1)).toMatchObject({
    line: 3,
    status: 'notice',
    message: 'The goal "legacy at most 2 by 2027-01-08" is behind: 7 left, where its pace allows 3 today.',
  });
  expect(at('2027-01-09')).toMatchObject({ status: 1, blocking: ['pawl.json:3'] });
  expect(repo.pawl('list', '--now', '2027-01-09').stdout).toContain(
    'legacy at most 2 by 2027-01-08: 7 left, missed',
  );
  expect(repo.pawl('list', '--format', 'html', '--now', '2027-01-06').stdout).toContain(
    '7 left, behind (5 allowed today)',
  );

  // The hook lets through a commit that is elsewhere or that pays, and stops one that works beside the debt.
  repo.pawl('baseline');
  repo.commit();
  const statuses = [{ 'b.src': 'x\n' }, { 'a.src': `${calls(7)}x\n` }, { 'a.src': calls(6) }].map(
    (change) => {
      repo.stage(change);
      return at('2027-01-09', '--staged').status;
    },
  );
  expect(statuses).toEqual([0, 1, 0]);
  repo.write({ 'a.src': calls(2) });
  expect(at('2027-01-09')).toMatchObject({ status: 0, notices: [] });
});

test('CODEOWNERS is read as GitHub and GitLab read it', () => {
  const owners = parseCodeOwners(String.raw`* @all # the default
*.cs @dotnet
/docs/* docs@example.com
apps/ @apps @web
/apps/(shop)/[id].ts @shop
/apps/free
my\ folder/ @spaced
[Database][2] @dba
*.sql`);
  const expected = {
    'x.txt': ['@all'],
    'a/b.cs': ['@dotnet'],
    'docs/a.md': ['docs@example.com'],
    'docs/deep/a.md': ['@all'],
    'x/apps/a.cs': ['@apps', '@web'],
    'apps/(shop)/[id].ts': ['@shop'],
    'apps/free/a.cs': [],
    'my folder/a': ['@spaced'],
    'a.sql': ['@all', '@dba'],
  };
  expect(Object.fromEntries(Object.keys(expected).map((path) => [path, owners.of(path)]))).toEqual(expected);
});

test('the list can be cut by rule, path and owner', () => {
  const files = {
    'web/a.src': 'legacy(1);\nold();\n',
    'api (1)/b.src': calls(1),
    'c.src': 'old();\n',
    '.github/CODEOWNERS': '/web/ @shop/Web\n/api*/ @shop/api\n',
  };
  const repo = lintedRepo(files, TWO_RULES);
  const listed = (...args) => repo.json('list', ...args).baselined;
  expect(entriesOf(repo)).toHaveLength(4);
  expect(listed('--owner', '@shop/web', '--rule', 'old')).toEqual(['web/a.src:2']);
  expect(listed('--owner', 'none')).toEqual(['c.src:1']);
  expect(listed('api (1)', '--path', 'c.*')).toEqual(['api (1)/b.src:1', 'c.src:1']);
  expect(repo.json('list', '--owner', '@shop/wbe').errors).toEqual([expect.stringContaining('"@shop/Web"')]);
});
