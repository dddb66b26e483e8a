import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commitAll, MODULES, newRepository, PROJECT, write } from './workspace.js';

export function csharpClass(index, methods = 12) {
  const body = Array.from(
    { length: methods },
    (_, n) =>
      `    /// <summary>Step ${n}.</summary>\n    public int Step${n}(int value)\n    {\n        return value * ${n} + ${index};\n    }\n`,
  );
  return `namespace Shop;\n\npublic class Part${index}\n{\n${body.join('\n')}}\n`;
}

export function csharpPath(index) {
  return `src/Area${index % 97}/Part${index}.cs`;
}

export function csharpFiles(count, text = (index) => csharpClass(index)) {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [csharpPath(index), text(index)]));
}

/** Real text from node_modules, file by file in name order, until it holds this many lines. */
export function largeTree(lines) {
  const folder = newRepository('large-tree');
  let left = lines;
  for (const root of [MODULES, join(PROJECT, 'node_modules')]) {
    for (const name of readdirSync(root, { recursive: true, encoding: 'utf8' }).sort()) {
      if (left <= 0 || !/\.(?:[cm]?js|ts|md)$/.test(name) || /^(?:typescript\/|\.bin)|\.js\//.test(name))
        continue;
      const text = readOrEmpty(join(root, name));
      write(folder, { [`lib/${name.replaceAll('node_modules', 'modules')}`]: text });
      left -= text.split('\n').length - 1;
    }
  }
  commitAll(folder);
  return folder;
}

function readOrEmpty(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    // A folder with a name like a file's.
    return '';
  }
}
