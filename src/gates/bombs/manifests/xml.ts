import { SaxesParser } from 'saxes';
import type { SourceFile } from '../../../text/source-file.js';
import { parsed } from './manifest.js';

export interface Element {
  /** In lower case, as are the keys of `values`: MSBuild ignores case. */
  name: string;
  parent: Element | undefined;
  text: string;
  /** Its attributes, and the text of its children. */
  values: Map<string, string>;
}

// Many projects share one file of properties.
const known = new WeakMap<SourceFile, Element[]>();

/** In the order in which they open. */
export function elementsOf(file: SourceFile): Element[] {
  if (known.has(file)) return known.get(file)!;
  const elements: Element[] = [];
  let current: Element | undefined;
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const values = new Map(Object.entries(attributes).map(([key, value]) => [key.toLowerCase(), value]));
    elements.push((current = { name: name.toLowerCase(), parent: current, text: '', values }));
  });
  parser.on('text', (content) => {
    if (current) current.text += content;
  });
  parser.on('closetag', () => {
    current!.parent?.values.set(current!.name, current!.text.trim());
    current = current!.parent;
  });
  parsed(file, 'XML', (text) => parser.write(text).close());
  known.set(file, elements);
  return elements;
}
