import { describe, expect, test } from 'vitest';
import { policyLoosenings } from '../../src/check/loosening/policy.ts';
import { policySchema } from '../../src/policy/schema.ts';
import { entriesOf, LEGACY_PATTERN, LINT_POLICY, lines, lintedRepo } from '../support/lint.ts';

const FILES = {
  'a.src': lines('legacy(1);', 'middle();', 'legacy(2);'),
  'old/b.src': 'legacy(3);\n',
  'c.py': 'breakpoint()\n',
};
const GATES = { suppressions: { strict: true }, patterns: { ...LEGACY_PATTERN, presets: ['focused-test'] } };
const POLICY = { exclude: ['old/**'], gates: GATES };
const withGates = (gates) => ({ ...POLICY, gates: { ...GATES, ...gates } });

function pullRequest(change, policy = POLICY) {
  const repo = lintedRepo(FILES, policy);
  repo.git('checkout', '-qb', 'topic');
  repo.commit(change);
  return repo;
}

function judge(repo, ...flags) {
  const result = repo.json('check', '--base', 'main', ...flags);
  return {
    ...result,
    loosened: result.findings.filter(({ gate }) => gate === 'policy').map(({ message }) => message),
  };
}

const GOAL = { rule: 'CS8602', atMost: 100, by: '2027-06-30' };
const STRICT = {
  ...withGates({ warnings: { ignore: ['SA1*'], notices: ['CA1822'] } }),
  ...LINT_POLICY,
  edition: 2,
  goals: [GOAL],
};
const gated = (gates) => ({ gates: { ...STRICT.gates, ...gates } });

test.for([
  ['disables the gate "markers"', gated({ markers: { enabled: false } })],
  ['excludes "a.src" from every gate', { exclude: ['old/**', 'a.src'] }],
  ['excludes "lib/**" from the gate "warnings"', gated({ warnings: { exclude: ['lib/**'] } })],
  ['narrows "include" of the gate "bombs"', gated({ bombs: { include: ['src/**'] } })],
  ['drops the tool "lint"', { tools: {} }],
  ['changes "run" of the tool "lint"', { tools: { lint: { run: 'node -e 0', format: 'gcc' } } }],
  ['NOCHECKIN', gated({ markers: { words: ['NOCOMMIT', 'DO NOT SUBMIT'] } })],
  ['turns "strict" off', gated({ suppressions: {} })],
  ['drops the preset "focused-test"', gated({ patterns: LEGACY_PATTERN })],
  ['changes the time zone', { timeZone: 'Etc/GMT+12' }],
  ['goes back from edition 2 to 1', { edition: 1 }],
  ['ignores the rule "SA*"', gated({ warnings: { ignore: ['SA*'] } })],
  ['ignores the rule "CA1822"', gated({ warnings: { ignore: ['CA1822'] } })],
  ['makes the rule "CS8602" a notice', gated({ warnings: { notices: ['CS8602'] } })],
  ['to 100 by 2027-07-01', { goals: [{ ...GOAL, by: '2027-07-01' }] }],
  ['to 101 by 2027-06-30', { goals: [{ ...GOAL, atMost: 101 }] }],
  ['drops the goal "CS8602 at most 100 by 2027-06-30"', { goals: [{ ...GOAL, include: ['src/**'] }] }],
  [null, gated({ warnings: { ignore: ['SA10*'], notices: ['SA1200'] } })],
  [null, { goals: [{ atMost: 50, by: '2027-01-31' }] }],
])('a policy that changes is told as: %s', ([phrase, change]) => {
  const found = policyLoosenings(policySchema.parse(STRICT), policySchema.parse({ ...STRICT, ...change }));
  expect(found.map((loosening) => loosening.phrase)).toEqual(phrase ? [expect.stringContaining(phrase)] : []);
});

describe('needs approval', () => {
  test.for([
    ['disables the gate "markers"', withGates({ markers: { enabled: false } })],
    ['The policy is deleted', null],
  ])('%s', ([phrase, policy]) => {
    const repo = pullRequest({ 'pawl.json': policy });
    expect(judge(repo)).toMatchObject({ status: 1, loosened: [expect.stringContaining(phrase)] });
    expect(judge(repo, '--allow-loosening')).toMatchObject({ status: 0, loosened: { length: 1 } });
  });

  test('the base’s policy judges the change that tries to weaken it, and a comment gives the reason', () => {
    const policy = JSON.stringify({ ...POLICY, exclude: ['old/**', 'new/**'] }, null, 2).replace(
      '"new/**"',
      '"new/**" // vendored',
    );
    const result = judge(pullRequest({ 'pawl.json': policy, 'new/x.src': 'legacy(4);\n' }));
    expect(result.blocking).toEqual(['new/x.src:1', 'pawl.json:4']);
    expect(result.loosened[0]).toContain('reason given: vendored');
  });

  test('an accepted finding, shown with its reason', () => {
    const repo = pullRequest({ 'a.src': `${FILES['a.src']}last();\nlegacy(2);\n` });
    repo.accept('--reason', 'release is tomorrow');
    const result = judge(repo);
    expect(result).toMatchObject({
      status: 1,
      loosened: [expect.stringContaining('reason given: release is tomorrow')],
    });
    expect(result.findings.filter(({ acceptable }) => acceptable)).toEqual([]);
    expect(result.blocking).toEqual(['a.src:5', expect.stringMatching(/^pawl.baseline:\d/)]);
    expect(judge(repo, '--allow-loosening').status).toBe(0);
  });

  test('one fixed and another accepted, which leaves the count as it was', () => {
    const repo = pullRequest({ 'a.src': lines('middle();', 'legacy(2);', 'last();', 'legacy(9);') });
    repo.accept();
    expect(entriesOf(repo)).toHaveLength(2);
    expect(judge(repo)).toMatchObject({ status: 1, loosened: { length: 1 } });
  });

  test.for([
    ['a copied entry', (entry) => entry],
    ['an entry for a pattern that is not there', () => 'a.src\tpatterns\tlater\t-\t00000000\tlater\tcredit'],
    ['an entry for code to come', (entry) => entry.replace('a.src', 'later.src')],
  ])('%s, added by hand', ([, forge]) => {
    const repo = pullRequest({});
    repo.commit({ 'pawl.baseline': `${repo.read('pawl.baseline')}${forge(entriesOf(repo)[0])}\n` });
    expect(judge(repo)).toMatchObject({ status: 1, loosened: { length: 1 } });
  });

  test('a deleted baseline', () => {
    expect(judge(pullRequest({ 'pawl.baseline': null }))).toMatchObject({
      status: 1,
      blocking: ['pawl.baseline:null'],
    });
  });

  test('a weaker pawl.json that shadows config/pawl.json', () => {
    const repo = lintedRepo(FILES);
    repo.commit({
      'pawl.json': null,
      'pawl.baseline': null,
      'config/pawl.json': LINT_POLICY,
      'config/pawl.baseline': repo.read('pawl.baseline'),
    });
    repo.git('checkout', '-qb', 'topic');
    repo.commit({ 'pawl.json': {} });
    expect(judge(repo).loosened).toEqual([
      expect.stringContaining('baseline is deleted'),
      expect.stringContaining('drops the tool'),
    ]);
  });

  test('new debt under cover of a stricter policy', () => {
    const repo = pullRequest({
      'pawl.json': withGates({ patterns: { ...LEGACY_PATTERN, presets: ['focused-test', 'debugger'] } }),
      'd.py': 'f()\nbreakpoint()\n',
    });
    repo.accept();
    expect(judge(repo).loosened).toEqual([expect.stringContaining('in d.py')]);
  });

  test('mending a base whose policy cannot be read', () => {
    const repo = lintedRepo(FILES);
    repo.commit({ 'pawl.json': '{' });
    repo.git('checkout', '-qb', 'topic');
    repo.commit({ 'pawl.json': LINT_POLICY });
    expect(judge(repo)).toMatchObject({ status: 1, loosened: [expect.stringContaining('cannot be read')] });
  });
});

describe('needs no approval', () => {
  test.for([
    [
      'a new preset',
      withGates({ patterns: { ...LEGACY_PATTERN, presets: ['focused-test', 'debugger'] } }),
      3,
    ],
    ['a dropped exclude', { ...POLICY, exclude: [] }, 3],
    ['a narrowed exclude', { ...POLICY, exclude: ['old/generated/**'] }, 3],
    ['a renamed tool', { tools: { linter: LINT_POLICY.tools.lint } }, 3, LINT_POLICY],
  ])('%s, with the old debt it brings to light', ([, policy, entries, before]) => {
    const repo = pullRequest({ 'pawl.json': policy }, before);
    repo.accept();
    expect(entriesOf(repo)).toHaveLength(entries);
    expect(judge(repo)).toMatchObject({ status: 0, loosened: [] });
  });

  test('a new tool', () => {
    const repo = pullRequest({ 'pawl.json': LINT_POLICY }, {});
    repo.accept();
    expect(judge(repo)).toMatchObject({ status: 0, baselined: { length: 3 } });
  });

  test('moving the policy and the baseline to config/', () => {
    const repo = pullRequest({});
    repo.commit({
      'pawl.json': null,
      'pawl.baseline': null,
      'config/pawl.json': POLICY,
      'config/pawl.baseline': repo.read('pawl.baseline'),
    });
    expect(judge(repo)).toMatchObject({ status: 0, loosened: [] });
  });

  test('first adoption', () => {
    const repo = lintedRepo(FILES);
    repo.commit({ 'pawl.json': null, 'pawl.baseline': null });
    repo.git('checkout', '-qb', 'topic');
    repo.write({ 'pawl.json': POLICY }).accept();
    expect(judge(repo)).toMatchObject({ status: 0, baselined: { length: 2 } });
  });

  test('a base that has tightened since the branch was made', () => {
    const repo = pullRequest({ 'notes.txt': 'hello\n' });
    repo.git('checkout', '-q', 'main');
    repo.write({ 'a.src': '', 'pawl.json': { ...POLICY, exclude: [] } }).accept();
    repo.git('checkout', '-q', 'topic');
    expect(judge(repo)).toMatchObject({ status: 0, loosened: [] });
  });
});

test('dropping an entry whose finding remains is rejected, as it would be after the merge', () => {
  const repo = pullRequest({});
  repo.commit({ 'pawl.baseline': repo.read('pawl.baseline').replace(`${entriesOf(repo)[0]}\n`, '') });
  expect(judge(repo)).toMatchObject({ status: 1, blocking: { length: 1 }, loosened: [] });
});

test('a branch from before Pawl came is judged by the base’s policy', () => {
  const repo = lintedRepo(FILES);
  repo.commit({ 'pawl.json': null, 'pawl.baseline': null });
  repo.git('branch', 'topic');
  repo.write({ 'pawl.json': LINT_POLICY }).accept();
  repo.git('checkout', '-q', 'topic');
  repo.commit({ 'notes.txt': 'hello\n' });
  expect(judge(repo)).toMatchObject({ status: 0, loosened: [] });
  repo.commit({ 'new.src': 'legacy(5);\n' });
  expect(judge(repo).blocking).toEqual(['new.src:1']);
});
