import { isDeepStrictEqual } from 'node:util';
import { Document, isCollection, isScalar, isSeq, parseDocument, visit, type Node } from 'yaml';
import { lineEndOf } from '../../copy/files.js';
import { nested } from './nested.js';

/** The last step of a path that adds to a list. */
export const NEW_ITEM = '-';

/** Sets one value as an edit of the text, which keeps the file's layout. Should that go wrong, the file is laid out anew. */
export function setInYaml(text: string, path: readonly string[], value: unknown): string {
  const document = parseDocument(text);
  const depth = path.findIndex((_, index) => !isCollection(document.getIn(path.slice(0, index + 1), true)));
  const [parent, old] = [depth, depth + 1].map(
    (end) => document.getIn(path.slice(0, end), true) as Node | undefined,
  );
  const rest = path.slice(depth + 1);
  let edited: string;
  if (isScalar(old) && old.value !== null) edited = replace(text, old, value);
  else if (isSeq(parent) && parent.flow)
    edited = addToFlow(text, parent.items.at(-1) as Node | undefined, value);
  else if (old) edited = addBelow(text, old, marginOf(text, parent) + indentOf(text), nested(rest, value));
  else
    edited = addBelow(
      text,
      parent,
      marginOf(text, parent),
      isSeq(parent) ? [value] : nested(path.slice(depth), value),
    );

  if (isSeq(parent)) parent.add(value);
  else if (!old || (isScalar(old) && (old.value === null || rest.length === 0)))
    document.setIn(path.slice(0, depth + 1), nested(rest, value));
  else throw new Error(`${path[depth]} is not a plain mapping`);
  // An empty `repos: []` is better filled as a block.
  if (isSeq(parent) && typeof value === 'object') parent.flow = false;
  const result = parseDocument(edited);
  const isRight = result.errors.length === 0 && isDeepStrictEqual(result.toJS(), document.toJS());
  return isRight ? edited : document.toString({ lineWidth: 0 }).replaceAll('\n', lineEndOf(text));
}

function replace(text: string, old: Node, value: unknown): string {
  const start = old.range![0];
  const end = text.slice(0, old.range![1]).trimEnd().length;
  return text.slice(0, start) + render(value, text) + text.slice(end);
}

function addToFlow(text: string, last: Node | undefined, value: unknown): string {
  const end = last?.range?.[1];
  return end === undefined ? text : `${text.slice(0, end)}, ${render(value, text)}${text.slice(end)}`;
}

/** Adds lines after the line on which a node ends. */
function addBelow(text: string, node: Node | undefined, margin: number, value: unknown): string {
  const lines = render(value, text)
    .split('\n')
    .map((line) => lineEndOf(text) + ' '.repeat(margin) + line);
  const end = text.slice(0, node?.range?.[1]).trimEnd().length;
  const at = end + /^[^\r\n]*/.exec(text.slice(end))![0].length;
  return (text.slice(0, at) + lines.join('')).trimStart() + (text.slice(at) || lineEndOf(text));
}

function marginOf(text: string, node: Node | undefined): number {
  const start = node?.range?.[0] ?? 0;
  return start - text.slice(0, start).lastIndexOf('\n') - 1;
}

function indentOf(text: string): number {
  return /^[\w-]+:\s*\n( +)\w/m.exec(text)?.[1]?.length ?? 2;
}

function render(value: unknown, like: string): string {
  const document = new Document(value);
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar) && list !== document.contents;
    },
  });
  const style = { lineWidth: 0, flowCollectionPadding: false, blockQuote: false, doubleQuotedAsJSON: true };
  return document.toString({ ...style, indent: indentOf(like) }).trimEnd();
}
