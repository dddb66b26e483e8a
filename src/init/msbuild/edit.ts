import { SaxesParser } from 'saxes';
import { messageOf, PawlError } from '../../errors.js';
import { lineEndOf } from '../copy/files.js';
import { editText } from '../encoding.js';

/** An XML file with one more element, in ASCII, at the end of its root. All other bytes stay as they are. */
export function withLastChild(path: string, bytes: Buffer, element: string): Buffer {
  return editText(bytes, (text) => {
    const end = endOfRoot(path, text);
    const [head, newline] = [text.slice(0, end), lineEndOf(text)];
    const line = `${/^[ \t]+(?=<)/m.exec(text)?.[0] ?? '  '}${element}${newline}`;
    const edited = head.endsWith('/>')
      ? `${head.slice(0, -2).trimEnd()}>${newline}${line}</Project>`
      : head.replace(
          /(\n?)([ \t]*<[^<]*)$/,
          (_, before: string, tag: string) => (before || newline) + line + tag,
        );
    return edited + text.slice(end);
  });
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
