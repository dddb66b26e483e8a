import { isJavaScript } from './paths.js';

/** A character of an identifier, generously. */
const LETTER = String.raw`[\w$\u00aa-\u1fff\u2c00-\u2fff\u3040-\ufefe\uff10-\uffff]`;
export const NAME = `${LETTER}{1,200}`;

// In a template or in JSX text, what looks like a comment may hold code.
const DOUBT_IN_LINE = /[{`<]|\*\//;
const DOUBT_IN_BLOCK = /\$\{|\n[ \t]*[^\s*]/;

/**
 * The text with blanks for the comments that start a line, and all offsets kept. It errs towards keeping a
 * comment, which costs time alone: the syntax tree has the last word.
 */
export function withoutComments(text: string): string {
  const opener = /^[ \t]*\/(?:\*\*\s|\/)/gm;
  let code = '';
  let copied = 0;
  for (let found = opener.exec(text); found; found = opener.exec(text)) {
    const isLine = found[0].endsWith('/');
    const close = text.indexOf(isLine ? '\n' : '*/', opener.lastIndex - 1);
    if (close === -1) break;
    const end = (opener.lastIndex = isLine ? close : close + 2);
    const comment = text.slice(found.index, end);
    const doubt = isLine ? DOUBT_IN_LINE : DOUBT_IN_BLOCK;
    code += text.slice(copied, found.index);
    if (!doubt.test(comment)) code += blank(comment);
    else
      code += isLine
        ? comment
        : comment.replace(/.+/g, (line) =>
            doubt.test(`\n${line.replace('/**', '  *')}`) ? line : blank(line),
          );
    copied = end;
  }
  return code + text.slice(copied);
}

function blank(text: string): string {
  return ' '.repeat(text.length);
}

/** Whether the file may declare names that other files use without importing them. */
export function isGlobalScript(text: string): boolean {
  return /\bdeclare (?:global|module)\b/.test(text) || !/^(?:import|export)\b|^module\.exports\b/m.test(text);
}

const MINIFIED_LINE_LENGTH = 500;

export function isMinified(file: string, text: string): boolean {
  if (!isJavaScript(file)) return false;
  if (/[.-]min\.\w+$/.test(file)) return true;
  let lines = 1;
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) lines++;
  return text.length > 10 * MINIFIED_LINE_LENGTH && text.length > lines * MINIFIED_LINE_LENGTH;
}
