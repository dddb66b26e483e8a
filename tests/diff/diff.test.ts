import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Diff } from '../../src/diff/diff.ts';
import { findHunks } from '../../src/diff/hunks.ts';
import { hashLine, printLines } from '../../src/diff/line-prints.ts';

const printed = (files) => new Map(Object.entries(files).map(([path, text]) => [path, printLines(text)]));

function addedLines(before, after) {
  const diff = new Diff(printed({ a: before }), printed({ a: after }));
  return after.split('\n').flatMap((_, index) => (diff.adds('a', index + 1) ? [index + 1] : []));
}

test('applying the hunks to the old lines gives the new ones', () => {
  const file = fc.array(
    fc.oneof(fc.constantFrom('', '}', 'a', 'b', 'ab', 'f(', ')'), fc.nat(30).map(String)),
    { maxLength: 60 },
  );
  const property = fc.property(file, file, (before, after) => {
    const [old, fresh] = [before, after].map((lines) =>
      printLines(lines.map((line) => `${line}\n`).join('')),
    );
    const rebuilt = [];
    let kept = 0;
    for (const hunk of findHunks(old, fresh)) {
      expect(hunk.beforeStart).toBeGreaterThanOrEqual(kept);
      rebuilt.push(...before.slice(kept, hunk.beforeStart), ...after.slice(hunk.afterStart, hunk.afterEnd));
      kept = hunk.beforeEnd;
    }
    expect([...rebuilt, ...before.slice(kept)]).toEqual(after);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.for([
  ['quotes, semicolons and spacing', 'a("x", 1);\n', "\ta( 'x',1 )\n", []],
  ['a re-wrapped call beside a new line', 'f(a, b);\ng();\n', 'f(\n  a,\n  b,\n);\ng();\nh();\n', [6]],
  ['braces on their own lines', 'if (a) {\n  b();\n}\n', 'if (a)\n{\n  b();\n}\n', []],
  ['a name that becomes a call', 'f;\n', 'f();\n', [1]],
  ['two words that become one', '// NO CHECKIN\n', '// NOCHECKIN\n', [1]],
  ['swapped arguments, also re-wrapped', 'f(a, b);\n', 'f(b,\n  a);\n', [1, 2]],
  ['one more among identical lines', 'x();\nx();\ny();\nx();\n', 'x();\nx();\ny();\nx();\nx();\n', [5]],
])('added lines: %s', ([, before, after, added]) => {
  expect(addedLines(before, after)).toEqual(added);
});

test('renames pair by content, also when files trade names', () => {
  const [one, two] = ['alpha\nbeta\ngamma\n', 'delta\nepsilon\nzeta\n'];
  const diff = new Diff(
    printed({ 'x/a': one, 'x/b': two }),
    printed({ 'y/a': two, 'y/b': one, 'y/c': 'new\n' }),
  );
  expect(['y/a', 'y/b', 'y/c'].map((path) => diff.file(path).beforePath)).toEqual(['x/b', 'x/a', null]);
});

test('the line hash, on which released baselines depend, is FNV-1a of the significant characters', () => {
  expect(hashLine('  foobar;') >>> 0).toBe(0xbf9cf968);
  expect(hashLine('let  a = "b" ;')).toBe(hashLine('let a=b'));
  expect(hashLine('let a')).not.toBe(hashLine('leta'));
});
