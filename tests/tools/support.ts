import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { takeSnapshot } from '../../src/check/snapshot.js';
import { readLog } from '../../src/logs/read-log.js';
import { lintedRepo as baselinedRepo } from '../support/lint.js';
import { ENV, scratchFolder } from '../support/repo.js';

/** Reads `content` as a tool's output. */
export function logOf(content, format?, folder = scratchFolder()) {
  const path = join(folder, 'output');
  writeFileSync(path, content);
  return readLog([path], format);
}

/** What is staged. */
export async function snapshotOf(repo) {
  const host = { cwd: repo.root, env: ENV, now: new Date(), progress: () => () => {} };
  return (await takeSnapshot({ staged: true }, host)).snapshot;
}

export function summary({ path, line, column, severity, rule }) {
  return `${path}:${line}:${column} ${severity} ${rule}`;
}

/** Warns of each line that says "smell", in the files it is given or else in src/, and exits 1 if any does. */
export const LINTER = String.raw`
printf '%s\0' "$@" >> .git/calls; echo >> .git/calls
[ $# -gt 0 ] || set -- src/*
exec awk '/smell/ { print FILENAME ":" FNR ":1: warning: it smells [-Wsmell]"; found = 1 } END { exit found }' "$@"
`;

/** A committed repository whose one tool is LINTER, with one finding in its baseline. */
export function lintedRepo(tool = {}, files = {}) {
  const policy = { tools: { lint: { run: 'sh lint.sh', format: 'gcc', ...tool } } };
  return baselinedRepo(
    { 'lint.sh': LINTER, 'src/old.c': 'old smell\n', 'src/a.c': 'one\ntwo\n', ...files },
    policy,
  );
}

export function sarifOf(...results) {
  return {
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'lint' } },
        results: results.map(([uri, startLine]) => ({
          ruleId: 'R1',
          message: { text: 'Bad.' },
          locations: [{ physicalLocation: { artifactLocation: { uri }, region: { startLine } } }],
        })),
      },
    ],
  };
}
