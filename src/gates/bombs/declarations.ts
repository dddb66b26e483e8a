import { syntaxOf, type Span } from '../../syntax/index.js';
import type { SourceFile } from '../../text/source-file.js';
import type { Bomb } from './bomb.js';
import { is, tokensFrom, type Token } from './code/tokens.js';

// Deprecations, and the declarations that they sit on.

const ATTRIBUTE =
  /(?:[[<,]\s*(?:System\.)?Obsolete(?:Attribute)?|(?:@(?:\w+\.)*|#\[|\[\[)[dD]eprecated|@available(?=\([^()]*deprecated))\s*\(/g;
const MAX_MESSAGE = 1000;

/** The attribute, such as `[Obsolete("…")]`, that holds this offset in a string, and the words of that argument. */
export function messageAt(file: SourceFile, offset: number): { attribute: Span; words: Span } | undefined {
  if (syntaxOf(file).kindAt(offset) !== 'string') return undefined;
  const from = Math.max(0, offset - MAX_MESSAGE);
  const opener = [...file.text.slice(from, offset).matchAll(ATTRIBUTE)].at(-1);
  if (!opener || syntaxOf(file).kindAt(from + opener.index) !== 'code') return undefined;
  const start = from + opener.index;
  const [call] = tokensFrom(file, start + opener[0].length - 1);
  const { items, end } = call!;
  const at = items.findIndex((item) => item.start <= offset && offset < item.end);
  if (at === -1) return undefined;
  const first = items.findLastIndex((item, index) => index < at && is(item, ',', '=', ':')) + 1;
  const next = items.findIndex((item, index) => index > at && is(item, ','));
  return {
    attribute: { start, end },
    words: { start: items[first]!.start, end: items.at(next === -1 ? -1 : next - 1)!.end },
  };
}

const DEPRECATES = /@deprecated\b|\bDeprecated:|[[<,(]\s*(?:System\.)?Obsolete|\[deprecated/i;
const NAMES_NEXT =
  /^(?:class|interface|enum|struct|record|trait|namespace|module|def|fn|function|var|let|val|type|object)$/;
const MODIFIER =
  /^(?:public|private|protected|internal|static|async|virtual|override|abstract|sealed|readonly|extern|unsafe|partial|new|export|default|func|pub|delegate)$/;

/** The declaration after a comment or an attribute, if one of them or of those between deprecates it. */
export function declarationAfter(file: SourceFile, { start, end }: Span): Bomb['declares'] {
  const { text } = file;
  // The rest of a list of attributes.
  const from =
    end +
    /^(?:[^\n]{0,200}?[\]>](?!\s*[\])]))?/.exec(
      /^\s*[,\]>]/.test(text.slice(end, end + 20)) && !/^\s*\n/.test(text.slice(end, end + 20))
        ? text.slice(end, end + 220)
        : '',
    )![0].length;
  const name = declaredName(tokensFrom(file, from));
  const { line } = file.positionOf(start);
  if (!name || !DEPRECATES.test(text.slice(Math.max(file.offsetOf(line), start - 100), name.start)))
    return undefined;
  return { name: name.text, line, endLine: file.positionOf(name.start).line };
}

function declaredName(tokens: Iterable<Token>): Token | undefined {
  let name: Token | undefined;
  let inAnnotation = false;
  let generics = 0;
  let previous: Token | undefined;
  for (const token of tokens) {
    inAnnotation = is(token, '@') || (inAnnotation && (is(previous, '@', '.') || is(token, '.', '(')));
    previous = token;
    generics += Number(is(token, '<')) - Number(is(token, '>'));
    if (inAnnotation || generics > 0) continue;
    if (token.kind === 'string' && !/^[\w-]+$/.test(token.text)) break;
    if (token.kind === 'word' || token.kind === 'string') {
      if (name && NAMES_NEXT.test(name.text) && !NAMES_NEXT.test(token.text)) return token;
      // With no semicolon, the next line is another member.
      if (name && token.indent !== undefined && !MODIFIER.test(name.text)) break;
      name = token;
    } else if (
      is(token, '=', '=>', '{', ';', ':', ',') ||
      (is(token, '(') && name && !MODIFIER.test(name.text))
    )
      break;
  }
  return name;
}
