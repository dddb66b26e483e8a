import { isUtf8 } from 'node:buffer';

/** Edits a file's text in its own encoding. Latin-1 carries any code page through unchanged. */
export function editText(bytes: Buffer, edit: (text: string) => string): Buffer {
  const isWide = bytes.length % 2 === 0 && bytes.includes(0);
  const isBigEndian = isWide && (bytes[0] === 0xfe || bytes[0] === 0);
  const inOrder = (some: Buffer): Buffer => (isBigEndian ? Buffer.from(some).swap16() : some);
  const encoding = isWide ? 'utf16le' : isUtf8(bytes) ? 'utf8' : 'latin1';
  return inOrder(Buffer.from(edit(inOrder(bytes).toString(encoding)), encoding));
}
