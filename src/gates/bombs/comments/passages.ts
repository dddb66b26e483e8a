import { syntaxOf, type Span } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';
import { messageAt } from '../declarations.js';
import type { Dialect } from '../dialect.js';
import type { Prose } from '../wording/context.js';
import { cuesIn } from './cues.js';

/** Comments that follow one another, with their delimiters blanked so that offsets still hold. */
export interface Passage extends Prose {
  start: number;
  /** The comments, or the attribute that holds the message. */
  whole: Span;
}

const LEADER = /^[ \t]*(?:(?:--\[=*\[|[@(]\*|@?REM\b|[/*!;%'‘’<{:-]|#(?!\d)){1,80})/gim;
const CLOSER = /(?:\*[/)@]|--%?>|#[>}]|"""|''')\}?(?=[ \t]{0,80}$)/gm;
/** A comment inside a docstring belongs to an example. */
const EXAMPLE = /(?:#(?!\d)|>>>).*/g;
const STRING_EDGE =
  /^[@$]*["']|["']$|(?<!\\)["'][ \t]*[+&]?(?=\s*[+&]?\s*[@$]*["'])|(?<=["'][\s+&]{0,80})[+&]?[ \t]*[@$]*["']|\\[nrt]/g;

/** The passages that may hold a bomb. */
export function passagesOf(file: SourceFile, dialect: Dialect): Passage[] {
  const passages: Passage[] = [];
  let passed = 0;
  for (const cue of cuesIn(file.text, dialect)) {
    if (cue < passed) continue;
    const comment = commentRunAt(file, cue, passed);
    const prose = comment ?? docstringAt(file, cue);
    const message = prose ? undefined : messageAt(file, cue);
    const span = prose ?? message?.words;
    if (!span) continue;
    passed = span.end;
    const words = narrowed(file.text.slice(span.start, span.end)).replace(CLOSER, blank);
    const text = words.replace(comment ? LEADER : message ? STRING_EDGE : EXAMPLE, blank);
    passages.push({
      start: span.start,
      text,
      dialect,
      whole: message?.attribute ?? span,
      isMessage: message !== undefined,
    });
  }
  return passages;
}

/** V8 compiles an expression again for text of two bytes a character, as every slice of a file with one "→" is. */
function narrowed(text: string): string {
  return /[^\0-\xff]/.test(text) ? text : Buffer.from(text, 'latin1').toString('latin1');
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
