import { describe, expect, test } from 'vitest';
import { hasFuse } from '../../src/gates/bombs/has-fuse.js';
import { SourceFile } from '../../src/text/source-file.js';
import { bombsIn, fusesIn, lines, summaries } from './support.js';

const DEADLINES = `
  HACK until DATE
  HACK until: DATE
  HACK: until DATE
  HACK - until DATE - retry twice
  HACK(kim) until DATE: retry twice
  HACK (until DATE): retry twice
  HACK until (DATE)
  HACK until [DATE]
  HACK UNTIL DATE
  HACK_UNTIL DATE
  hack until DATE
  Hack until DATE
  HACK till DATE
  HACK until at least DATE
  HACK: retry twice until DATE
  HACK: pin the version, until DATE
  HACK: valid until DATE
  HACK expires DATE
  HACK, expires on DATE
  HACK: double the timeout (expires DATE)
  HACK: this expires on DATE
  HACK(expires=DATE)
  HACK(kim, expires: DATE)
  This is an ugly hack until DATE
  Temporary until DATE
  TEMP until DATE
  TEMP: verbose logging until DATE
  Temporary workaround until DATE
  Temporarily disabled until DATE
  Workaround for the proxy until DATE
  WORKAROUND until DATE
  KLUDGE until DATE
  XXX until DATE
  XXX: by DATE
  FIXME by DATE
  FIXME before DATE: wrong rounding
  FIXME: expires DATE
  FIXME(#123) by DATE
  FIXME ABC-123: by DATE
  @todo by DATE
  @todo remove after DATE
  todo: remove after DATE
  ToDo by DATE
  TODO by DATE: split this
  TODO BY DATE
  TODO-BY: DATE
  TODO(by DATE)
  TODO(by: DATE)
  TODO(kim) by DATE
  TODO(kim): by DATE, move to the new client
  TODO(kim by DATE): move
  TODO(kim, by DATE): move
  TODO(@kim until DATE)
  TODO @kim by DATE
  TODO kim: by DATE
  TODO (kim, 2019-03-01): remove after DATE
  TODO 2019-03-01: remove after DATE
  TODO [by DATE]
  TODO [until DATE]
  [TODO] by DATE
  TODO due DATE
  TODO(due: DATE) tidy
  TODO: deadline DATE
  TODO: tidy this. Due DATE.
  TODO: split the class (by DATE)
  TODO: split the class, by DATE
  TODO: split this class by DATE
  TODO no later than DATE
  TODO after DATE: drop the old column
  TODO(after DATE): old column
  TODO: after DATE, remove the fallback
  TODO: After DATE we can delete the fallback
  TODO: on DATE, remove the banner
  TODO [DATE]
  TODO[DATE]: x
  TODO: [DATE] x
  TODO [ DATE ]
  todo [DATE]
  FIXME [DATE]
  XXX [DATE]
  HACK [DATE]
  @todo [DATE]
  TODO (kim) [DATE]: x
  TODO @kim [DATE]: x
  TODO [ABC-123] [DATE]
  TODO [kim, DATE]
  TODO: remove after DATE
  TODO: Remove by DATE
  TODO remove before DATE
  TODO: remove on DATE
  TODO: remove on or after DATE
  TODO: remove any time after DATE
  TODO: remove-after DATE
  TODO(remove-by: DATE)
  TODO(kim, remove after DATE)
  TODO: remove this hack after DATE
  TODO: remove this workaround after DATE.
  TODO: remove these two lines after DATE
  TODO: remove the legacy column after DATE
  TODO: remove the old columns after DATE
  TODO: remove support for v1 tokens after DATE
  TODO: remove from the menu after DATE
  TODO: remove when the import is done, after DATE
  TODO: remove once everyone has upgraded (after DATE)
  TODO: delete after DATE
  TODO: drop after DATE
  TODO: revert this by DATE
  TODO: clean up after DATE
  TODO: get rid of this before DATE
  TODO: uncomment after DATE
  TODO: re-enable this test after DATE
  TODO: fix before DATE
  TODO: fix this by DATE
  TODO: revisit after DATE
  TODO: migrate to v2 before DATE
  TODO: we should remove this after DATE
  TODO: we need to upgrade by DATE
  TODO: must be fixed by DATE
  TODO: this can go after DATE
  TODO: this will be removed after DATE
  TODO: old client. Remove after DATE.
  TODO: keep until DATE
  TODO: keep this until DATE
  TODO: only needed until DATE
  FIXME: skipped until DATE
  FIXME: this test is disabled until DATE
  remove after DATE
  Remove this after DATE
  REMOVE AFTER DATE
  REMOVE_AFTER: DATE
  REMOVEME after DATE
  remove me after DATE
  Remove this by DATE
  Remove this on DATE
  Delete after DATE
  Please remove this block after DATE
  Remove the workaround after DATE
  @deprecated Remove after DATE
  old path remove after DATE
  TODO: remove this (and its test) after DATE
  TODO: remove the banner on DATE
  TODO: remove after \`DATE\`
  TODO: remove A, B and C after DATE
  TODO: before DATE we must move
  Remove completely after DATE
  If not needed remove after DATE
  HACK until DATE because the API was slow
  FIXME by DATE, this was rushed
  HACK: fake data until DATE
  TODO: use mock data until DATE
  TODO: remove the test data after DATE
  TODO: remove after "DATE"
  NOTE: remove this after DATE
  Old clients send this (remove after DATE)
  Old clients send this, remove after DATE
  Old clients send this - remove after DATE
  Can be removed after DATE
  This can safely be deleted after DATE
  This shim should be removed by DATE
  To be removed after DATE
  Safe to remove after DATE
  After DATE, remove this
  HACK: cache disabled until DATE
  HACK: errors swallowed here until DATE
  HACK: logs redirected to stdout until DATE
  HACK: the fallback used until DATE
  HACK: the test skipped on CI until DATE
  HACK: we pinned the version until DATE
  HACK: accept expired tokens until DATE
  HACK: ignore failed uploads until DATE
  HACK: the parser accepts expired tokens until DATE
  HACK: the old shared client retries until DATE
  HACK: the API returned null so we retry until DATE
  HACK: the API returned null, retry until DATE
  HACK: this is handled here until DATE
  TODO: replace this by DATE
  TODO: replace the null check by DATE
  TODO: docs by DATE
  TEMP: needs a proper fix by DATE
  TEMP: verbose logging, remove by DATE
  TODO: Add feature [DATE]
  TODO: check the bounds [DATE]
  FIXME (kim): wrong rounding [DATE].
  TODO: migrate to v2 by [DATE]
  After DATE this can be removed
`;

const OTHER_DATES = `
  TODO DATE
  TODO: DATE fill this in
  TODO DATE: remove this
  TODO(DATE): remove this
  TODO (abc, DATE): check the bounds
  TODO(abc DATE)
  TODO [abc DATE]
  [TODO DATE] check
  TODO by kim DATE
  TODO by kim on DATE
  TODO on DATE by kim
  TODO: added by kim, DATE
  TODO: added on DATE
  TODO: as of DATE this is slow
  TODO: check the bounds - kim [DATE]
  TODO: check the bounds, added [DATE]
  TODO: check the bounds, noted by kim [DATE]
  TODO: broken since [DATE]
  TODO: handle orders placed before [DATE]
  TODO: read rates[DATE]
  TODO: the row [DATE] is wrong
  HACK: retry twice [DATE]
  Shows the todo list [DATE]
  TODO: migrate users who signed up before DATE
  TODO: migrate users who signed up by DATE
  TODO: remove anyone who left before DATE
  TODO: migrate accounts opted out before DATE
  HACK: the API returned null until DATE
  HACK: old clients sent seconds until DATE
  HACK: server threw on empty lists until DATE
  HACK: clients rounded amounts until DATE
  HACK: this field held local time until DATE
  HACK: v1 stored cents until DATE
  Workaround because the billing service used local time until DATE
  TODO: replace null by DATE
  TODO: replace the missing value by DATE
  TODO: replace DateTime.MinValue by DATE
  Temp: sales by DATE
  TEMP: open tickets by DATE
  TODO: total revenue by DATE
  TODO: check the bounds (DATE)
  TODO: handle the range [DATE, DATE]
  TODO: handle orders placed before DATE
  TODO: handle orders before DATE
  TODO: handle old orders (before DATE)
  TODO: handle orders placed by DATE
  TODO: support dates after DATE
  TODO: fix dates before DATE
  TODO: fix the parser for input before DATE
  TODO: fix totals before DATE
  TODO: update prices after DATE
  TODO: migrate accounts created before DATE
  TODO: remove rows created after DATE
  TODO: remove orders placed before DATE
  TODO: remove duplicates before DATE
  TODO: delete records before DATE
  TODO: delete everything before DATE
  TODO: delete old rows (before DATE)
  TODO: remove it if the stamp is after DATE
  TODO: remove the column added on DATE
  TODO: remove the hack from DATE
  TODO: revert the change made on DATE
  TODO: sort by DATE
  TODO: why does this fail after DATE?
  TODO: after DATE the format changed
  TODO: before DATE prices were in cents
  TODO: prices are valid until DATE
  TODO: this API was free until DATE
  TODO: backfill the data until DATE
  TODO: load events from 2018 until DATE
  TODO: the test certificate expires DATE
  TODO: do not remove before DATE
  FIXME: broken since DATE
  FIXME: this worked until DATE
  FIXME: wrong for invoices issued after DATE
  HACK DATE kim
  HACK (DATE): retry
  HACK added DATE
  HACK: the feed was broken until DATE
  HACK: rows before DATE have no id
  HACK: treat orders placed until DATE as paid
  We added this hack before DATE
  The hackathon runs until DATE
  The todos are due DATE
  todoList until DATE
  Temporary files before DATE are ignored
  The temp table holds sales until DATE
  Valid until DATE
  Expires DATE
  The certificate expires on DATE
  The offer runs until DATE
  Removed on DATE
  This was removed after DATE
  Do not remove before DATE
  Don't remove this before DATE
  TODO: explain the sales drop after DATE
  Removed the hack that we needed until DATE
  TODO: remove this (added by kim on DATE)
  TODO: remove this - kim on DATE
  TODO: remove the workaround for the outage on DATE
  TODO: remove this, not necessary as of DATE
  TODO: fix this, it goes wrong after DATE
  TODO: fix the overflow after DATE
  HACK: before DATE, ids are strings
  So "until DATE" is quoted, like this hack "until DATE"
  Never delete after DATE
  Remove entries before DATE
  Remove all logs after DATE
  Remove outliers after DATE
  Remove those created after DATE
  Delete it if it was made before DATE
  drop before DATE
  Records can be deleted after DATE
  Last changed by kim on DATE
  Write "HACK until DATE" to set a deadline
  For example \`TODO [DATE]\`
  const sample = '// HACK until DATE';
  const first = this.todo[DATE];
`;

describe('a date is a deadline only when the comment says so', () => {
  const read = (words) => fusesIn(`// ${words.replaceAll('DATE', '2026-01-15')}\n`);
  // The first edition read all of these, so none of them may wait for a policy to opt in.
  test.each(lines(DEADLINES))('deadline: %s', (words) =>
    expect(summaries(`// ${words.replaceAll('DATE', '2026-01-15')}\n`)).toEqual(['2026-01-15']),
  );
  test.each(lines(OTHER_DATES))('none: %s', (words) => expect(read(words)).toEqual([]));
});

describe('comments of several lines', () => {
  const placed = (text, path) => bombsIn(text, path).map(({ line, fuse }) => `${line} ${fuse.label}`);

  test.each([
    ['// TODO: remove this after\n// 2026-01-15\n', ['1 2026-01-15']],
    ['/*\n * TODO: remove this fallback\n * after January 15,\n * 2026.\n */', ['2 2026-01-15']],
    ['// TODO: the old client needs this.\n// Remove after 2026-01-15.\n', ['2 2026-01-15']],
    ['// The old client needs this\n// remove after 2026-01-15\n', ['2 2026-01-15']],
    ['/**\n * TODO [2030-01-01]: a\n * TODO [2020-01-01]: b\n */', ['2 2030-01-01', '3 2020-01-01']],
    ['// HACK until 2030-01-01; FIXME by 2020-01-01', ['1 2030-01-01', '1 2020-01-01']],
    ['// TODO [2030-01-01, 2020-01-01]', ['1 2030-01-01', '1 2020-01-01']],
    ['// HACK until 2030-01-01 (added 2020-01-01)', ['1 2030-01-01']],
    ['// HACK until 2030-01-01: orders before 2020-01-01 have no id', ['1 2030-01-01']],
    ['// HACK until 2030-01-01\n// The old rate applies until 2020-01-01', ['1 2030-01-01']],
    ['// TODO\n//\n// Until 2020-01-01 the rate is fixed', []],
    ['// TODO: tidy\nrun();\n// due 2020-01-01', []],
    ['// TODO: remove after\nrun(2020-01-01);', []],
  ])('%j', (text, expected) => expect(placed(text)).toEqual(expected));

  test('a docstring is a comment, but its examples and other long strings are not', () => {
    const text = [
      'def f():',
      '    """Reads the feed.',
      '',
      '    TODO: remove after 2020-01-01',
      '    >>> scan(x)  # HACK until 2020-02-02',
      '    """',
      '    sample = """',
      '    TODO: remove after 2020-03-03',
      '    """',
    ].join('\n');
    expect(placed(text, 'a.py')).toEqual(['4 2020-01-01']);
  });
});

test.each([
  ['TODO(kim): remove after DATE', 'kim'],
  ['TODO(billing, remove by DATE): old column', 'billing'],
  ['TODO(@org/team) by DATE', '@org/team'],
  ['TODO @kim [DATE]', '@kim'],
  ['TODO kim: by DATE', 'kim'],
  ['TODO(kim by DATE)', 'kim'],
  ['TODO(kim@example.com) by DATE', 'kim@example.com'],
  ['TODO(Zoë Kim) by DATE', 'Zoë Kim'],
  ['TODO [kim, DATE]', 'kim'],
  ['TODO [DATE] (kim): x', 'kim'],
  ['HACK until DATE @kim: x', '@kim'],
  ['HACK until DATE (kim)', 'kim'],
  ['HACK until DATE: x (@kim)', '@kim'],
  ['HACK until DATE: x, owner: kim.', 'kim'],
  ['TODO(ABC-123): remove after DATE', undefined],
  ['TODO(#12) by DATE', undefined],
  ['TODO(b/1234) by DATE', undefined],
  ['TODO(2019-03-01): remove after DATE', undefined],
  ['TODO(remove after DATE)', undefined],
  ['HACK until DATE: needs @types/node', undefined],
])('the owner of %s', (words, owner) => {
  expect(bombsIn(`// ${words.replace('DATE', '2026-01-15')}`).map((bomb) => bomb.owner)).toEqual([owner]);
});

test.each([
  ['TODO [>=2]', ['>=2']],
  ['TODO [> 1.2.3-beta.1]: x', ['>1.2.3-beta.1']],
  ['FIXME [+react, -@scope/old]', ['+react', '-@scope/old']],
  ['TODO (kim) [Serilog.Sinks.File@>=3]', ['Serilog.Sinks.File@>=3']],
  ['TODO [engine:node@>=22]', ['engine:node@>=22']],
  ['TODO [2030-01-01, +q2]', ['2030-01-01', '+q2']],
  ['HACK until [+react]', ['+react']],
  ['TODO [+1] [-v] [x] [perf] [#12]', []],
  ['TODO: support items[-index] and [+flag]', []],
  ['TODO: Add unicorns [>=1.0.0]', ['>=1.0.0']],
  ['TODO: use hooks [+react, -preact]', ['+react', '-preact']],
  ['TODO: drop the shim [engine:node@>=22] soon', ['engine:node@>=22']],
  ['TODO [2030-01-01]: tidy [2020-01-01]', ['2030-01-01']],
  ['TODO: check items[0] and a[-1]', []],
  ['TODO: check a[-last]', []],
  ['TODO: add the option [-force]', []],
  ['TODO: check the count [>=1]', []],
  ['TODO: keep it positive [>0]', []],
  ['usage: tool [-abc]', []],
  ['HACK until #123', ['#123']],
  ['HACK: retry until #123 is fixed', ['#123']],
  ['Skipped until issue #123 is closed', ['#123']],
  ['until #123', ['#123']],
  ['TODO: remove after #123', ['#123']],
  ['TODO: remove once #123 is fixed', ['#123']],
  ['TODO until org/repo#7', ['org/repo#7']],
  ['HACK until https://github.com/org/repo/issues/7#issuecomment-1', ['org/repo#7']],
  ['HACK until <https://git.example.com/org/repo/pull/7>', ['org/repo#7']],
  ['TODO(#123): tidy', []],
  ['TODO: see #123', []],
  ['TODO: slow after #123', []],
  ['FIXME: caused by #123', []],
  ['This was broken until #123', []],
  ['A comment may say "until #123" too', []],
  ['Fade until #123abc', []],
])('other fuses: %s', (words, expected) => expect(fusesIn(`// ${words}`)).toEqual(expected));

test('a tag has a fuse when a deadline follows it, even on a later line', () => {
  const text =
    '// TODO: tidy\n\n// TODO: the old client.\n// Remove after 2030-01-01\n\n// TODO [+react]\n// TODO(2020-01-01)';
  const file = new SourceFile('a.ts', text);
  expect([...text.matchAll(/TODO/g)].map(({ index }) => hasFuse(file, index))).toEqual([
    false,
    true,
    true,
    false,
  ]);
});
