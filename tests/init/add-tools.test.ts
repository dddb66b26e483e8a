import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { withTools } from '../../src/init/policy/add-tools.js';
import { decodeText } from '../../src/text/decode.js';

const NEW = { b: { run: 'b' } };
const added = (text) => withTools('pawl.json', Buffer.from(text), NEW).toString();

test.each([
  ['{}', '{\n  "tools": {\n    "b": {\n      "run": "b"\n    }\n  }\n}'],
  [
    '{\r\n\t"tools": {\r\n\t\t"a": { "run": "a" } // mine, é\r\n\t}\r\n}\r\n',
    '{\r\n\t"tools": {\r\n\t\t"a": { "run": "a" }, // mine, é\r\n\t\t"b": {\r\n\t\t\t"run": "b"\r\n\t\t}\r\n\t}\r\n}\r\n',
  ],
  [
    '{\n    "tools": {\n        "a": {"run":"a"},\n        // "old": {}\n    },\n}',
    '{\n    "tools": {\n        "a": {"run":"a"},\n        // "old": {}\n        "b": {\n            "run": "b"\n        },\n    },\n}',
  ],
  [
    '{\n  // None yet.\n  "tools": {}\n}\n',
    '{\n  // None yet.\n  "tools": {\n    "b": {\n      "run": "b"\n    }\n  }\n}\n',
  ],
])('a tool joins %j in its own layout', (before, after) => {
  expect(added(before)).toBe(after);
});

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('a policy in %s stays so', (_name, encode) => {
  const text = '{\n  // café\n  "version": 1\n}\n';
  const result = withTools('pawl.json', encode(text), NEW);
  expect(result).toEqual(encode(added(text)));
  expect(parse(decodeText(result))).toEqual({ version: 1, tools: NEW });
});

test('whatever lies between the tokens, the result holds both tools and every comment', () => {
  const tokens = ['{', '"tools"', ':', '{', '"a"', ':', '{}', '', '}', '}'];
  const gap = fc.constantFrom('', ' ', '\n', '\n\t', '/* , } c */', '// , } c\n');
  const gaps = fc.array(gap, { minLength: tokens.length, maxLength: tokens.length });
  const holds = (between, comma) => {
    const before = tokens.map((token, index) => (token || comma) + between[index]).join('');
    const errors = [];
    expect(parse(added(before), errors, { allowTrailingComma: comma !== '' })).toEqual({
      tools: { a: {}, ...NEW },
    });
    expect([errors, added(before).split('} c').length]).toEqual([[], before.split('} c').length]);
  };
  fc.assert(fc.property(gaps, fc.constantFrom('', ','), holds), { seed: 1 });
});
