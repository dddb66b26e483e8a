import { expect, test } from 'vitest';
import { renderAnnotations } from '../../src/report/annotations.js';
import { Repo } from '../support/repo.js';
import { sampleResult } from './sample-result.js';

const render = (findings, errors?) => renderAnnotations(sampleResult(findings, errors));

test('a finding is annotated as exactly as it is placed, and known debt is not', () => {
  expect(
    render([
      { remedy: 'Fix it.' },
      { line: null },
      { path: null, status: 'notice' },
      { status: 'baselined' },
    ]),
  ).toBe(
    '::error file=a.c,line=3,col=5,title=Pawl warnings/W1::Bad.%0AFix it.\n' +
      '::error file=a.c,title=Pawl warnings/W1::Bad.\n' +
      '::notice title=Pawl warnings/W1::Bad.\n',
  );
});

test('paths and messages cannot end the command or begin another', () => {
  expect(render([{ path: 'a,b:%\n.c', message: '100%0A\r\n::stop-commands::x ##[error]' }])).toBe(
    '::error file=a%2Cb%3A%25%0A.c,line=3,col=5,title=Pawl warnings/W1::100%250A%0D%0A: :stop-commands::x ## [error]\n',
  );
});

test('the runner’s limits are kept, and why Pawl could not decide comes first', () => {
  const many = Array.from({ length: 30 }, (_, at) => ({
    status: at % 2 ? 'notice' : 'blocking',
    message: 'x'.repeat(9000),
  }));
  const lines = render(many, ['The tool crashed.']).trimEnd().split('\n');
  expect(lines[0]).toBe('::error title=Pawl could not decide::The tool crashed.');
  expect(lines.map((line) => line.split(' ')[0])).toEqual([
    ...Array(10).fill('::error'),
    ...Array(10).fill('::notice'),
  ]);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(4096);
});

test('--format github prints the annotations and then the report', () => {
  const { status, stdout } = new Repo({ 'a.txt': 'NOCHECKIN\n' }).pawl('check', '--format', 'github');
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/^::error file=a.txt,line=1,col=1,[^]*pawl: rejected/),
  ]);
});
