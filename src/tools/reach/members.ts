import { posix } from 'node:path';
import { folderOf } from '../../files/folders.js';
import { matchGlobs } from '../../files/globs.js';
import { fromRoot } from '../../files/join-paths.js';
import { textFilesByPath, type Snapshot } from '../../git/snapshot.js';

// Any path that a manifest names counts, since a wrong "no" would refuse a sound project.
const NAMES_A_FOLDER = /"([^"\n]+)"|'([^'\n]+)'|<(?:module|subproject)>\s*([^<]+?)\s*</g;
const LEFT_OUT = /^exclude\s*=\s*\[[^\]]*\]|^\s*#.*|<!--[^]*?-->/gm;

/** The Cargo or Maven manifests that a build of this one takes in: its members, modules and dependencies by path. */
export async function membersOf(manifest: string, snapshot: Snapshot): Promise<Set<string>> {
  const name = posix.basename(manifest);
  const candidates = (await snapshot.files()).filter((path) => posix.basename(path) === name);
  const files = await textFilesByPath(snapshot.read(candidates));
  const members = new Set([manifest]);
  for (const path of members) {
    const text = files.get(path)?.text ?? '';
    const named = [...text.replace(LEFT_OUT, '').matchAll(NAMES_A_FOLDER)]
      .map((found) => found.slice(1).join(''))
      // A version of "*" is no glob.
      .filter((folder) => folder !== '*' || /members\s*=\s*\[[^\]]*["']\*["']/.test(text))
      .map((folder) => fromRoot(folderOf(path), folder.endsWith(name) ? folder : `${folder}/${name}`));
    const isNamed = matchGlobs(named.filter((one) => one.includes('*')).map((glob) => `/${glob}`));
    for (const other of candidates) if (named.includes(other) || isNamed(other)) members.add(other);
  }
  return members;
}
