import { findNodeAtLocation, parseTree, stripComments, type Node } from 'jsonc-parser';
import { PawlError } from '../../errors.js';
import { editText } from '../encoding.js';
import { indentOf, member } from './layout.js';

/** The policy with more tools. Every byte it had stays, so its comments, layout and encoding do. */
export function withTools(path: string, bytes: Buffer, tools: Record<string, unknown>): Buffer {
  return editText(bytes, (text) => {
    const tree = parseTree(text.replace(/^\ufeff/, ' '));
    if (tree?.type !== 'object' || text.includes('\0'))
      throw new PawlError(`${path}: cannot be edited in its encoding. Save it as UTF-8, and run init again.`);
    const present = findNodeAtLocation(tree, ['tools']);
    return present ? append(text, present, tools) : append(text, tree, { tools });
  });
}

/** Adds members after the object's last, and after any comments that follow that. */
function append(text: string, object: Node, members: Record<string, unknown>): string {
  const indent = indentOf(text);
  const marginAt = (offset: number): string =>
    /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))![0];
  const last = object.children!.at(-1);
  const afterLast = last ? last.offset + last.length : object.offset + 1;
  const close = object.offset + object.length - 1;
  const tail = text.slice(afterLast, close);
  const hasComma = stripComments(tail).includes(',');

  const outer = marginAt(object.offset);
  const margin =
    last && text.slice(object.offset, last.offset).includes('\n') ? marginAt(last.offset) : outer + indent;
  const lines = Object.entries(members).map(([key, value]) => member(key, value, margin, indent));
  const end = afterLast + tail.trimEnd().length;
  const closing = text.slice(end, close);
  // A policy on one line has no space to keep before the brace.
  const added = `\n${lines.join(',\n')}${hasComma ? ',' : ''}${closing.includes('\n') ? '' : `\n${outer}`}`;
  return [
    text.slice(0, afterLast),
    last && !hasComma ? ',' : '',
    text.slice(afterLast, end),
    text.includes('\r\n') ? added.replaceAll('\n', '\r\n') : added,
    text.slice(closing.includes('\n') ? end : close),
  ].join('');
}
