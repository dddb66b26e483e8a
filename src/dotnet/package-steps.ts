import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { folderOf } from '../files/folders.js';
import { writeAtomically } from '../files/write-atomically.js';
import { contentOnDisk } from '../git/content.js';
import type { Git } from '../git/git.js';
import type { Snapshot } from '../git/snapshot.js';
import { at, listAt, textAt } from '../logs/formats/json.js';
import { readProjectFile, type Step } from './projects/project-file.js';
import { MsbuildFiles } from './projects/sources.js';
import { readRecord } from './records.js';

const IMPORTABLE = /\.(?:targets|props)$/i;

/** The incremental targets that this tool's builds have been seen to take from outside the repository's own files. */
export function packageSteps(records: string): Step[] {
  return readRecord<Step[]>(join(records, 'packages.json')) ?? [];
}

/** Only a restore tells which packages there are. True when they bring a step that was not known. */
export async function learnPackageSteps(
  records: string,
  snapshot: Snapshot,
  assetsFiles: readonly string[],
): Promise<boolean> {
  const known = packageSteps(records);
  const files = await MsbuildFiles.of(snapshot);
  // The .NET SDK's own steps write where Pawl's targets look already.
  const sdks = new Set(
    files
      .all()
      .flatMap(([, { sdks }]) => sdks.filter((name) => /^(?!Microsoft\.NET\.Sdk)[\w.-]+$/i.test(name))),
  );
  const locations = [...fromPackages(assetsFiles, sdks), ...fromUntrackedImports(files, snapshot.root)];
  const found = [...new Set(locations)].flatMap((location) => {
    const file = contentOnDisk(location.replaceAll('\\', '/'), location);
    return file && 'text' in file && file.text.includes('Outputs') ? readProjectFile(file, '').steps : [];
  });
  const all = new Set([...known, ...found].map((step) => JSON.stringify(step)));
  if (all.size === known.length) return false;
  writeAtomically(join(records, 'packages.json'), `[${[...all].join(',')}]`);
  return true;
}

/** False in a fresh clone, where no step can have been up to date. */
export async function hasOutputsBefore(git: Git, startedMs: number): Promise<boolean> {
  const untracked = await git.records(['ls-files', '-z', '--others', '--exclude=node_modules']);
  return untracked.some(
    (path) => (statSync(join(git.folder, path), { throwIfNoEntry: false })?.ctimeMs ?? startedMs) < startedMs,
  );
}

/** A restore lists the files of each package, but not those of an SDK, which lies beside them. */
function fromPackages(assetsFiles: readonly string[], sdks: ReadonlySet<string>): string[] {
  const restores = [...new Set(assetsFiles)].map(readRestore);
  const folders = [...new Set(restores.flatMap((restore) => restore.folders))];
  return [
    ...restores.flatMap(({ listed }) => listed),
    ...folders.flatMap((folder) =>
      [...sdks].flatMap((name) => importablesIn(join(folder, name.toLowerCase()), true)),
    ),
  ];
}

function readRestore(assetsFile: string): { folders: string[]; listed: string[] } {
  const assets = readRecord<unknown>(assetsFile);
  const folders = Object.keys(at(assets, 'packageFolders') ?? {});
  const listed = Object.values(at(assets, 'libraries') ?? {}).flatMap((library) =>
    listAt(library, 'files')
      .map(String)
      .filter((file) => /^build/i.test(file) && IMPORTABLE.test(file))
      .flatMap((file) => folders.map((folder) => join(folder, textAt(library, 'path') ?? '', file))),
  );
  return { folders, listed };
}

/** Such as those in the `packages` folder of a packages.config, with the files beside them that they may import in turn. */
function fromUntrackedImports(files: MsbuildFiles, root: string): string[] {
  const tracked = new Set(files.paths.map((path) => join(root, path)));
  const imported = files.all().flatMap(([path, { mentions }]) =>
    mentions.flatMap(({ element, value }) => {
      const written = value.replaceAll('\\', '/');
      return element === 'import' && IMPORTABLE.test(written)
        ? [resolve(root, folderOf(path), written), join(root, written)]
        : [];
    }),
  );
  const folders = new Set(imported.filter((file) => !tracked.has(file)).map(dirname));
  return [...folders].flatMap((folder) => importablesIn(folder, false)).filter((file) => !tracked.has(file));
}

function importablesIn(folder: string, recursive: boolean): string[] {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return [];
  return readdirSync(folder, { recursive, encoding: 'utf8' })
    .filter((name) => IMPORTABLE.test(name))
    .map((name) => join(folder, name));
}
