import { isDeepStrictEqual } from 'node:util';
import { Document, isCollection, isScalar, isSeq, parseDocument, visit, type Node } from 'yaml';
import { lineEndOf } from '../../copy/files.js';
import { nested } from './nested.js';

/** The last step of a path that adds to a list. */
export const NEW_ITEM = '-';

/** Sets one value as an edit of the text, which keeps the file's layout. Only flow style is laid out anew. */
export function setInYaml(text: string, path: readonly string[], value: unknown): string {
  const before = parseDocument(text);
  const wanted = before.clone();
  const parents = path.slice(0, -1);
  // A key with nothing under it is no collection yet.
  const depth = path.findIndex((_, index) => !isCollection(before.getIn(path.slice(0, index + 1), true)));
  const isEmpty = before.getIn(path.slice(0, depth + 1)) == null;
  if (path.at(-1) === NEW_ITEM) wanted.addIn(parents, value);
  else if (isEmpty) wanted.setIn(path.slice(0, depth + 1), nested(path.slice(depth + 1), value));
  else wanted.setIn(path, value);

  const edited = splice(text, before, path, depth, value);
  const result = parseDocument(edited);
  const isRight = result.errors.length === 0 && isDeepStrictEqual(result.toJS(), wanted.toJS());
  return isRight ? edited : wanted.toString({ lineWidth: 0 }).replaceAll('\n', lineEndOf(text));
}

function splice(
  text: string,
  document: Document,
  path: readonly string[],
  depth: number,
  value: unknown,
): string {
  const old = document.getIn(path, true);
  if (isScalar(old) && old.value !== null) {
    const [start, end] = old.range!;
    const tail = /\s*$/.exec(text.slice(start, end))![0];
    const scalar = new Document(value).toString({
      lineWidth: 0,
      blockQuote: false,
      doubleQuotedAsJSON: true,
    });
    return text.slice(0, start) + scalar.trimEnd() + tail + text.slice(end);
  }
  const parent = document.getIn(path.slice(0, depth), true) as Node | null | undefined;
  const [start, end] = parent?.range ?? [text.length, text.length];
  const margin = text.slice(text.lastIndexOf('\n', start) + 1, start).replace(/^\ufeff/, '');
  const addition = render(isSeq(parent) ? [value] : nested(path.slice(depth), value), text);
  const lines = addition
    .trimEnd()
    .split('\n')
    .map((line) => lineEndOf(text) + ' '.repeat(parent ? margin.length : 0) + line);
  const at = text.slice(0, end).trimEnd().length;
  const lineEnd = at + /^[^\r\n]*/.exec(text.slice(at))![0].length;
  return (text.slice(0, lineEnd) + lines.join('') + text.slice(lineEnd))
    .replace(/^\r?\n/, '')
    .replace(/(?<=[^\n])$/, '\n');
}

function render(value: unknown, like: string): string {
  const document = new Document(value);
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
  });
  return document.toString({
    indent: /^[\w-]+:\s*\n( +)\w/m.exec(like)?.[1]?.length ?? 2,
    lineWidth: 0,
    flowCollectionPadding: false,
  });
}
