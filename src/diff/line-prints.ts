/** A file's lines reduced to a few numbers each, so that a large change fits in little memory. */
export interface LinePrints {
  /** Equal for lines that differ only in indentation, spacing, quotes, commas and semicolons. */
  hash: Int32Array;
  /** A rolling hash of the characters no formatter adds or removes; it can be joined across lines. */
  flow: Int32Array;
  /** How many characters `flow` covers. */
  length: Int32Array;
  /** A bit for each word, to tell which of two lines is more like a third. */
  words: Int32Array;
}

export const FLOW_BASE = 0x01000193;

const FNV_OFFSET = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;
const WORD = 0;
const IGNORED = 1;
const PARENTHESIS = 2;
const SYMBOL = 3;
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/\w/.test(character)) return WORD;
  if (/[\s'"`,;]/.test(character)) return IGNORED;
  return /[()]/.test(character) ? PARENTHESIS : SYMBOL;
});

export function printLines(text: string): LinePrints {
  let count = text === '' || text.endsWith('\n') ? 0 : 1;
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) count++;
  const all = new Int32Array(count * 4);
  const [hash, flow, length, words] = [0, 1, 2, 3].map((part) =>
    all.subarray(part * count, (part + 1) * count),
  );
  const prints = { hash: hash!, flow: flow!, length: length!, words: words! };
  for (let line = 0, start = 0; line < count; line++) {
    const newline = text.indexOf('\n', start);
    const end = newline === -1 ? text.length : newline;
    printLine(text, start, end, prints, line);
    start = end + 1;
  }
  return prints;
}

const single = printLines('\n');

/** The hash a baseline entry keeps of its source line. Released baselines depend on its exact value. */
export function hashLine(line: string): number {
  printLine(line, 0, line.length, single, 0);
  return single.hash[0]!;
}

function printLine(text: string, start: number, end: number, prints: LinePrints, index: number): void {
  let hash = FNV_OFFSET;
  let flow = 0;
  let length = 0;
  let words = 0;
  let word = 0;
  let afterWord = false;
  for (let at = start; at <= end; at++) {
    const code = at < end ? text.charCodeAt(at) : 32;
    const kind = code < 128 ? CLASSES[code] : code === 0xa0 ? IGNORED : WORD;
    if (kind === WORD) {
      // The gap between two words counts, however wide it is.
      if (afterWord && word === 0) hash = Math.imul(hash ^ 32, FNV_PRIME);
      word = Math.imul(word ^ code, 0x9e3779b1) | 1;
    } else if (word !== 0) {
      words |= 1 << (word >>> 27);
      word = 0;
    }
    if (kind === IGNORED) continue;
    afterWord = kind === WORD;
    hash = Math.imul(hash ^ code, FNV_PRIME);
    if (kind === PARENTHESIS) continue;
    flow = (Math.imul(flow, FLOW_BASE) + code) | 0;
    length++;
  }
  prints.hash[index] = hash;
  prints.flow[index] = flow;
  prints.length[index] = length;
  prints.words[index] = words;
}

/** From 0, no word shared, to 1. */
export function likeness(wordsA: number, wordsB: number): number {
  return countBits(wordsA & wordsB) / (countBits(wordsA | wordsB) || 1);
}

function countBits(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}
