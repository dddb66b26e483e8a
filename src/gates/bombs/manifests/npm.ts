import { posix } from 'node:path';
import { folderOf, foldersAbove } from '../../../files/folders.js';
import { at, textAt } from '../../../logs/formats/json.js';
import type { SourceFile } from '../../../text/source-file.js';
import {
  entriesAt,
  isPlaceholder,
  jsonOf,
  parsed,
  type Manifest,
  type Stated,
  type Tree,
} from './manifest.js';

// A later section's version stands for a package that is in two.
const SECTIONS = ['peerDependencies', 'optionalDependencies', 'dependencies', 'devDependencies'];

interface Workspace {
  manifest: Manifest | undefined;
  version: Stated | undefined;
  /** What holds `catalog` and `catalogs`: pnpm's and Yarn's own file, or Bun's package.json. */
  catalogs: unknown[];
}

export async function readPackage(folder: string, tree: Tree): Promise<Manifest | undefined> {
  const file = tree.at(posix.join(folder, 'package.json'));
  if (!file) return undefined;
  const json = jsonOf(file);
  // A stub such as `{"type": "module"}` is no package of its own.
  if (Object.keys(json).join() === 'type') return undefined;
  const workspace = tree.edition > 1 ? await workspaceOf(file, tree) : undefined;

  const versionsIn = (section: string): [string, string | undefined][] =>
    entriesAt(json, section).map(([name, written]) => {
      const range = textAt(written);
      const catalog = /^catalog:(.*)/.exec(range ?? '')?.[1]!.trim();
      return [name.toLowerCase(), (catalog !== undefined && inCatalog(workspace, catalog, name)) || range];
    });
  const own = { value: textAt(json, 'version'), source: file.path };
  return {
    path: file.path,
    name: textAt(json, 'name'),
    version: (isPlaceholder(own.value) && workspace?.version) || own,
    dependencies: new Map(SECTIONS.flatMap(versionsIn)),
    peers: new Map(versionsIn('peerDependencies')),
    engines: new Map([...(workspace?.manifest?.engines ?? []), ...versionsIn('engines')]),
    root: workspace?.manifest,
  };
}

async function workspaceOf(member: SourceFile, tree: Tree): Promise<Workspace | undefined> {
  for (const folder of foldersAbove(member.path)) {
    const [own, pnpm, yarn, lerna] = ['package.json', 'pnpm-workspace.yaml', '.yarnrc.yml', 'lerna.json'].map(
      (name) => tree.at(posix.join(folder, name)),
    );
    const json = own && jsonOf(own);
    if (!pnpm && !lerna && at(json, 'workspaces') === undefined) continue;
    const manifest = folder === folderOf(member.path) ? undefined : await readPackage(folder, tree);
    const shared = lerna && { value: textAt(jsonOf(lerna), 'version'), source: lerna.path };
    const catalogs = [json, at(json, 'workspaces')];
    for (const file of [pnpm, yarn]) {
      if (!file?.text.includes('catalog')) continue;
      const { parse } = (await import('yaml')).default;
      // Every value as text, or 1.10 would become 1.1.
      catalogs.push(
        parsed(file, 'YAML', (text): unknown =>
          parse(text, { schema: 'failsafe', merge: true, logLevel: 'error' }),
        ),
      );
    }
    return {
      manifest,
      version: [shared, manifest?.version].find((stated) => !isPlaceholder(stated?.value)),
      catalogs,
    };
  }
  return undefined;
}

function inCatalog(workspace: Workspace | undefined, catalog: string, name: string): string | undefined {
  const isDefault = catalog === '' || catalog === 'default';
  return workspace?.catalogs
    .map(
      (holder) =>
        (isDefault && textAt(holder, 'catalog', name)) ||
        textAt(holder, 'catalogs', catalog || 'default', name),
    )
    .find(Boolean);
}
