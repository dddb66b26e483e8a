import type { Tree } from './tree.js';

const CONTENT = /^([ \t]*)([^\s#;].*?)[ \t]*(?:[ \t][#;].*)?$/gm;

/** Every value is a list, split at commas and spaces. An indented line goes on with it. */
export function iniTree(text: string): Tree {
  const root: Tree[] = [];
  let section = root;
  let items: Tree[] | undefined;
  let itemIndent = 0;
  for (const { 1: indent, 2: line, index } of text.matchAll(CONTENT)) {
    const offset = index + indent!.length;
    const header = /^\[(.*)\]$/.exec(line!);
    const continues = items && indent!.length > itemIndent && !/^[\w.-]+\s*=/.test(line!);
    const pair = continues ? null : /^([\w.-]+)\s*[=:]/.exec(line!);
    if (header) {
      root.push({ key: header[1]!, offset, children: (section = []) });
      items = undefined;
      continue;
    }
    if (pair) {
      section.push({ key: pair[1]!, offset, children: (items = []) });
      itemIndent = indent!.length;
    }
    const start = pair?.[0].length ?? 0;
    // In flake8's `a.py: E1, E2` each code belongs to the file.
    let owner = '';
    for (const { 0: word, index: at } of line!.slice(start).matchAll(/[^\s,:]+(?:\s*:)?/g)) {
      if (word.endsWith(':')) owner = word.replace(/\s/g, '');
      else items?.push({ offset: offset + start + at, value: owner + word });
    }
  }
  return { offset: 0, children: root };
}

/** A file like .gitignore, with each line under the key `ignorePatterns`. */
export function ignoreTree(text: string): Tree {
  const lines = [...text.matchAll(CONTENT)];
  return {
    offset: 0,
    children: lines.map(({ 2: value, index }) => ({ key: 'ignorePatterns', offset: index, value: value! })),
  };
}
