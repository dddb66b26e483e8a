import { expect, test } from 'vitest';
import { NOW, PAWL, Repo, scratchFolder } from '../support/repo.js';
import { check } from './support.js';

test('a half-hour bomb passes now and blocks in half an hour', () => {
  const repo = new Repo();
  const { stdout } = repo.pawl('bomb', '30m', 'trying a cache', '--now', NOW);
  expect(stdout).toBe('// HACK until 2026-06-15T12:30Z: trying a cache\n');
  repo.write({ 'a.ts': stdout });
  expect(check(repo, '--now', '2026-06-15T12:29Z').status).toBe(0);
  expect(check(repo, '--now', '2026-06-15T12:30Z').status).toBe(1);
});

test('a span counts from the policy’s day, which is already the 16th', () => {
  const repo = new Repo({ 'pawl.json': { timeZone: 'Pacific/Kiritimati' } });
  for (const [when, date] of [
    ['2w', '2026-06-30'],
    ['1mo', '2026-07-16'],
    ['3 hours', '2026-06-15T15:00Z'],
    ['March 3, 2027', '2027-03-03'],
  ])
    expect(repo.pawl('bomb', when, 'two\nlines', '--now', NOW).stdout).toBe(
      `// HACK until ${date}: two lines\n`,
    );
});

test('it needs no repository', () => {
  const args = [PAWL, 'bomb', '1d', 'old', 'prices', '--now', NOW];
  expect(new Repo().run(process.execPath, args, { cwd: scratchFolder() }).stdout).toBe(
    '// HACK until 2026-06-16: old prices\n',
  );
});

test('what cannot be a deadline is refused, with the cause', () => {
  const repo = new Repo({ 'pawl.json': { gates: { bombs: { maxDays: 90 } } } });
  for (const [args, cause] of [
    [['soon', 'x'], 'expected a span'],
    [['2027-02-30', 'x'], 'no such date'],
    [['3/9/2027', 'x'], 'Write 2027-03-09 or 2027-09-03'],
    [['2020-01-01', 'x'], 'already passed'],
    [['1y', 'x'], '"maxDays" allows 90'],
    [['2w'], 'Usage: pawl bomb WHEN TEXT'],
  ])
    expect(repo.pawl('bomb', ...[args].flat(), '--now', NOW)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
});
