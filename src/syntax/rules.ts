import { escapeRegExp } from '../text/escape-regexp.js';
import type { Ending, Grammar, Kind, Lexer, Rule } from './lexer.js';

export const BRACES: Ending = { close: /\}/, nests: /\{/ };
export const PARENTHESES: Ending = { close: /\)/, nests: /\(/ };

/** Code that would otherwise be taken for an opener. */
export function plain(open: RegExp): Rule {
  return { open, read: (_lexer, start, opener) => start + opener.length };
}

/** The opener is the whole of it. */
export function token(kind: Kind, open: RegExp): Rule {
  return { open, read: (lexer, start, opener) => lexer.mark(kind, start, start + opener.length) };
}

export function lineComment(open: RegExp): Rule {
  return { open, read: (lexer, start) => lexer.mark('comment', start, lexer.lineEnd(start)) };
}

/** Runs to a closer that nothing escapes, which may depend on the opener. */
export function block(kind: Kind, open: RegExp, close: string | ((opener: string) => string)): Rule {
  return {
    open,
    read(lexer, start, opener) {
      const closer = typeof close === 'string' ? close : close(opener);
      const at = lexer.text.indexOf(closer, start + opener.length);
      return lexer.mark(kind, start, at === -1 ? lexer.text.length : at + closer.length);
    },
  };
}

/** A comment that runs to the next match of a global expression. */
export function commentUntil(open: RegExp, close: RegExp): Rule {
  return {
    open,
    read(lexer, start, opener) {
      const closer = lexer.find(close, start + opener.length);
      return lexer.mark('comment', start, closer ? closer.index + closer[0].length : lexer.text.length);
    },
  };
}

/** A block comment that may hold others. */
export function nestedComment(open: string, close: string): Rule {
  const delimiter = new RegExp(`${escapeRegExp(open)}|${escapeRegExp(close)}`, 'g');
  return {
    open: new RegExp(escapeRegExp(open)),
    read(lexer, start) {
      let at = start + open.length;
      for (let depth = 1; depth > 0;) {
        const match = lexer.find(delimiter, at);
        if (!match) return lexer.mark('comment', start, lexer.text.length);
        depth += match[0] === open ? 1 : -1;
        at = match.index + match[0].length;
      }
      return lexer.mark('comment', start, at);
    },
  };
}

export interface Quoting {
  /** What to pass over inside. By default a backslash and the character after it; null for nothing. */
  escape?: RegExp | null;
  multiline?: boolean;
  /** Where code is interpolated, and how it ends. */
  hole?: { open: RegExp; ending: Ending; grammar?: () => Grammar };
}

/** A string. A quote with no partner is an apostrophe or a slip, and opens nothing. */
export function quoted(open: RegExp, close: RegExp, quoting: Quoting = {}): Rule {
  const { escape = /\\[^]/, multiline = false, hole } = quoting;
  const stops = [escape, close, hole?.open, multiline ? null : /\n/];
  const stop = new RegExp(stops.map((part) => `(${part?.source ?? '[^\\s\\S]'})`).join('|'), 'gm');
  return {
    open,
    read(lexer, start, opener) {
      let at = start + opener.length;
      if (start < (lexer.searchedInVain.get(stop) ?? 0)) return at;
      for (let from = start; ;) {
        const match = lexer.find(stop, at);
        if (!match || match[4] !== undefined) {
          const end = match?.index ?? lexer.text.length;
          if (from !== start) return lexer.mark('string', from, end);
          lexer.searchedInVain.set(stop, end);
          return start + opener.length;
        }
        at = match.index + match[0].length;
        if (match[2] !== undefined) return lexer.mark('string', from, at);
        if (match[3] !== undefined) {
          lexer.mark('string', from, at);
          at = from = lexer.readCode(at, hole!.ending, hole!.grammar?.());
        }
      }
    },
  };
}

/** A here-document: its opener ends in its name, and its text starts on the next line. */
export function heredoc(open: RegExp, afterName = '[ \\t]*$'): Rule {
  return {
    open,
    read(lexer, start, opener) {
      const name = /([\w.-]+)['"`]?$/.exec(opener.replace(/^<+[-~]?/, ''))![1]!;
      const from = lexer.lineEnd(start) + 1;
      const closer = closerOf(lexer, new RegExp(`^[ \\t]*${escapeRegExp(name)}(?=${afterName})`, 'gm'), from);
      if (!closer) return start + opener.length;
      // What follows the opener on its line is still code.
      if (lexer.readCode(start + opener.length, REST_OF_LINE) >= from) return closer.index + closer[0].length;
      return lexer.mark('string', from, closer.index + closer[0].length);
    },
  };
}

const REST_OF_LINE: Ending = { close: /\n/ };
const MAX_UNCLOSED = 50;

/** For closers that differ from one opener to the next. After many in vain, the file is not what its name says. */
export function closerOf(lexer: Lexer, closer: RegExp, from: number): RegExpExecArray | null {
  const failures = lexer.searchedInVain.get(closerOf) ?? 0;
  const match = failures < MAX_UNCLOSED ? lexer.find(closer, from) : null;
  if (!match) lexer.searchedInVain.set(closerOf, failures + 1);
  return match;
}

/** Another language inside this one. */
export function embedded(open: RegExp, ending: Ending, grammar: () => Grammar): Rule {
  return { open, read: (lexer, start, opener) => lexer.readCode(start + opener.length, ending, grammar()) };
}

export const SLASH_COMMENT = lineComment(/\/\//);
export const STAR_COMMENT = block('comment', /\/\*/, '*/');
export const NESTED_STAR_COMMENT = nestedComment('/*', '*/');
export const HASH_COMMENT = lineComment(/#/);
/** Where `#` inside a word is text. */
export const SPACED_HASH_COMMENT = lineComment(/#(?<!\S#)/);
export const DOUBLE_QUOTED = quoted(/"/, /"/);
export const SINGLE_QUOTED = quoted(/'/, /'/);
/** Short, so that lifetimes, primes and digit separators open nothing. */
export const CHARACTER = token('string', /'(?:[^\\'\n]|[\ud800-\udbff].|\\.[^'\n]{0,9})'/);
