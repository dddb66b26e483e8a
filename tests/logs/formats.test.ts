import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { identityOf } from '../../src/logs/identity.js';
import { Locator } from '../../src/tools/locate.js';
import { FORMAT_NAMES } from '../../src/logs/format-names.js';
import { scratchFolder } from '../support/repo.js';
import { SAMPLES } from './samples.js';
import { logOf, sarifOf, summary } from '../tools/support.js';

const eachLine = (change) => (text) => text.split('\n').map(change).join('\n');
const SAVED_AS = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-32': (text) =>
    Buffer.from(Uint32Array.from(`\ufeff${text}`, (character) => character.codePointAt(0)).buffer),
  colour: eachLine((line) => `\x1b[33;1m${line}\x1b[0m\x1b[K`),
  'Actions timestamps': eachLine((line) => `2026-01-02T03:04:05.1234567Z ${line}`),
  'Jenkins timestamps': eachLine((line) => `[2026-01-02T03:04:05.123Z] ${line}`),
  'node numbers': eachLine((line) => `03:04:05    12:3>${line}`),
};

describe.each(SAMPLES)('%s (%s)', (_name, format, text, expected) => {
  test('is read, named or detected', () => {
    for (const named of [format, undefined]) {
      const log = logOf(text, named);
      expect(log.fault).toBeNull();
      expect(log.diagnostics.map(summary)).toEqual(expected);
      expect(log.formats).toEqual([format]);
    }
  });

  test('reads the same however it was saved', () => {
    const { diagnostics } = logOf(text, format);
    for (const [way, save] of Object.entries(SAVED_AS))
      expect(logOf(save(text), format).diagnostics, way).toEqual(diagnostics);
  });
});

test('a log of two compilers gives the diagnostics of both', () => {
  const log = logOf('a.ts(1,1): error TS2304: No.\nb.cs(2,2): warning CS0168: Unused.\nc.c:3:3: warning: hm');
  expect(log.formats).toEqual(['tsc', 'gcc', 'msbuild']);
  expect(log.diagnostics).toHaveLength(3);
});

test('no character or line end is split where the file is read in pieces', () => {
  const lines = Array.from({ length: 9000 }, (_, index) => `a.ts(${index + 1},1): error TS1: é€😀\r\n  more`);
  for (const save of [(text) => text, SAVED_AS['UTF-16'], SAVED_AS['big-endian UTF-16']]) {
    const { diagnostics } = logOf(save(lines.join('\r\n')), 'tsc');
    expect(diagnostics.filter(({ message }) => message === 'é€😀\nmore')).toHaveLength(9000);
  }
});

test('a line of many megabytes hides nothing after it', () => {
  const long = ['x', ' ', ': ', '(1', '[', '"', '{"a":', 'error '].map((piece) => piece.repeat(400_000));
  const log = logOf(`${long.join('\n')}\na.c:1:1: warning: ${'y'.repeat(100_000)} [-Wlong]`);
  expect(log.diagnostics.map(summary)).toEqual(['a.c:1:1 warning -Wlong']);
});

test('a line in a legacy code page spoils no other, and a no-break space is a space', () => {
  const lines = [
    Buffer.from('a.c:1:1: attention\xa0: déjà\r\n', 'latin1'),
    Buffer.from('b.c:1:1: warning: größer\n'),
  ];
  expect(logOf(Buffer.concat(lines)).diagnostics.map(({ message }) => message)).toEqual(['déjà', 'größer']);
});

test('a regular expression is a format', () => {
  const format = String.raw`^(?P<file>[^|]+)\|(?<line>\d+)\|(?<severity>\w+)\|(?<rule>\w+)\|(?<message>.*)`;
  const log = logOf('a.py|3|E|F401|unused\nnoise\nb.py|4|info|I1|fyi\n', format);
  expect(log.diagnostics.map(summary)).toEqual(['a.py:3:null error F401']);
});

test.each([
  ['sarif', JSON.stringify(sarifOf(['a', 1])).slice(0, -9), 'cut short'],
  [undefined, '{"runs": [{"results": [oops]}]}', 'damaged'],
  ['sarif', '', 'empty'],
  ['sarif', '{"error": "quota"}', 'not in the format sarif'],
  ['eslint', 'Cannot find module', 'not in the format eslint'],
  ['sarif', '{"runs":[{"invocations":[{"executionSuccessful":false}],"results":[]}]}', 'did not finish'],
  ['checkstyle', '<checkstyle><file name="a">', 'cut short'],
  ['gcc', Buffer.from([0, 1, 2, 3, 0, 0, 1, 2]), 'not text'],
])('%s output that is no full account is a fault (%#)', (format, content, cause) => {
  expect(logOf(content, format).fault).toContain(cause);
});

test('damaged output never throws, and gives only well-formed diagnostics', () => {
  const folder = scratchFolder();
  const piece = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom(':', '(', '\n', '"', '[', '}', '-1', '0', 'null', '%'),
  );
  const damaged = fc
    .tuple(fc.constantFrom(...SAMPLES), fc.array(fc.tuple(fc.nat(2000), fc.nat(12), piece), { maxLength: 6 }))
    .map(([[, , text], edits]) =>
      edits.reduce(
        (now, [at, cut, put]) => now.slice(0, at % now.length) + put + now.slice((at % now.length) + cut),
        text,
      ),
    );
  const key = fc.constantFrom(
    ...'runs results locations message messages filePath diagnostics spans level __proto__'.split(' '),
  );
  const shapes = fc.anything({ key, maxDepth: 5 }).map((value) => JSON.stringify(value) ?? '');
  fc.assert(
    fc.property(fc.oneof(damaged, shapes), fc.constantFrom(undefined, ...FORMAT_NAMES), (text, format) =>
      logOf(text, format, folder).diagnostics.every(
        ({ rule, line, column, message }) =>
          rule !== '' &&
          typeof identityOf(message) === 'string' &&
          [line, column].every((n) => n === null || n >= 1),
      ),
    ),
    { seed: 3, numRuns: 1500 },
  );
});

test.each([
  [String.raw`Conflicts with 'C:\Users\a b\src\X.cs'.`, `Conflicts with '/home/ci/src/X.cs'.`],
  [String.raw`See D:\w\a.h(12,3) and src\b.h`, 'See /w/x/a.h:40:1 and src/b.h'],
  ['Already declared on line 3 column 7.', 'Already declared on line 30 column 1.'],
  [
    'Restored for .NETFramework,Version=v4.8, not net48.',
    'Restored for .NETCoreApp,Version=v8.0, not net8.0-windows.',
  ],
  ['unused ‘x’ (https://example.com/1)', "unused 'x'\nwith more"],
])('%s is the same debt as %s', (one, other) => {
  expect(identityOf(one)).toBe(identityOf(other));
});

test('an identity keeps what tells two findings apart', () => {
  for (const message of [
    "'A.B(int)' is obsolete: 'Use a/b or https://example.com/c/d.'",
    'Expected 2 arguments.',
  ])
    expect(identityOf(message)).toBe(message);
});

test.each([
  [{ path: '/repo/src/App/Program.cs' }, 'snapshot src/App/Program.cs'],
  [{ path: 'D:\\a\\1\\s\\SRC\\app\\program.cs' }, 'snapshot src/App/Program.cs'],
  [{ path: 'Program.cs', folder: 'C:\\ci\\src\\App\\' }, 'snapshot src/App/Program.cs'],
  [{ path: 'file:///C:/ci/lib/my%20file.c' }, 'snapshot lib/my file.c'],
  [{ path: 'my file.c', folder: 'file:///repo/lib/' }, 'snapshot lib/my file.c'],
  [{ path: '../../lib/my file.c' }, 'snapshot lib/my file.c'],
  [{ path: 'App/Program.cs' }, 'snapshot src/App/Program.cs'],
  [{ path: './Program.cs' }, 'snapshot Program.cs'],
  [{ path: '/repo/src/App/obj/Debug/net8.0/Program.cs' }, 'unjudged src/App/obj/Debug/net8.0/Program.cs'],
  [{ path: '/usr/include/lib/my file.c' }, 'elsewhere /usr/include/lib/my file.c'],
])('%o is in %s', (diagnostic, expected) => {
  const where = new Locator('/repo', ['Program.cs', 'src/App/Program.cs', 'lib/my file.c']).locate(
    diagnostic,
    '',
  );
  expect(`${where.in} ${where.path}`).toBe(expected);
});

test.each([
  ["cp: cannot stat 'x': No such file or directory", true],
  ['cp: x: No such file or directory', true],
  ['build.sh: 3: protoc: not found', true],
  ['./build.sh: line 3: protoc: command not found', true],
  ["build.sh: 4: cd: can't cd to out", true],
  ['/bin/sh: 1: ./gen: Permission denied', true],
  ["python3: can't open file 'gen.py': [Errno 2] No such file or directory", true],
  ["Error: ENOENT: no such file or directory, open 'x'", true],
  ['fatal: not a git repository', true],
  ["'protoc' is not recognized as an internal or external command,", true],
  ['a.c:1:1: warning: x.h: No such file or directory', false],
  ['a.cs(1,1): warning X1: cannot find it', false],
  ['cc1: warning: inc: No such file or directory [-Wmissing-include-dirs]', false],
  ['    3 |   puts("cp: cannot stat");', false],
  ['    throw new Error("x: No such file");', false],
  ['lint: 3 checks failed', false],
  ['ERROR: found 2 problems', false],
])('whether %s shows a failed step', (line, shows) => {
  expect(logOf(line, 'gcc').signs.seen.failedStep !== undefined).toBe(shows);
});

test.each([
  ['3 actionable tasks: 3 up-to-date', true],
  ['3 actionable tasks: 1 from cache, 2 up-to-date', true],
  ['3 actionable tasks: 2 executed, 1 up-to-date', false],
  ['> Task :clean UP-TO-DATE\n1 actionable task: 1 up-to-date', false],
])('whether Gradle compiled nothing when it says %j', (text, idle) => {
  expect(logOf(text).signs.seen.upToDate !== undefined).toBe(idle);
});
