import { SaxesParser } from 'saxes';
import { messageOf, PawlError } from '../../errors.js';
import { lineEndOf } from '../copy/files.js';

/** An XML file with one more element, in ASCII, at the end of its root. All other bytes stay as they are. */
export function withLastChild(path: string, bytes: Buffer, element: string): Buffer {
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const isWide = bytes.length % 2 === 0 && (isBigEndian || bytes[0] === 0xff || bytes[1] === 0);
  const inOrder = (some: Buffer): Buffer => (isWide && isBigEndian ? Buffer.from(some).swap16() : some);
  // Latin-1 carries UTF-8 and every code page through unchanged.
  const encoding = isWide ? 'utf16le' : 'latin1';
  const text = inOrder(bytes).toString(encoding);

  const end = endOfRoot(path, text);
  const [head, newline] = [text.slice(0, end), lineEndOf(text)];
  const line = `${/^[ \t]+(?=<)/m.exec(text)?.[0] ?? '  '}${element}${newline}`;
  const edited = head.endsWith('/>')
    ? `${head.slice(0, -2).trimEnd()}>${newline}${line}</Project>`
    : head.replace(
        /(\n?)([ \t]*<[^<]*)$/,
        (_, before: string, tag: string) => (before || newline) + line + tag,
      );
  return inOrder(Buffer.from(edited + text.slice(end), encoding));
}

function endOfRoot(path: string, text: string): number {
  const start = Math.max(0, text.indexOf('<'));
  const parser = new SaxesParser();
  let end = 0;
  parser.on('closetag', () => (end = start + parser.position));
  try {
    // Only the structure matters, and the bytes of a letter need not be letters themselves.
    parser.write(text.slice(start).replace(/[\u0080-\uffff]/g, 'x')).close();
  } catch (error) {
    throw new PawlError(`${path}:${messageOf(error)} Mend the XML and run this again.`);
  }
  return end;
}
