import { expect, test } from 'vitest';
import { parsePolicy } from '../../src/policy/parse.ts';
import { SourceFile } from '../../src/text/source-file.ts';

const parse = (text) => parsePolicy(new SourceFile('pawl.json', text));

test.for([
  ['{\n  "exlude": []\n}', 'pawl.json:2:3: exlude: unknown key. Did you mean "exclude"?'],
  [
    '{ "gates": {\n "bombs": { "warndays": 3 } } }',
    'pawl.json:2:13: gates.bombs.warndays: unknown key. Did you mean "warnDays"?',
  ],
  ['{ "gates": { "bomb": {} } }', 'gates.bomb: unknown key. Did you mean "bombs"?'],
  [
    '{ "tools": { "a": { "run": "x", "fromat": "gcc" } } }',
    'tools.a.fromat: unknown key. Did you mean "format"?',
  ],
  [
    '{ "gates": { "deprecated": { "members": [{ "name": "a#b", "message": "m", "allowin": [] }] } } }',
    'members[0].allowin: unknown key. Did you mean "allowIn"?',
  ],
  [
    '{ "zzzzzz": 1 }',
    'zzzzzz: unknown key. Expected one of: version, edition, exclude, timeZone, gates, goals, tools, declinedTools.',
  ],
  ['{ "__proto__": {} }', '__proto__: unknown key.'],
  ['{ "exclude": "vendor" }', 'pawl.json:1:14: exclude: expected a list, but found "vendor".'],
  ['{ "exclude": ["vendor\\\\lib"] }', 'exclude[0]: expected a glob with "/" between folders'],
  [
    '{ "gates": { "markers": { "enabled": "no" } } }',
    'gates.markers.enabled: expected true or false, but found "no".',
  ],
  [
    '{ "gates": { "bombs": { "scope": "chnged" } } }',
    'expected "tree" or "changed", but found "chnged". Did you mean "changed"?',
  ],
  [
    '{ "gates": { "deprecated": { "members": [{ "name": "a#b" }] } } }',
    'members[0].message: expected a string, but found nothing.',
  ],
  [
    '{ "gates": { "patterns": { "rules": { "x": { "pattern": "(" } } } } }',
    'rules.x.pattern: expected a regular expression.',
  ],
  ['{ "tools": { "a": { "run": "x", "format": "msbuld" } } }', 'but found "msbuld". Did you mean "msbuild"?'],
  ['{ "timeZone": "Mars/Olympus" }', 'timeZone: expected an IANA time zone'],
  ['{ "version": 2, "future": true }', 'version: 2 is newer than this Pawl'],
  ['{ "exclude": [],\n  "exclude": [] }', 'pawl.json:2:3: the key "exclude" appears twice.'],
  ['{\n  "version": 1\n  "exclude": []\n}', 'pawl.json:3:3: not valid JSON: comma expected.'],
  ['{\n<<<<<<< HEAD\n}', 'pawl.json:2:1: has an unresolved merge conflict.'],
  ['{ “version”: 1 }', 'Use straight double quotes.'],
  ['', 'pawl.json:1:1: not valid JSON: value expected.'],
  ['[]', 'the policy: expected an object, but found a list.'],
  ['['.repeat(100_000), 'nested too deeply'],
])('%#: an error names the place and the cause', ([text, message]) => {
  expect(() => parse(text)).toThrow(message);
});

test('comments and trailing commas are fine, and defaults are filled in', () => {
  expect(parse('// why\n{ "exclude": ["a",], /* more */ }')).toMatchObject({
    exclude: ['a'],
    timeZone: 'UTC',
    gates: { markers: { enabled: true }, bombs: { warnDays: 14, scope: 'tree' } },
  });
});
