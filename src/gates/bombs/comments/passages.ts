import { syntaxOf, type Span } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';
import { MONTH_PREFIXES } from '../../../time/dates.js';
import { MAY_BE_FUSE } from './vocabulary.js';

/** Comments that follow one another, with their delimiters blanked so that offsets still hold. */
export interface Passage {
  start: number;
  text: string;
}

// Every fuse holds a year, an issue's number, or a condition in brackets. Digits and signs are searched for
// several times faster than words, so words are looked for only around them.
const YEAR_FIRST = /(?=[-/.‐‑‒–]\d\d?(?!\d)|[01]\d[0-3]\d(?!\d)| ?年|[ /-]?Q\d|[ /-](?:MONTH))/;
const YEAR_LAST = /(?<=(?:(?<!\d)\d\d?(?:st|nd|rd|th)?\W|(?:MONTH)[a-z]{0,6}|of|EOY)\W{0,90}(?:19|2\d)\d\d)/;
const YEAR = `${YEAR_FIRST.source}|${YEAR_LAST.source}`.replaceAll('MONTH', MONTH_PREFIXES);
const SIGNS = /#\d|\[[-+>]|@>|\/\d(?<=(?:issues|pull|\d\/\d\d?)\/\d)/;
const CUE = new RegExp(`\\d\\d\\d\\d(?<![\\d\\\\].{4})(?:${YEAR})|${SIGNS.source}`, 'gi');
const REACH = 300;

const LEADER = /^[ \t]*(?:(?:--\[=*\[|[@(]\*|@?REM\b|[/*!;%'‘’<{:-]|#(?!\d)){1,80})/gim;
const CLOSER = /(?:\*[/)@]|--%?>|#[>}]|"""|''')\}?(?=[ \t]{0,80}$)/gm;
/** A comment inside a docstring belongs to an example. */
const EXAMPLE = /(?:#(?!\d)|>>>).*/g;

/** The passages that may hold a bomb. Most files have none, and are never lexed. */
export function* passagesOf(file: SourceFile, spellsFuse: (text: string) => boolean): Generator<Passage> {
  const { text } = file;
  let passed = 0;
  let searchedTo = -1;
  let worded = false;
  for (let at = 0; (CUE.lastIndex = at), CUE.test(text);) {
    at = CUE.lastIndex;
    const cue = at - 1;
    if (cue > searchedTo) {
      searchedTo = cue + REACH;
      const around = text.slice(Math.max(0, cue - REACH), searchedTo + 60);
      worded = MAY_BE_FUSE.test(around) && spellsFuse(around.replace(LEADER, blank));
    }
    if (!worded) continue;
    const comment = commentRunAt(file, cue, passed);
    const span = comment ?? docstringAt(file, cue);
    if (!span) continue;
    at = passed = span.end;
    const words = text.slice(span.start, span.end).replace(CLOSER, blank);
    yield { start: span.start, text: comment ? words.replace(LEADER, blank) : words.replace(EXAMPLE, blank) };
  }
}

function blank(delimiter: string): string {
  return ' '.repeat(delimiter.length);
}

function commentRunAt(file: SourceFile, offset: number, earliest: number): Span | undefined {
  const syntax = syntaxOf(file);
  const run = syntax.commentAt(offset);
  if (!run) return undefined;
  const neighbour = (edge: number, step: 1 | -1): Span | undefined => {
    let at = edge;
    for (let lineEnds = 0; /\s/.test(file.text[at] ?? ''); at += step)
      if (file.text[at] === '\n' && ++lineEnds > 1) return undefined;
    return at >= earliest ? syntax.commentAt(at) : undefined;
  };
  for (let above; (above = neighbour(run.start - 1, -1));) run.start = above.start;
  for (let below; (below = neighbour(run.end, 1));) run.end = below.end;
  return run;
}

/** Python's documentation is a string that stands alone at the top of a module, class or function. */
function docstringAt(file: SourceFile, offset: number): Span | undefined {
  const syntax = syntaxOf(file);
  const span = syntax.language === 'python' ? syntax.stringAt(offset) : undefined;
  if (!span || !/^(?:"""|''')$/.test(file.text.slice(span.start, span.start + 3))) return undefined;
  const before = file.text.slice(Math.max(0, span.start - 200), span.start);
  const opensBody = /(?:\)|->.{1,100}|\bclass \w+):[ \t]*\n[ \t]+r?$/.test(before);
  const opensModule = span.start < 5000 && /^(?:#.*\n|\n)*r?$/.test(file.text.slice(0, span.start));
  return opensBody || opensModule ? { start: span.start + 3, end: span.end } : undefined;
}
