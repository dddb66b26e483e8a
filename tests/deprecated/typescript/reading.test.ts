import fc from 'fast-check';
import { expect, test } from 'vitest';
import { taggedNames } from '../../../src/gates/deprecated/typescript/uses/tagged-names.js';
import { scriptOf } from '../../../src/typescript/components.js';
import { specifiersIn } from '../../../src/typescript/specifiers.js';

test.each([
  ['export declare function old(name: string): void;', 'standalone', ['old']],
  ['interface Old extends Base {}', 'standalone', ['Old']],
  ['export { first, second as third } from "a"', 'standalone', ['first', 'second', 'third']],
  ['public static readonly type?: string;', 'other', ['type']],
  ["['quoted']?: 1", 'other', ['quoted']],
  ['get(key) {}', 'required', ['get']],
  ['0x10: string', 'required', ['16']],
  ["@ui.Input({ alias: ')' }) /* why */ @Required() static async 'odd-name'() {}", 'required', ['odd-name']],
  ['get size(): number', 'other', ['size']],
  ['type\n  next = 1', 'other', ['type', 'next']],
  ['#hidden = 1', 'other', ['#hidden']],
  ['exports.old = function () {}', 'other', ['exports', 'old']],
  ['(a: string): void', 'other', []],
])('the names after a tag on `%s`', (declaration, sort, names) => {
  expect(taggedNames(`/** @deprecated Why. */\n${declaration}`)).toEqual(
    names.map((name) => ({ name, sort })),
  );
});

test.each([
  'import { b } from /* why */ "a"',
  "import(/* webpackChunkName: 'b' */ 'a')",
  'require(`a`)',
  "export * from // moved\n'a'",
  "import '\\x61'",
  "// the import's name\nimport b = require('a')",
])('the module that `%s` imports', (text) => {
  expect([...specifiersIn(text)]).toEqual(['a']);
});

const scraps = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 40 }).map((some) => some.join(''));

test('no text hides a tag that follows it', () => {
  const pieces = [...'/** */ /* // @deprecated @d( ( ) { } [ ` ${ \' " \\ a export'.split(' '), ' ', '\n'];
  fc.assert(
    fc.property(scraps(pieces), (scrap) => {
      expect(taggedNames(`${scrap}\n/** @deprecated */\nexport function old() {}\n`)).toContainEqual({
        name: 'old',
        sort: 'standalone',
      });
    }),
    { seed: 4, numRuns: 1000 },
  );
});

test("a component's code stays at its lines and columns", () => {
  const pieces = [
    '<script>',
    '<script lang="ts">',
    '</script>',
    '<script src="a" />',
    '<!--',
    '-->',
    'x',
    '😀',
    '\n',
  ];
  fc.assert(
    fc.property(scraps(pieces), (component) => {
      const code = scriptOf(component).text.replace(/\r?\nexport \{\};\n$/, '');
      const units = code.split('');
      expect(
        units.filter(
          (unit, at) => unit !== component[at] && (component[at] === '\n' || !' ;\r'.includes(unit)),
        ),
      ).toEqual([]);
    }),
    { seed: 4, numRuns: 1000 },
  );
});
