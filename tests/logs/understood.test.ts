import { expect, test } from 'vitest';
import { isCrash, requireUsable } from '../../src/tools/outcome.js';
import { logOf } from '../tools/support.js';

const WARNING = 'a.c:1:1: warning: unused [-Wunused]';

/** Why Pawl refuses this output, or null. */
function refusal(text, format?, run = 'lint') {
  try {
    requireUsable(logOf(text, format), { format, run }, 'lint');
    return null;
  } catch (error) {
    return error.message;
  }
}

test.each([
  'src/a.lua:3:7: unused variable x',
  'C:\\My Code\\a.lua:3:7 - unused variable x',
  'web:lint: a.rb:3:1: C: Style/For: Prefer each.',
  'a.md:3 MD013/line-length Line length',
  'Dockerfile:3 DL3008 warning: Pin versions',
  'a.cc:12:  Missing space  [whitespace/braces] [4]',
  'A.cs(3,9): warning CS0168: Unused. [/a/A.csproj]',
  '  3:7  warning  Unexpected any  no-explicit-any',
  '  --> src/a.sol:3:7',
  '{"issues":[{"file":"a.x","line":3,"text":"bad"}]}',
  '{"diagnostics":[{"message":"bad","file":"a.x","line":3}]}',
])('%s is never passed over', (line) => {
  for (const text of [line, `${WARNING}\n${line}\nBuild succeeded.`])
    expect(refusal(text, 'gcc')).toContain('not recognised');
});

test.each([
  'a.txt:3: teh ==> the',
  '::warning file=a.x,line=3::bad',
  '<violation beginline="3" rule="R">',
  'a.f90:3:4:',
])('%s is not clean when nothing else was read', (line) => {
  expect(refusal(line, 'gcc')).toContain('not recognised');
  expect(refusal(`${WARNING}\n${line}`, 'gcc')).toBeNull();
});

test('chatter is not taken for diagnostics', () => {
  const chatter = String.raw`In file included from a.c:1:2:
                 from b.h:3:
a.h:4:2:   required from here
a.h:4:2: note: declared here
a.h:4:2: Anmerkung: hier
a.h(2,1): message : see declaration
A.cs(1,1): info IDE0005: Unneeded.
    inlined from 'f' at a.c:3:5:
rules.mk:12: recipe for target 'x' ignored
gen.py:12: DeprecationWarning: imp is deprecated
/w/node_modules/x/a.js:1:1: something odd
    at f (/w/a.js:1:2)
    a_test.go:12: took 3s
INFO Server.java:40 started
Listening on example.com:8080
Downloaded org.a:b.c:1.2:3 (4 kB)
12:30:45 done
{
  src/c.ts:1:1`;
  for (const format of ['gcc', 'msbuild', 'tsc', 'javac'])
    expect(refusal(chatter, format), format).toBeNull();
});

test('a pattern must read every diagnostic, or drop it by its severity', () => {
  const format = String.raw`^(?<path>\S+):(?<line>\d+):\d+: (?<severity>[WI]): (?<message>.*)`;
  expect(refusal('a.x:1:1: W: one\na.x:2:1: I: two', format)).toBeNull();
  expect(refusal('a.x:1:1: W: one\na.x:2:1: C: two', format)).toContain('a.x:2:1: C: two');
});

const maven = (count) =>
  `[INFO] Compiling 1 source file\n${'[WARNING] /w/A.java:[1,1] raw type\n'.repeat(count)}[INFO] ------\n`;

test.each([
  ['Note: Some input files additionally use or override a deprecated API.', '-Xmaxwarns'],
  ['[INFO] /w/A.java: /w/A.java has additional uses or overrides of a deprecated API.', '-Xmaxwarns'],
  [maven(3) + maven(100), '-Xmaxwarns'],
  ['a.cpp(9): fatal error C1003: error count exceeds 100; stopping compilation', 'MSVC'],
  ['ld.lld: error: too many errors emitted, stopping now', '--error-limit=0'],
  ['./a.go:3:1: too many errors', '-gcflags=-e'],
  ["1:02:03 PM - Skipping build of project '/w/b' because its dependency '/w/a' has errors", '5.6'],
  ['Found 2 warnings and 0 errors.', 'counts 2 diagnostics, but lists 0'],
  ['1797743836738 START "/w"', 'stopped before its summary'],
])('a list is cut short (%#)', (text, said) => {
  expect(refusal(text)).toContain(said);
});

test('a list that only looks cut short passes', () => {
  expect(refusal(maven(99) + maven(101))).toBeNull();
  expect(refusal(maven(100), 'javac', 'mvn -Dargs=-Xmaxwarns')).toBeNull();
  expect(refusal('Found 2 warnings and 0 errors.', 'oxlint', 'oxlint --quiet')).toBeNull();
  expect(logOf('100 warnings', 'javac')).toMatchObject({
    shortfall: null,
    doubt: expect.stringContaining('-Xmaxwarns'),
  });
});

test("a linter's notes explain its exit code, and a compiler's do not", () => {
  const crashes = (text, code = 1) => isCrash(code, [logOf(text, 'gcc')]);
  expect(crashes('a.sh:2:4: note: Double quote. [SC2086]')).toBe(false);
  expect(crashes('a.c:1:0: information: Include file not found. [missingInclude]')).toBe(false);
  expect(crashes('a.sh:2:4: note: Double quote. [SC2086]', 2)).toBe(true);
  expect(crashes('a.c:1:1: note: #pragma message: hello')).toBe(true);
});

const STYLE = 'a.c:1:9: style: Unused variable: u [unusedVariable]';
const FLAKE = "a.py:1:1: F401 'os' imported but unused";
const BULK = JSON.stringify([
  {
    filePath: 'a.js',
    messages: [],
    suppressedMessages: ['file', 'directive'].map((kind) => ({
      ruleId: kind,
      line: 1,
      suppressions: [{ kind }],
    })),
  },
]);

test.each([
  [`${WARNING}\n${STYLE}`, undefined, [undefined, 2]],
  [STYLE, 'gcc', [2]],
  [`${WARNING}\n${STYLE}`, 'cppcheck', [undefined, undefined]],
  [FLAKE, 'gcc', [2]],
  [FLAKE, undefined, [undefined]],
  ['  ! eslint(no-debugger): No.\n   ,-[a.js:1:1]', undefined, [2]],
  [BULK, 'eslint', [2]],
])(
  'a diagnostic belongs to the second edition only where the first passed without it (%#)',
  (text, format, editions) => {
    expect(logOf(text, format).diagnostics.map(({ since }) => since)).toEqual(editions);
  },
);

test('Pawl’s own warning that a clone has no hooks is no finding', () => {
  const log = logOf(
    '/r/.pawl/attach.targets(9,5): warning PAWL001: Pawl does not guard this clone.\n    1 Warning(s)\n',
    'msbuild',
  );
  expect([log.diagnostics, log.unread, log.shortfall]).toEqual([[], null, null]);
});

test.for(['Build succeeded with 2 warning(s) in 1.5s', '    2 Warning(s)'])(
  'MSBuild’s "%s" has to be met',
  (tally) => {
    const warning = (line) => `/r/A.cs(${line},1): warning CS0168: Unused.\n`;
    expect(logOf(warning(1) + tally, 'msbuild').shortfall?.cause).toContain(
      'counts 2 diagnostics, but lists 1',
    );
    expect(logOf(warning(1) + warning(2) + tally, 'msbuild').shortfall).toBeNull();
  },
);
