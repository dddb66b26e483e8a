import { statSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../files/write-atomically.js';
import { contentOnDisk } from '../git/content.js';
import type { Git } from '../git/git.js';
import { at, listAt, textAt } from '../logs/formats/json.js';
import { readProjectFile, type Step } from './projects/project-file.js';
import { readRecord } from './records.js';

const IMPORTED = /^build\w*\/.*\.(?:targets|props)$/i;

/** The incremental targets that this tool's builds have been seen to take from packages. */
export function packageSteps(records: string): Step[] {
  return readRecord<Step[]>(join(records, 'packages.json')) ?? [];
}

/** Only a restore tells which packages there are. True when they bring a step that was not known. */
export function learnPackageSteps(records: string, assetsFiles: readonly string[]): boolean {
  const known = packageSteps(records);
  const found = [...new Set([...new Set(assetsFiles)].flatMap(importedBy))].flatMap((location) => {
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

function importedBy(assetsFile: string): string[] {
  const assets = readRecord<unknown>(assetsFile);
  const folders = Object.keys(at(assets, 'packageFolders') ?? {});
  return Object.values(at(assets, 'libraries') ?? {}).flatMap((library) =>
    listAt(library, 'files')
      .map(String)
      .filter((file) => IMPORTED.test(file))
      .flatMap((file) => folders.map((folder) => join(folder, textAt(library, 'path') ?? '', file))),
  );
}
