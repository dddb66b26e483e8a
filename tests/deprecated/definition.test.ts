import { expect, test } from 'vitest';
import { deprecated } from '../../src/gates/deprecated/definition.js';

function settings(member = {}, rules = ['X1']) {
  const members = member && [
    { name: 'a.ts#b', message: 'No.', allowIn: ['old/**'], removeBy: '2030-01-31', ...member },
  ];
  return deprecated.schema.parse({ members: members ?? [], rules });
}

test.each([
  [settings(null), ['drops the member "a.ts#b"']],
  [settings({ allowIn: ['old/**', 'new/**'] }), ['allows "a.ts#b" in "new/**"']],
  [settings({ removeBy: '2030-02-01' }), ['moves "removeBy" of "a.ts#b" from 2030-01-31 to 2030-02-01']],
  [settings({ removeBy: undefined }), ['drops "removeBy" of "a.ts#b", which was 2030-01-31']],
  [settings({}, []), ['drops the rule "X1"']],
  [settings({ allowIn: ['old/part/**'], removeBy: '2029-01-01', message: 'Never.' }, ['X1', 'X2']), []],
])('loosenings %#', (head, phrases) => {
  expect(deprecated.loosenings(settings(), head)).toEqual(phrases);
});

test.each([
  ['policy-member', "'a.ts#b' is deprecated by the policy: Never.", true],
  ['policy-member', "'a.ts#bc' is deprecated by the policy: No.", false],
  ['deprecated', "'old' is deprecated.", true],
  ['CS0618', "'Api.Old()' is obsolete: 'No.'", true],
  ['ACME001', "'Api.Old()' is obsolete: 'No.'", true],
  ['X1', 'Old API.', true],
  ['X2', 'Old API.', false],
])('whether the policy could report %s: %s', (rule, identity, expected) => {
  expect(deprecated.couldReport(settings(), { rule, identity, path: 'Api.cs' })).toBe(expected);
});

test.each([
  (member, text) => `'${member}' is deprecated: ${text}`,
  (member, text) => `'Api.${member}(int)' is obsolete: '${text}'`,
  (member, text) => `"Api.${member}()" ist veraltet: "${text}"`,
  (member, text) => `“Api.${member}()”已过时:“${text}”`,
  (member, text) => `use of deprecated function \`api::${member}\`: ${text}`,
  (member, text) => `‘int api::${member}()’ is deprecated: ${text}`,
  (member, text) => `'${member}': ${text}`,
])('a debt continues while its member or its text does: %s', (message) => {
  const recorded = message('old', "Don't.");
  expect(deprecated.continues(recorded, message('renamed', "Don't."))).toBe(true);
  expect(deprecated.continues(recorded, message('old', 'Reworded.'))).toBe(true);
  expect(deprecated.continues(recorded, message('other', 'Too slow.'))).toBe(false);
});

test.each([
  ["'a' is deprecated.", "'b' is deprecated."],
  ["'Api.A()' is obsolete", "'Api.B()' is obsolete"],
  ['stop() in Thread has been deprecated', 'suspend() in Thread has been deprecated'],
  ["'a': was declared deprecated", "'b': was declared deprecated"],
])('with no text to go by, another name is another debt: %s', (recorded, present) => {
  expect(deprecated.continues(recorded, present)).toBe(false);
});

test.each([
  ['@scope/pkg/sub#A.b', true],
  ['#internal#a', true],
  ['src/my folder', true],
  ['src/a.ts#A.#hidden', true],
  ['M:System.Console.WriteLine(System.String,System.Object[])', true],
  ['M:A.op_Implicit(A)~System.Int32', true],
  ['T:System.Collections.Generic.List`1', true],
  ['M:A.B(System.String, System.Object)', false],
  ['M:A.B(System.String', false],
  ['T:', false],
  ['m:A.B', false],
  ['C:/src/a.ts#b', false],
  ['src\\a.ts#b', false],
  ['../a.ts#b', false],
  ['src/a.ts#', false],
  ['src/a.ts#A..b', false],
  ['src/a.ts#A.b()', false],
  ['src/*.ts', false],
])('whether %s is a well-formed name', (name, expected) => {
  expect(deprecated.schema.safeParse({ members: [{ name, message: 'No.' }] }).success).toBe(expected);
});
