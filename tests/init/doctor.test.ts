// @module-tag costly
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Repo } from '../support/repo.ts';
import { initialise } from './support.ts';

test('it names what is guarded, what is not by choice, and what needs mending', () => {
  const repo = new Repo({ 'a.py': '', 'b/b.py': '', 'c.go': '' });
  const bare = repo.pawl('doctor');
  expect([bare.status, repo.git('status', '--porcelain', '--', 'pawl.*')]).toEqual([1, '']);
  for (const subject of ['policy', 'baseline', 'pre-commit'])
    expect(bare.stdout).toMatch(new RegExp(`^! not guarded +${subject}`, 'm'));

  repo.write({
    'b/lint': '#!/bin/sh\n',
    'pawl.json': `{
      "gates": { "bombs": { "enabled": false } },
      "tools": {
        "lint": { "run": "./lint {files}", "cwd": "b", "format": "gcc", "files": ["b/*.py"], "hook": "push" }
      }
    }`,
  });
  chmodSync(join(repo.root, 'b/lint'), 0o755);
  const set = initialise(repo);
  const well = repo.pawl('doctor');
  expect(well.status, well.output).toBe(0);
  for (const output of [set, well.stdout]) {
    expect(output).toMatch(/^ {2}guarded +markers, suppressions/m);
    expect(output).toMatch(/^ {2}not guarded +bombs +the policy turns it off/m);
    expect(output).toMatch(
      /^ {2}guarded +warnings: Python +lint \(before a push\); not 1 of 2 files, such as a\.py/m,
    );
    expect(output).toMatch(/^ {2}not guarded +warnings: Go +no tool checks it\n +Fix: .*go vet/m);
  }

  repo.git('mv', 'b', 'moved');
  const gone = repo.pawl('doctor');
  expect(gone.status).toBe(1);
  expect(gone.stdout).toMatch(/^! not guarded .* pawl\.json:4: The tool "lint" /m);
  expect(gone.stdout).not.toContain('commits here are guarded');
});

test('what rests on a file that git ignores is not called guarded', () => {
  const repo = new Repo({ '.gitignore': '.*\n!.gitignore\n*.baseline\n', 'package.json': {} });
  const output = initialise(repo);
  expect(output).toMatch(/^! not guarded +hooks in other clones +git ignores .*\.husky\/pre-commit/m);
  expect(output).toMatch(/^! not guarded +pull requests +git ignores .*pawl\.yml, pawl\.baseline/m);
  for (const [, fix] of output.matchAll(/Fix: Run: (.*)/g)) repo.run('sh', ['-c', fix]);
  expect(repo.pawl('doctor')).toMatchObject({ status: 0 });
});

test('a budget that is no number is refused before anything is written', () => {
  const repo = new Repo();
  expect(repo.pawl('init', '--budget', 'fast')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--budget: expected seconds'),
  });
  expect(repo.git('status', '--porcelain')).toBe('');
});

test('Ctrl-C while a tool is tried ends init, and is not taken for that tool’s failure', () => {
  const repo = new Repo({
    'pawl.json': { tools: { slow: { run: 'kill -INT $PPID; sleep 600' } } },
    'pawl.baseline': '# pawl baseline, version 1\n',
  });
  expect(repo.pawl('init')).toMatchObject({ status: 2, stderr: expect.stringContaining('was interrupted') });
  expect(repo.git('status', '--porcelain', '--', '.github')).toBe('');
});
