import type { SourceFile } from '../../../../text/source-file.js';
import { oneLine } from '../../../../text/words.js';
import { jsonTree } from './json.js';
import { ignoreTree, iniTree } from './lines.js';
import type { Tree } from './tree.js';

/** One value of a settings file. */
export interface Leaf {
  /** The keys that lead to it, with a space between them. */
  path: string;
  value: string;
  /** False for a list's later items. */
  isFirst: boolean;
  /** The files, or the condition, that it is limited to; empty for none. */
  scope: string;
  /** Its own offset, then those of the keys and blocks that hold it. */
  offsets: number[];
}

const MAX_LENGTH = 2 ** 21;
const SCOPES = new Set<string | undefined>(['files', 'includes', 'include', 'module', '@Condition']);

/** Throws when the file does not parse. */
export async function leavesOf(file: SourceFile): Promise<Leaf[]> {
  if (file.text.length > MAX_LENGTH) throw new SyntaxError('it is past the limit of 2 MiB');
  const leaves: Leaf[] = [];
  const visit = (node: Tree, outer: Omit<Leaf, 'value'>): void => {
    const { key, offset, value, children = [] } = node;
    const path = key === undefined ? outer.path : `${outer.path} ${key}`.trimStart();
    const offsets = [offset, ...outer.offsets];
    // The top of a file names what the tool reads. A block in a list names where it applies.
    const limit = children.find(
      (child) =>
        SCOPES.has(child.key) &&
        (child.key === '@Condition' || (key === undefined && outer.offsets.length > 0)),
    );
    for (const own of limit ? valuesIn(limit) : ['']) {
      const scope = oneLine(`${outer.scope} ${own.replace(/^(?:\.|\*\*)\//, '')}`);
      if (value !== undefined) leaves.push({ path, value, isFirst: outer.isFirst, scope, offsets });
      for (const [index, child] of children.entries())
        visit(child, {
          path,
          isFirst: child.key !== undefined || (index === 0 && outer.isFirst),
          scope,
          offsets,
        });
    }
  };
  visit(await treeOf(file), { path: '', isFirst: true, scope: '', offsets: [] });
  return leaves;
}

function valuesIn({ value, children = [] }: Tree): string[] {
  return value === undefined ? children.flatMap(valuesIn) : [value];
}

async function treeOf({ path, text }: SourceFile): Promise<Tree> {
  if (text.trim() === '') return { offset: 0 };
  if (/\.[cm]?[jt]s$/.test(path)) return (await import('./script.js')).scriptTree(text);
  if (/\.(?:\w*proj|props|targets|ruleset)$/i.test(path)) return (await import('./xml.js')).xmlTree(text);
  if (path.endsWith('.toml')) return (await import('./toml.js')).tomlTree(text);
  if (path.endsWith('ignore')) return ignoreTree(text);
  if (/\.jsonc?$/.test(path) || (/(?:es|style)lintrc$/.test(path) && /^\s*[{/]/.test(text)))
    return jsonTree(text);
  return /\.ya?ml$|(?:es|style)lintrc$/.test(path)
    ? (await import('./yaml.js')).yamlTree(text)
    : iniTree(text);
}
