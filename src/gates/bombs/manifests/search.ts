import { PawlError } from '../../../errors.js';
import { folderOf, foldersAbove } from '../../../files/folders.js';
import { filtersOf } from '../../../git/filters.js';
import { isPartialClone } from '../../../git/partial-clone.js';
import type { Snapshot } from '../../../git/snapshot.js';
import { languageOf } from '../../../syntax/index.js';
import { escapeRegExp } from '../../../text/escape-regexp.js';
import { isManifest } from './paths.js';

// A file with a fuse that waits for a manifest has one of these words, and a version or a condition on some line.
const WORDS =
  'to-?do|fix-?me|hack|xxx|kludge|temporar|work-?around|deprecat|obsolete|breaking-change|until|or_die|\\(on:|' +
  '(^|[^a-z.])(temp|remov(e|ed|al|able)|remove-?in|delete|deleted|drop|dropped|revert(ed)?|clean|away|rid|retired?|sunset)([^a-z(]|$)';
const VERSION = '[[,] ?[-+>]|@>|(^|[[ ("@`>=<^*/#-])v?[0-9]|(node|net|standard)[0-9]';
/** git does not decode UTF-16, so any two words with zeros between their letters will do. */
const WIDE = ['', '[a-z]', '[a-z]', ' ', '[a-z]', '[a-z]', ''].join('[^[:print:][:space:]]');
const MAX_FOLDERS = 50;

/** The files that these manifests may govern and that may hold a condition. git searches, so Pawl reads few. */
export async function filesWithConditions(
  snapshot: Snapshot,
  manifests: string[],
  tags: readonly string[],
): Promise<string[]> {
  const { git, head } = snapshot;
  const folders = new Set(manifests.map((path) => (isManifest(path) ? folderOf(path) : '')));
  const sources = (await snapshot.files()).filter(
    (path) => languageOf(path) !== null && foldersAbove(path).some((folder) => folders.has(folder)),
  );
  // git would fetch what it lacks one file at a time, and it cannot see through a filter such as git-crypt.
  if (isPartialClone(git)) return sources;
  const filters = filtersOf(git);

  const words = [WORDS, ...tags.map(escapeRegExp), WIDE].join('|');
  const search = [
    'grep',
    '-lzaiE',
    '--no-color',
    '--no-recurse-submodules',
    '--all-match',
    '-e',
    words,
    '-e',
    `${VERSION}|${WIDE}`,
  ];
  const where = [head ?? '--cached', '--', ...(folders.size > MAX_FOLDERS || folders.has('') ? [] : folders)];
  const [{ exitCode, stdout, stderr }] = await Promise.all([
    git.attempt([...search, ...where]),
    filters.learn(sources),
  ]);
  if (exitCode > 1) throw new PawlError(`git grep failed: ${stderr.trim()}`);
  const found = stdout
    .toString()
    .split('\0')
    .slice(0, -1)
    .map((name) => name.slice(head === null ? 0 : head.length + 1));
  return [...new Set([...found, ...sources.filter((path) => filters.has(path))])];
}
