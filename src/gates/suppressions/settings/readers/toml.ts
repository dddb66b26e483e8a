import { parse } from 'smol-toml';
import type { Tree } from './tree.js';

export function tomlTree(text: string): Tree {
  // The parser keeps no places, so each word is looked for after the one that holds it.
  const code = text.replace(/(?<=^|\s)#.*/g, (comment) => ' '.repeat(comment.length));
  const find = (word: string, from: number): number => Math.max(from, code.indexOf(word, from));
  const convert = (value: unknown, offset: number): Tree => {
    if (typeof value !== 'object' || value === null) return { offset, value: String(value) };
    let last = offset;
    const children = Array.isArray(value)
      ? value.map((item: unknown) =>
          convert(item, (last = typeof item === 'string' ? find(item, last) : last)),
        )
      : Object.entries(value).map(([key, item]) => ({ ...convert(item, find(key, offset)), key }));
    return { offset, children };
  };
  return convert(parse(text), 0);
}
