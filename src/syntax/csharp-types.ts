import { firstIndex } from '../collections.js';
import type { SourceFile } from '../text/source-file.js';
import { syntaxOf } from './index.js';

const TOKEN =
  /(?<![:,]\s{0,20})\b(namespace|class|struct|interface|enum|record(?:\s+(?:class|struct))?)\s+@?([\p{L}_][\p{L}\d_.]*)|[{};]/gu;

/** Tells, for an offset in a C# file, the full name of the type that is declared there or holds it. */
export function typesIn(file: SourceFile): (offset: number) => string {
  const syntax = syntaxOf(file);
  const marks: { offset: number; name: string }[] = [];
  const open: string[] = [];
  let heading = '';
  let isNamespace = false;
  for (const { 0: token, 1: keyword, 2: name, index } of file.text.matchAll(TOKEN)) {
    if (syntax.kindAt(index) !== 'code') continue;
    if (name !== undefined) [heading, isNamespace] = [name, keyword === 'namespace'];
    else {
      // A namespace that ends in a semicolon lasts to the end of the file.
      if (token === '{' || (token === ';' && isNamespace)) open.push(heading);
      else if (token === '}') open.pop();
      [heading, isNamespace] = ['', false];
    }
    marks.push({ offset: index, name: [...open, heading].filter(Boolean).join('.') });
  }
  return (offset) =>
    marks[firstIndex(marks.length, (index) => marks[index]!.offset > offset) - 1]?.name ?? '';
}
