import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PawlError } from '../errors.js';
import { plural } from '../text/words.js';
import type { Git } from './git.js';

// As git itself fetches an object that it lacks.
const FETCH = [
  '-c',
  'fetch.negotiationAlgorithm=noop',
  'fetch',
  '--quiet',
  '--no-tags',
  '--no-write-fetch-head',
  '--no-auto-gc',
  '--recurse-submodules=no',
  '--filter=blob:none',
  '--stdin',
];

/** Whether git may lack blobs. It would then fetch each on its own, when first asked for it. */
export function isPartialClone({ commonFolder }: Git): boolean {
  const packs = join(commonFolder, 'objects/pack');
  return existsSync(packs) && readdirSync(packs).some((name) => name.endsWith('.promisor'));
}

/** In a partial clone, fetches those of the blobs that it lacks, all at once. */
export async function fetchMissing(git: Git, ids: readonly string[]): Promise<void> {
  if (ids.length === 0 || !isPartialClone(git)) return;
  // With --missing, and only then, git looks for an object without fetching it.
  const list = [
    'rev-list',
    '--objects',
    '--no-object-names',
    '--missing=allow-any',
    '--ignore-missing',
    '--stdin',
  ];
  const present = new Set((await git.bytes(list, `${ids.join('\n')}\n`)).toString().split('\n'));
  const missing = [...new Set(ids)].filter((id) => !present.has(id));
  if (missing.length === 0) return;

  const what = `${plural(missing.length, 'file')} that this partial clone lacks`;
  const done = git.progress(`Fetching ${what}`);
  try {
    let cause = 'No remote promises them.';
    for (const remote of await promisors(git)) {
      const { exitCode, stderr } = await git.attempt([...FETCH, remote], `${missing.join('\n')}\n`);
      if (exitCode === 0) return;
      cause = `git says: ${stderr.trim()}`;
    }
    throw new PawlError(`Could not fetch ${what}. ${cause}`);
  } finally {
    done();
  }
}

async function promisors(git: Git): Promise<string[]> {
  const settings = await git.settings('^(remote\\..*\\.promisor|extensions\\.partialclone)$');
  return [...settings].flatMap(([key, value]) => {
    if (!key.startsWith('remote.')) return value;
    return value === 'false' ? [] : key.slice('remote.'.length, -'.promisor'.length);
  });
}
