import { syntaxOf, type Language } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';

export interface Token {
  kind: 'word' | 'number' | 'string' | 'sign' | 'group';
  /** Of a group, its opening bracket; of a string, what is between the quotes. */
  text: string;
  start: number;
  end: number;
  /** Set on the first token of a line. */
  indent: number | undefined;
  /** What a group's brackets hold. */
  items: Token[];
}

const MAX_TOKENS = 500;
// A line of C# that starts with # is for the preprocessor.
const SPACE = /(?:\n[ \t]*#(?:if|else|endif|pragma|(?:end)?region)\b.*|\s|\\\n){0,2000}/y;
const ATOM =
  /(\d[\w]{0,40}(?:\.\d\w{0,40})?(?:(?<=\d[eE])\+\d{1,3})?)|([\w$]{1,200})|&&|\|\||[=!]==?|[<>]=|[=-]>|\?\.|::|[^]/y;
/** Signs that reach a member, as a dot does elsewhere. */
const MEMBER_SIGNS: Partial<Record<Language, string[]>> = { php: ['->', '::'], ruby: ['::'] };

/** The tokens from `offset` to the end of the enclosing brackets, without comments. It gives up after some hundreds of either. */
export function* tokensFrom(file: SourceFile, offset: number): Generator<Token> {
  const { text } = file;
  const syntax = syntaxOf(file);
  let at = offset;
  let left = MAX_TOKENS;

  function next(): Token | undefined {
    let indent: number | undefined;
    for (;;) {
      SPACE.lastIndex = at;
      const space = SPACE.exec(text)![0];
      at += space.length;
      if (/(?<!\\)\n/.test(space)) indent = space.length - space.lastIndexOf('\n') - 1;
      const comment = syntax.commentAt(at);
      if (!comment || left-- <= 0) break;
      at = comment.end;
    }
    if (at >= text.length || left-- <= 0 || text.startsWith('</script', at)) return undefined;

    const start = at;
    const string = syntax.stringAt(at);
    if (string) {
      at = string.end;
      const content = text.slice(start, Math.min(at, start + 100)).replace(/^@?["'`]|["'`]$/g, '');
      return { kind: 'string', text: content, start, end: at, indent, items: [] };
    }
    ATOM.lastIndex = at;
    const [atom, number, word] = ATOM.exec(text)!;
    at += atom.length;
    if (')]}'.includes(atom)) return undefined;
    if (atom === '\\' && syntax.language === 'php') return next();
    if (!'([{'.includes(atom))
      return {
        kind: number ? 'number' : word ? 'word' : 'sign',
        text: syntax.language && MEMBER_SIGNS[syntax.language]?.includes(atom) ? '.' : atom,
        start,
        end: at,
        indent,
        items: [],
      };
    const items: Token[] = [];
    for (let item; (item = next());) items.push(item);
    return { kind: 'group', text: atom, start, end: at, indent, items };
  }

  for (let token; (token = next());) yield token;
}

/** Whether the token is this word, sign or opening bracket. */
export function is(token: Token | undefined, ...texts: string[]): boolean {
  return token !== undefined && token.kind !== 'string' && texts.includes(token.text);
}

export function split(tokens: readonly Token[], ...separators: string[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (is(token, ...separators)) parts.push([]);
    else parts.at(-1)!.push(token);
  }
  return tokens.length === 0 ? [] : parts;
}

/** Whether a statement ends between two tokens although no semicolon says so. */
export function breaksLine(previous: Token | undefined, token: Token): boolean {
  if (!previous || token.indent === undefined || previous.kind === 'sign') return false;
  return token.kind !== 'sign' || is(token, '@');
}

/** The first statement, which is a simple one. */
export function firstStatement(tokens: Iterable<Token>): Token[] {
  const statement: Token[] = [];
  for (const token of tokens) {
    if (is(token, ';') || breaksLine(statement.at(-1), token)) break;
    statement.push(token);
  }
  return statement;
}

/** The dotted name with which the tokens begin, and the tokens after it. */
export function leadingName(tokens: readonly Token[]): { name: string; rest: Token[] } {
  let end = 0;
  while (end % 2 === 0 ? tokens[end]?.kind === 'word' : is(tokens[end], '.', '?.')) end++;
  const words = tokens.slice(0, end).filter(({ kind }) => kind === 'word');
  return { name: words.map(({ text }) => text).join('.'), rest: tokens.slice(end) };
}
