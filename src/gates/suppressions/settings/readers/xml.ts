import { SaxesParser } from 'saxes';
import type { Tree } from './tree.js';

/** An element's key is its name and what it is about, such as `Rule CA1062`. An attribute's begins with `@`. */
export function xmlTree(text: string): Tree {
  const parser = new SaxesParser();
  const open: Tree[] = [{ offset: 0, children: [] }];
  parser.on('opentag', ({ name, attributes }) => {
    const offset = text.lastIndexOf('<', parser.position - 1);
    const subject = attributes['Id'] ?? attributes['Include'];
    const children = Object.entries(attributes).map(([key, value]) => ({ key: `@${key}`, offset, value }));
    const element = { key: subject === undefined ? name : `${name} ${subject}`, offset, value: '', children };
    open.at(-1)!.children!.push(element);
    open.push(element);
  });
  parser.on('text', (value) => (open.at(-1)!.value += value.trim()));
  parser.on('closetag', () => open.pop());
  parser.write(text).close();
  return { offset: 0, children: open[0]!.children! };
}
