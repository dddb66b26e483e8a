import type { SourceFile } from '../text/source-file.js';
import { grammarOf } from './grammars/index.js';
import { languageOf, languageOfScript, type Language } from './languages.js';
import { Lexer, type Span } from './lexer.js';

export { languageOf, type Language, type Span };

/** Where a file's comments and strings are. It is read only as far as the furthest offset asked about. */
export interface Syntax {
  /** Null for plain or unknown text, in which only the commonest forms of comment are recognised. */
  language: Language | null;
  /** Markdown's code spans and fences count as strings, and prose as code. */
  kindAt(offset: number): 'code' | 'comment' | 'string';
  /** With its delimiters. A line comment ends before its line end. */
  commentAt(offset: number): Span | undefined;
  /** With its delimiters. An interpolated string is a span for each stretch between its holes. */
  stringAt(offset: number): Span | undefined;
}

const known = new WeakMap<SourceFile, Syntax>();

export function syntaxOf(file: SourceFile): Syntax {
  let syntax = known.get(file);
  if (!syntax) known.set(file, (syntax = readSyntax(file)));
  return syntax;
}

/** By its name, or else by its first line. */
export function languageOfFile({ path, text }: SourceFile): Language | null {
  return languageOf(path) ?? languageOfScript(text);
}

function readSyntax(file: SourceFile): Syntax {
  const language = languageOfFile(file);
  const lexer = new Lexer(file.text, grammarOf(language, file));
  return {
    language,
    kindAt: (offset) => lexer.kindAt(offset),
    commentAt: (offset) => lexer.spanAt(offset, 'comment'),
    stringAt: (offset) => lexer.spanAt(offset, 'string'),
  };
}
