import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { code, codeBlock, prose } from '../../../src/github/review/markdown.js';
import { printable, printableJson } from '../../../src/text/printable.js';
import { MARKER, Project } from '../support/project.js';

const markdown = new MarkdownIt({ html: true, linkify: true });

const PIECES = [
  '@someone @org/team #12 GH-12 a/b#1 :smile: https://x.example www.x.example a@x.example'.split(' '),
  '<b> </code> &#64;x [a](b) ![a](b) [^1] $x$ ** _ ~~ ` `` ``` ~~~ \\ | ( " word é'.split(' '),
  ['<img src=x>', '<!-- pawl 0 summary -->', '\n', '\r', '\n\n# ', ' ', '    ', '\u202e', '\u00a0'],
].flat();
const anyText = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(''));

test('whatever the text, it renders as words and code and nothing else', () => {
  const property = fc.property(anyText, (text) => {
    const source = `Start ${prose(text)} and ${code(text)} end\n\n${codeBlock(text)}\n\nAfter`;
    const outsideCode = markdown.render(source).replace(/<code>[^<]*<\/code>/g, '');
    expect(outsideCode).toMatch(
      /^<p>Start(?:[\p{L}\d (:]|&quot;)* end<\/p>\n<pre><\/pre>\n<p>After<\/p>\n$/u,
    );
    expect(source).not.toMatch(/@\w|<!--|-->/);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('an ordinary message stays readable', () => {
  expect(prose('The policy excludes "vendor/**" (reason given: it isn’t ours). Use `fresh()`.')).toBe(
    'The policy excludes "`vendor/**`" (reason given: it isn’t ours). Use `fresh()`.',
  );
});

test('a runner finds no command in JSON, and a reader of it the text as it was', () => {
  const text = '###[error] \\##[group] ##VSO[task.complete]';
  expect(printableJson({ [text]: text })).not.toMatch(/##(?:vso)?\[/i);
  expect(JSON.parse(printableJson({ [text]: text }))).toEqual({ [text]: text });
  expect(printable(text)).toBe('### [error] \\## [group] ## VSO[task.complete]');
});

test('hostile paths and lines mention no one, inject nothing and issue no command', async () => {
  const project = await Project.create();
  const hostile =
    '@someone <img src=x> ``` [a](https://x.example) <!-- pawl 0 fixed --> ##[error]x %0A::stop-commands::x';
  const { output, jobSummary } = await project
    .push({
      '::warning::@someone <b>`).c': `${MARKER} ${hostile}\n// HACK until 2020-01-01 ${hostile}\n`,
      'a\n::add-mask::b.txt': Buffer.from(`\ufeff${MARKER}\n`, 'utf16le'),
    })
    .run();

  expect(project.commented).toHaveLength(2);
  for (const body of [jobSummary, project.summary, ...project.github.lineComments.map((each) => each.body)]) {
    const html = markdown.render(body.replace(/^<!-- pawl .*\n/, '')).replace(/<code>[^<]*<\/code>/g, '');
    expect(html.replace(/<a href="https:\/\/github\.example\/owner\/repo\/blob\/[^"]*">/g, '')).not.toMatch(
      /@|<(a|b|img|!--)\b|<!/,
    );
  }
  expect(output.match(/^\s*::[\w-]+|##\[/gm)).toEqual(['::error', '::error', '::error']);
});
