import { expect, test } from 'vitest';
import { decodeText } from '../../src/text/decode.ts';
import { printable } from '../../src/text/printable.ts';

const TEXT = 'const café = “1”;\nnext line\n';
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

test.for([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16 LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['UTF-16 LE with no mark', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16 BE with no mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['UTF-32 LE', utf32(`\ufeff${TEXT}`)],
  ['UTF-32 BE', utf32(`\ufeff${TEXT}`).swap32()],
  ['Windows-1252', Buffer.from(TEXT.replace('“', '\x93').replace('”', '\x94'), 'latin1')],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
])('%s reads as the clean text', ([, bytes]) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test('a binary gives no text, but a source file with a stray NUL does', () => {
  expect(decodeText(Buffer.from(Array.from({ length: 1000 }, (_, index) => (index * 37) % 256)))).toBeNull();
  expect(decodeText(Buffer.from('const separator = "\0";\n'))).toBe('const separator = "\0";\n');
});

test('printed text can neither steer a terminal nor command a CI runner', () => {
  expect(printable(' ::error::x\n\x1b[2J ##[group]\u202e')).toBe(' : :error::x \ufffd[2J ## [group]\ufffd');
});
