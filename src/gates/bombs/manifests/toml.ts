import { posix } from 'node:path';
import { at, textAt } from '../../../logs/formats/json.js';
import type { SourceFile } from '../../../text/source-file.js';
import { entriesAt, parsed, type Manifest, type Tree } from './manifest.js';

async function tomlOf(file: SourceFile): Promise<unknown> {
  const { parse } = await import('smol-toml');
  return parsed(file, 'TOML', parse);
}

/** `"1.2"` or `{ version = "1.2" }`. */
function rangeOf(value: unknown): string | undefined {
  return textAt(value) ?? textAt(value, 'version');
}

export async function readCargo(folder: string, tree: Tree): Promise<Manifest | undefined> {
  const file = tree.at(posix.join(folder, 'cargo.toml'));
  if (!file) return undefined;
  const crate = await tomlOf(file);
  const root = tree.above(file.path, 'cargo.toml').find(({ text }) => /^\s*\[workspace\b/m.test(text));
  const workspace = root && at(await tomlOf(root), 'workspace');
  const field = (key: string): string | undefined =>
    textAt(crate, 'package', key) ?? textAt(workspace, 'package', key);
  const dependencies = ['dev-dependencies', 'build-dependencies', 'dependencies'].flatMap((section) =>
    entriesAt(crate, section),
  );
  return {
    path: file.path,
    name: field('name'),
    version: {
      value: field('version'),
      source: textAt(crate, 'package', 'version') ? file.path : (root ?? file).path,
    },
    dependencies: new Map(
      dependencies.map(([name, value]) => [
        name.toLowerCase(),
        rangeOf(value) ?? rangeOf(at(workspace, 'dependencies', name)),
      ]),
    ),
    engines: new Map([['rust', field('rust-version')]]),
  };
}

export async function readPyproject(folder: string, tree: Tree): Promise<Manifest | undefined> {
  const file = tree.at(posix.join(folder, 'pyproject.toml'));
  if (!file) return undefined;
  const toml = await tomlOf(file);
  const poetry = at(toml, 'tool', 'poetry');
  const field = (key: string): string | undefined => textAt(toml, 'project', key) ?? textAt(poetry, key);
  const requirements = entriesAt(toml, 'project', 'dependencies').map(
    ([, line]): [string, string | undefined] => {
      const [, name = '', range] = /^\s*([\w.-]+)(?:\[[^\]]*\])?([^;]*)/.exec(textAt(line) ?? '') ?? [];
      return [name, range];
    },
  );
  const dependencies = new Map(
    [...entriesAt(poetry, 'dependencies'), ...requirements].map(([name, value]) => [
      name.toLowerCase(),
      lowerBound(rangeOf(value)),
    ]),
  );
  return {
    path: file.path,
    name: field('name'),
    version: { value: field('version'), source: file.path },
    dependencies,
    engines: new Map([['python', lowerBound(field('requires-python')) ?? dependencies.get('python')]]),
  };
}

/** Python's clauses come in any order: `<4, >=3.9`. */
function lowerBound(range: string | undefined): string | undefined {
  return (
    range
      ?.split(',')
      .find((clause) => /^[\s(]*[>~^=\d]/.test(clause))
      ?.trim() ?? range
  );
}
