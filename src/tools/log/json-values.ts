import { PawlError } from '../../errors.js';
import type { LineReader } from '../formats/format.js';
import { MAX_DOCUMENT_LENGTH } from './lines.js';

const OPENING = /^\s{0,8}(?:\{\s*(?:["}]|$)|\[\s*(?:[{\]]|$))/;
// A bracket, a string's opening quote, or a character that JSON has only inside strings.
const TOKEN = /[^\s\d,:.+\-Eaeflnrstu]/g;

/** Finds the JSON values in output that may hold other text around them. */
export function jsonValues(found: (value: unknown) => void, damaged: (cause: string) => void): LineReader {
  let held: string[] = [];
  let length = 0;
  let depth = 0;

  const settle = (text: string | null): void => {
    [held, length, depth] = [[], 0, 0];
    let value: unknown;
    try {
      value = JSON.parse(text ?? '');
    } catch {
      return damaged('its JSON is damaged or cut short');
    }
    found(value);
  };

  return {
    read(short, line) {
      if (depth === 0 && !OPENING.test(short)) return;
      let start = 0;
      TOKEN.lastIndex = 0;
      while (TOKEN.test(line)) {
        const end = TOKEN.lastIndex;
        const token = line[end - 1]!;
        if (token === '{' || token === '[') depth++;
        else if (token === '"') TOKEN.lastIndex = endOfString(line, end);
        else if (token !== '}' && token !== ']') return settle(null);
        else if (--depth === 0) {
          settle(held.join('') + line.slice(start, end));
          if (!OPENING.test(line.slice(end, end + 100))) return;
          start = end;
        }
      }
      held.push(line.slice(start).trimStart());
      length += line.length - start;
      if (length > MAX_DOCUMENT_LENGTH) throw new PawlError('a JSON document is past the limit of 256 MiB');
    },
    end() {
      if (depth > 0) settle(null);
    },
  };
}

function endOfString(line: string, from: number): number {
  for (let quote = line.indexOf('"', from); quote !== -1; quote = line.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (line[quote - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return line.length;
}
