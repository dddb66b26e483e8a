import { expect, test } from 'vitest';
import { renderAzure } from '../../src/report/azure.ts';
import { renderGitlab } from '../../src/report/gitlab.ts';
import { sampleResult } from './sample-result.ts';

const HOSTILE = '50%0A\n##vso[task.complete result=Succeeded] ##[error]';

test('GitLab gets what is new, each with a file and a line', () => {
  const findings = [
    { message: HOSTILE },
    { status: 'baselined' },
    { status: 'notice', path: null, line: null, fingerprint: '1:1' },
  ];
  const text = renderGitlab(sampleResult(findings, ['It crashed.']));
  expect(text).not.toContain('##');
  const nowhere = { path: 'pawl.json', lines: { begin: 1 } };
  expect(JSON.parse(text)).toMatchObject([
    { severity: 'blocker', description: 'Pawl could not decide: It crashed.', location: nowhere },
    {
      severity: 'major',
      description: HOSTILE,
      check_name: 'warnings/W1',
      fingerprint: '0:1',
      location: { path: 'a.c', lines: { begin: 3 } },
    },
    { severity: 'info', location: nowhere },
  ]);
});

test('Azure gets a command a finding, in which a user’s text is inert', () => {
  const findings = [
    { path: 'a;b].c', message: HOSTILE },
    { status: 'baselined' },
    { status: 'notice', path: null, line: null, column: null },
  ];
  const [error, warning, end] = renderAzure(sampleResult(findings)).split('\n');
  expect(error).toContain(
    '##vso[task.logissue type=error;sourcepath=a%3Bb%5D.c;linenumber=3;columnnumber=5;code=warnings/W1;]50%AZP250A%0A',
  );
  expect(error.match(/##(?:vso)?\[/g)).toHaveLength(1);
  expect([warning, end]).toEqual(['##vso[task.logissue type=warning;code=warnings/W1;]Bad.', '']);
});
