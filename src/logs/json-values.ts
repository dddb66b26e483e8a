import { PawlError } from '../errors.js';
import { MAX_DOCUMENT_LENGTH } from './lines.js';

const OPENING = /^\s{0,8}(?:\{\s*(?:["}]|$)|\[\s*(?:[{\]]|$))/;
// A bracket, a string's opening quote, or a character that JSON has only inside strings.
const TOKEN = /[^\s\d,:.+\-Eaeflnrstu]/g;

// Lines are joined as they come: millions of short strings cost several times their text.
const LINES_PER_BLOCK = 4096;

export interface JsonReader {
  /** True when the line is JSON, or a part of it. */
  read(line: string): boolean;
  end(): void;
}

/** Finds the JSON values in output that may hold other text around them. */
export function jsonValues(
  found: (value: unknown, text: string) => void,
  damaged: (cause: string) => void,
): JsonReader {
  let blocks: string[] = [];
  let held: string[] = [];
  let length = 0;
  let depth = 0;

  const settle = (text = ''): boolean => {
    [blocks, held, length, depth] = [[], [], 0, 0];
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch {
      damaged('its JSON is damaged or cut short');
      return false;
    }
    found(value, text);
    return true;
  };

  return {
    read(line) {
      if (depth === 0 && !opensAt(line, 0)) return false;
      let start = 0;
      TOKEN.lastIndex = 0;
      while (TOKEN.test(line)) {
        const end = TOKEN.lastIndex;
        const token = line[end - 1]!;
        if (token === '{' || token === '[') depth++;
        else if (token === '"') TOKEN.lastIndex = endOfString(line, end);
        else if (token !== '}' && token !== ']') return settle();
        else if (--depth === 0) {
          const parsed = settle([...blocks, ...held, line.slice(start, end)].join(''));
          if (!opensAt(line, end)) return parsed;
          start = end;
        }
      }
      if (held.push(line.slice(start).trimStart()) === LINES_PER_BLOCK) blocks.push(held.splice(0).join(''));
      length += line.length - start;
      if (length > MAX_DOCUMENT_LENGTH) throw new PawlError('a JSON document is past the limit of 256 MiB');
      return true;
    },
    end() {
      if (depth > 0) settle();
    },
  };
}

function opensAt(line: string, start: number): boolean {
  return OPENING.test(line.slice(start, start + 100));
}

function endOfString(line: string, from: number): number {
  for (let quote = line.indexOf('"', from); quote !== -1; quote = line.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (line[quote - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return line.length;
}
