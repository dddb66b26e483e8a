import type { SourceFile } from '../../text/source-file.js';
import type { Language } from '../languages.js';
import type { Grammar } from '../lexer.js';
import * as compiled from './compiled.js';
import * as data from './data.js';
import { jsx, script } from './javascript.js';
import * as markup from './markup.js';
import * as scripting from './scripting.js';
import * as shells from './shells.js';

const GRAMMARS: Record<Language, Grammar> = {
  ...compiled,
  ...data,
  ...markup,
  ...scripting,
  ...shells,
  cpp: compiled.c,
  elixir: scripting.python,
  javascript: jsx,
  ocaml: compiled.fsharp,
  typescript: script,
};

/** What looks like a comment in these was copied from somewhere else. */
const RECORDED_TEXT = /\.(?:patch|diff|snap|log|csv|tsv|golden)$/i;
const NO_COMMENTS: Grammar = [];

export function grammarOf(language: Language | null, { path, text }: SourceFile): Grammar {
  if (language === null) return RECORDED_TEXT.test(path) ? NO_COMMENTS : data.unknown;
  if (language === 'php' && !text.includes('<?') && !/^\s*</.test(text)) return scripting.phpCode;
  return /\.tsx$/i.test(path) ? jsx : GRAMMARS[language];
}
