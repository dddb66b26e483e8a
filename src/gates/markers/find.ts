import { escapeRegExp } from '../../text/escape-regexp.js';
import { languageOf, syntaxOf, type Span } from '../../syntax/index.js';
import type { SourceFile } from '../../text/source-file.js';
import { inCapitals } from './definition.js';

export interface Marker {
  offset: number;
  /** In capitals. */
  word: string;
}

// Scripts without case put no spaces round a word, so their letters do not join it.
const JOINS_BEFORE = /[\p{Lu}\p{Ll}\p{M}\d_$](?<!\\[nrt])$/u;
const JOINS_AFTER = /^[\p{Lu}\p{Ll}\p{M}\d_$]/u;

/** What makes a word in a comment the name of something: a member, a flag, a path, a call or a quotation. */
const NAME_BEFORE = /(?:\w[./\\-]|\w::|->|\s--?|[`'"])$/;
const NAME_AFTER = /^(?:[./]\w|\(\)| ?=(?!=)|[`'"])/;

/** Makes a search that yields each marker of a file, in order. */
export function markerFinder(words: readonly string[]): (file: SourceFile) => Generator<Marker> {
  const capitals = new Set(words.map(inCapitals));
  const spellings = [...new Set([...capitals, ...words.flatMap(commentSpellings)])];
  const longestFirst = spellings.sort((a, b) => b.length - a.length);
  const search = new RegExp(
    longestFirst.map((spelling) => escapeRegExp(spelling).replaceAll(' ', '[ \\t\\xa0]{1,9}')).join('|'),
    'g',
  );
  return function* (file) {
    search.lastIndex = 0;
    for (let match; (match = search.exec(file.text));) {
      const span = { start: match.index, end: search.lastIndex };
      const written = match[0].replace(/\s+/g, ' ');
      if (!isWhole(file, span)) continue;
      if (capitals.has(written) ? !isMarkdownCode(file, span.start) : isCommentWord(file, span))
        yield { offset: span.start, word: inCapitals(written) };
    }
  };
}

function commentSpellings(marker: string): string[] {
  const asWritten = marker.trim().replace(/\s+/g, ' ');
  const lower = asWritten.toLowerCase();
  if (lower.includes(' ')) return [asWritten];
  return [asWritten, lower, lower.replace(/[^\W\d]|[^ -~]/, (letter) => letter.toUpperCase())];
}

function isWhole({ path, text }: SourceFile, { start, end }: Span): boolean {
  let before = text.slice(Math.max(0, start - 3), start);
  let after = text.slice(end, end + 3);
  if (before.endsWith('_') && after.startsWith('_') && languageOf(path) === 'markdown')
    [before, after] = [before.replace(/_+$/, ''), after.replace(/^_+/, '')];
  // A marker such as "!!!" has no word to be whole.
  const joinedBefore = JOINS_BEFORE.test(before) && JOINS_AFTER.test(text[start]!);
  return !joinedBefore && !(JOINS_AFTER.test(after) && JOINS_AFTER.test(text[end - 1]!));
}

function isMarkdownCode(file: SourceFile, offset: number): boolean {
  return languageOf(file.path) === 'markdown' && syntaxOf(file).kindAt(offset) === 'string';
}

function isCommentWord(file: SourceFile, { start, end }: Span): boolean {
  const comment = syntaxOf(file).commentAt(start);
  if (!comment) return false;
  // The comment's own opener, such as -- or ', is no part of a name.
  const before = file.text.slice(Math.max(comment.start, start - 8), start);
  const opensComment = start - comment.start <= 8 && /^[^\w\s]*$/.test(before);
  return (opensComment || !NAME_BEFORE.test(before)) && !NAME_AFTER.test(file.text.slice(end, end + 3));
}
