import { describe, expect, test } from 'vitest';
import { bombs as definition } from '../../src/gates/bombs/definition.js';
import { NOW, PAWL, Repo } from '../support/repo.js';
import { check } from './support.js';

const bomb = (date, text = 'retry twice') => `// HACK until ${date}: ${text}\n`;
const policy = (bombs, rest) => ({ 'pawl.json': { gates: { bombs }, ...rest } });

test('each deadline gets its verdict, and the message says what, how late, whose and the way out', () => {
  const dates = [
    '2026-06-03',
    '2026-06-15',
    '2026-06-29',
    '2026-06-30',
    '3/9/2026',
    '2026-02-30',
    '3/4/2026',
  ];
  const repo = new Repo({ 'a.ts': dates.map((date) => `${bomb(date)}run();\n`).join('') });
  repo.commit();
  const { findings, rules, blocking } = check(repo);
  expect(rules).toEqual([
    'a.ts:1 expired',
    'a.ts:3 due-soon',
    'a.ts:5 due-soon',
    'a.ts:9 ambiguous-date',
    'a.ts:11 impossible-date',
    'a.ts:13 expired',
  ]);
  expect(blocking).toEqual(['a.ts:1', 'a.ts:11', 'a.ts:13']);
  expect(findings[0]).toMatchObject({
    column: 4,
    message: '"HACK until 2026-06-03: retry twice" expired 11 days ago (2026-06-03). Owner: dev.',
    remedy: expect.stringContaining('move the deadline'),
    due: '2026-06-04T00:00:00.000Z',
    owner: 'dev',
  });
  expect(findings[1].message).toContain('expires in 12 hours');
  expect(findings[3].message).toMatch(/ambiguous: day and month .* 2026-03-09 or 2026-09-03/);
  expect(repo.json('list', '--gate', 'bombs', '--now', NOW).notices).toContain('a.ts:7');
});

test('the policy’s zone decides, not the machine’s', () => {
  const repo = new Repo({ 'a.ts': bomb('2026-06-15') });
  const status = (timeZone, TZ) =>
    repo
      .write(policy({}, { timeZone }))
      .run(process.execPath, [PAWL, 'check', '--gate', 'bombs', '--now', NOW], { env: { TZ } }).status;
  expect(status('Pacific/Kiritimati', 'America/Los_Angeles')).toBe(1);
  expect(status('America/Los_Angeles', 'Pacific/Kiritimati')).toBe(0);
});

test('the hook judges staged files, and a pull request the tree or the files it changes', () => {
  const repo = new Repo();
  let base = repo.commit({ 'old.ts': bomb('2026-01-01'), 'a.ts': bomb('2026-01-02') });
  repo.stage({ 'a.ts': `${bomb('2026-01-02')}run();\n` });
  expect(check(repo, '--staged').blocking).toEqual(['a.ts:1']);
  repo.commit();
  expect(check(repo, '--base', base).blocking).toEqual(['a.ts:1', 'old.ts:1']);

  base = repo.commit(policy({ scope: 'changed' }));
  repo.commit({ 'a.ts': bomb('2026-01-02') });
  expect(check(repo, '--base', base).blocking).toEqual(['a.ts:1']);
  expect(check(repo).blocking).toEqual(['a.ts:1', 'old.ts:1']);
});

test('only an expired bomb is baselined, and its entry covers no other', () => {
  const repo = new Repo({
    ...policy({ scope: 'changed' }),
    'a.ts': bomb('2026-01-01'),
    'b.ts': bomb('2026-06-20'),
  });
  const base = repo.accept('--gate', 'bombs', '--now', NOW);
  expect(check(repo, '--now', '2026-07-01')).toMatchObject({ baselined: ['a.ts:1'], blocking: ['b.ts:1'] });
  repo.commit({ 'c.ts': 'run();\n' });
  expect(check(repo, '--base', base)).toMatchObject({ status: 0, rules: [], fixed: {} });

  repo.stage({ 'a.ts': bomb('1 January 2026', 'retry three times') });
  expect(check(repo, '--staged')).toMatchObject({ status: 0, baselined: ['a.ts:1'] });
  repo.stage({ 'a.ts': bomb('2025-01-01') });
  expect(check(repo, '--staged').blocking).toEqual(['a.ts:1']);
});

describe('a change to a deadline', () => {
  const code = (month) => `if (DateTime.Now > new DateTime(2027, ${month}, 1)) throw new Exception();\n`;
  const filler = 'a();\nb();\nc();\nd();\n';

  test('moving it later is a notice with both dates, through a rename or a rewording', () => {
    const repo = new Repo();
    const base = repo.commit({
      'a.ts':
        bomb('2026-01-01') + filler + bomb('2027-05-01', 'earlier') + filler + bomb('2027-01-01', 'gone'),
      'b.ts': bomb('March 2027', 'old words') + filler,
      'c.cs': code(1),
    });
    repo.stage({
      'a.ts':
        bomb('2027-02-01') + filler + bomb('2027-04-01', 'earlier') + bomb('2028-01-01', 'new') + filler,
      'b.ts': null,
      'renamed.ts': bomb('April 2027', 'other text') + filler,
      'c.cs': code(2),
    });
    const staged = check(repo, '--staged');
    expect(staged).toMatchObject({
      status: 0,
      rules: ['a.ts:1 postponed', 'c.cs:1 postponed', 'renamed.ts:1 postponed'],
    });
    expect(staged.findings[0].message).toContain('from 2026-01-01 to 2027-02-01');
    repo.commit();
    expect(check(repo, '--base', base).rules).toEqual(staged.rules);
  });

  test('maxDays rejects a new or postponed bomb, and leaves an old one, even moved or reworded', () => {
    const repo = new Repo();
    repo.commit({
      ...policy({ maxDays: 30 }),
      'a.ts': bomb('2030-01-01') + filler + bomb('2031-01-01', 'moves'),
      'b.ts': bomb('2026-07-01'),
    });
    expect(check(repo).status).toBe(0);
    repo.stage({
      'a.ts': bomb('2030-01-01', 'reworded') + filler,
      'b.ts': bomb('2026-08-01'),
      'c.ts': bomb('2031-01-01', 'moves') + bomb('2026-07-15', 'near') + bomb('2026-07-16', 'far'),
    });
    expect(check(repo, '--staged').blocking).toEqual(['b.ts:1', 'c.ts:3']);
    expect(check(repo).blocking).toEqual(['b.ts:1', 'c.ts:3']);
  });
});

test('the owner is whoever is named, else whoever wrote the line, in every snapshot', () => {
  const repo = new Repo();
  const base = repo.commit();
  repo
    .stage({ 'a b.ts': `${bomb('2026-01-01')}// TODO(billing) by 2026-01-02\n` })
    .git('commit', '-qm', 'x', '--author', 'Zoë <z@example.com>');
  repo.commit({ 'other.ts': '' });
  const owners = (from, ...args) => check(from, ...args).findings.map(({ owner }) => owner);
  expect(owners(repo, '--base', base)).toEqual(['Zoë', 'billing']);

  const shallow = new Repo();
  shallow.git('pull', '-q', '--depth=1', `file://${repo.root}`);
  expect(owners(shallow)).toEqual([undefined, 'billing']);

  repo.stage({ 'a b.ts': `${bomb('2026-01-03', 'new')}run();\n${repo.read('a b.ts')}` });
  repo.write({ 'a b.ts': `unstaged();\n${repo.read('a b.ts')}` });
  expect(owners(repo, '--staged')).toEqual([undefined, 'Zoë', 'billing']);
  expect(owners(repo)).toEqual([undefined, 'Zoë', 'billing']);
});

test('a narrower scope and a higher or dropped maxDays are loosenings', () => {
  const repo = new Repo();
  const base = repo.commit(policy({ maxDays: 30 }));
  const after = (bombs) => (
    repo.commit(policy(bombs)),
    check(repo, '--base', base)
      .findings.map(({ message }) => message)
      .join()
  );
  expect(after({ maxDays: 60, scope: 'changed' })).toMatch(/narrows "scope".*raises "maxDays" from 30 to 60/);
  expect(after({})).toContain('drops "maxDays"');
  expect(after({ maxDays: 10, warnDays: 3 })).toBe('');
});

test.each([
  [{ tags: ['DEBT'], dateAfterTag: true }, {}, ['drops the tag "DEBT"', 'turns "dateAfterTag" off']],
  [{}, { tags: ['DEBT'], dateAfterTag: true }, []],
  [{}, { version: '1.0' }, [expect.stringContaining('sets "version" to 1.0')]],
  [{ version: '6.10' }, { version: '6.9.5' }, ['lowers "version" from 6.10 to 6.9.5']],
  [{ version: '6.9.5' }, { version: '6.10' }, []],
  [{ version: '6' }, {}, ['drops "version", which was 6']],
])('from %j to %j loosens: %j', (base, head, phrases) => {
  expect(definition.loosenings(definition.schema.parse(base), definition.schema.parse(head))).toEqual(
    phrases,
  );
});

test('a file flooded with bombs is refused, with the way out', () => {
  const { status, stderr } = new Repo({ 'a.ts': bomb('2030-01-01').repeat(10_001) }).pawl(
    'check',
    '--gate',
    'bombs',
  );
  expect(status).toBe(2);
  expect(stderr).toMatch(/a\.ts: .* limit of 10000 .* "exclude"/);
});
