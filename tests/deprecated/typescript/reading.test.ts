import fc from 'fast-check';
import { expect, test } from 'vitest';
import { taggedNames } from '../../../src/gates/deprecated/typescript/uses/tagged-names.js';
import { scriptOf } from '../../../src/typescript/components.js';

test.each([
  ['export declare function old(name: string): void;', ['old']],
  ['public static readonly type?: string;', ['type']],
  ['get size(): number', ['size']],
  ['get(key) {}', ['get']],
  ['type\n  next = 1', ['type', 'next']],
  ["@ui.Input({ alias: ')' }) /* why */ @Required() static async 'odd-name'() {}", ['odd-name']],
  ['0x10: string', ['16']],
  ['#hidden = 1', ['#hidden']],
  ["['quoted']: 1", ['quoted']],
  ['export { first, second as third } from "a"', ['export', 'first', 'second', 'third']],
  ['exports.old = function () {}', ['exports', 'old']],
  ['(a: string): void', []],
])('the names after a tag on `%s`', (declaration, names) => {
  expect(taggedNames(`/** @deprecated Why. */\n${declaration}`)).toEqual(names);
});

const scraps = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 40 }).map((some) => some.join(''));

test('no text hides a tag that follows it', () => {
  const pieces = [...'/** */ /* // @deprecated @d( ( ) { } [ ` ${ \' " \\ a export'.split(' '), ' ', '\n'];
  fc.assert(
    fc.property(scraps(pieces), (scrap) => {
      expect(taggedNames(`${scrap}\n/** @deprecated */\nexport function old() {}\n`)).toContain('old');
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
