import { posix } from 'node:path';
import { textAt } from '../../../logs/formats/json.js';
import { entriesAt, jsonOf, type Manifest, type Tree } from './manifest.js';

export function readComposer(folder: string, tree: Tree): Manifest | undefined {
  const file = tree.at(posix.join(folder, 'composer.json'));
  if (!file) return undefined;
  const json = jsonOf(file);
  const required = ['require-dev', 'require'].flatMap((section) => entriesAt(json, section));
  return {
    path: file.path,
    name: textAt(json, 'name'),
    version: { value: textAt(json, 'version'), source: file.path },
    // PHP itself is among them. Composer takes one bar for two.
    dependencies: new Map(
      required.map(([name, range]) => [name.toLowerCase(), textAt(range)?.replace(/\|+/g, '||')]),
    ),
    engines: new Map(),
  };
}
