import { isAscii, isUtf8 } from 'node:buffer';

export const SNIFF_BYTES = 8000;

type Encoding = 'bytes' | 'utf16le' | 'utf16be' | 'utf32le' | 'utf32be' | 'binary';

// Faster than Buffer's own decoding.
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

// Node's own windows-1252 decoder treats these 32 bytes as Latin-1 in some releases.
const CP1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The text as a clean file would hold it: no byte-order mark, and `\n` line ends. Null for a binary. */
export function decodeText(bytes: Buffer): string | null {
  const encoding = sniff(bytes);
  if (encoding === 'binary') return null;
  const decoded = decodeAs(encoding, bytes);
  const text = decoded.charCodeAt(0) === 0xfeff ? decoded.slice(1) : decoded;
  if (!text.includes('\r')) return text;
  return text.includes('\n') ? text.replaceAll('\r\n', '\n') : text.replaceAll('\r', '\n');
}

export function isBinary(head: Buffer): boolean {
  return sniff(head) === 'binary';
}

function decodeAs(encoding: Exclude<Encoding, 'binary'>, bytes: Buffer): string {
  switch (encoding) {
    case 'bytes':
      return decodeBytes(bytes);
    case 'utf16le':
      return bytes.toString('utf16le');
    case 'utf16be':
      return new TextDecoder('utf-16be').decode(bytes);
    default:
      return decodeUtf32(bytes, encoding === 'utf32le');
  }
}

function decodeBytes(bytes: Buffer): string {
  if (isAscii(bytes)) return bytes.toString('latin1');
  if (isUtf8(bytes) || (bytes[0] === 0xef && bytes[1] === 0xbb)) return utf8.decode(bytes);
  // Nothing marks a code page. All that gates look for is ASCII, which every common one shares.
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (c) => CP1252_HIGH.charAt(c.charCodeAt(0) - 0x80));
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  const characters: string[] = [];
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    characters.push(String.fromCodePoint(point > 0x10ffff ? 0xfffd : point));
  }
  return characters.join('');
}

function sniff(bytes: Buffer): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes[2] === 0 && bytes[3] === 0 ? 'utf32le' : 'utf16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf16be';
  const firstZero = bytes.indexOf(0);
  if (firstZero === -1 || firstZero >= SNIFF_BYTES) return 'bytes';
  if (bytes.length >= 4 && bytes.readUInt32BE(0) === 0xfeff) return 'utf32be';

  const head = bytes.subarray(0, SNIFF_BYTES);
  if (looksLikeUtf16(head, 0)) return 'utf16le';
  if (looksLikeUtf16(head, 1)) return 'utf16be';
  // A stray NUL in a string literal does not make a source file binary, whatever git says.
  const controls = head.reduce((count, byte) => count + Number(isControl(byte)), 0);
  return controls > Math.max(1, head.length / 50) ? 'binary' : 'bytes';
}

/** Without a mark, UTF-16 shows as mostly printable ASCII with a zero beside each character. */
function looksLikeUtf16(head: Buffer, lowByte: 0 | 1): boolean {
  let ascii = 0;
  for (let at = 0; at + 1 < head.length; at += 2) {
    if (head[at + 1 - lowByte] !== 0) continue;
    if (isControl(head[at + lowByte]!)) return false;
    ascii++;
  }
  return ascii * 5 > head.length;
}

function isControl(byte: number): boolean {
  return byte < 9 || (byte > 13 && byte < 32 && byte !== 27 && byte !== 26);
}
