import { basename, dirname, join, resolve } from 'node:path';
import { withLock } from '../git/lock.js';
import { writeAtomically } from '../files/write-atomically.js';
import { Git } from '../git/git.js';
import type { Host } from '../host.js';
import { formatBaseline } from '../ratchet/baseline-format.js';
import type { Check } from '../check/check.js';
import { versionGap } from '../check/ratchet/versions.js';
import { readTextFromDisk } from '../check/settings/files.js';
import { tightened } from './tightened.js';
import { BASELINE_LOCK_PATIENCE_MS } from './update.js';

export type Tightening = 'tightened' | 'unchanged' | 'edited-on-disk';

/** `check --tighten`, after a run that passed. */
export async function tightenAndStage({ found, ruling, settings }: Check, host: Host): Promise<Tightening> {
  const { baseline } = ruling;
  if (!baseline) return 'unchanged';
  // What another SDK does not see in files that the commit leaves alone, the team's still does.
  const own = new Set<string | null>([...found.focus, ...(found.snapshot.change?.deleted ?? [])]);
  const hidden = baseline.entries
    .all()
    .filter(({ tool, path }) => !own.has(path) && versionGap(tool, found, baseline));
  const text = formatBaseline(tightened(found, { ...ruling, hidden }), baseline.entries.toolVersions());
  if (text === settings.head.files.baselineFile?.text) return 'unchanged';

  const { git, root } = found.snapshot;
  return withLock(git, 'baseline', BASELINE_LOCK_PATIENCE_MS, async () => {
    if (readTextFromDisk(root, baseline.path)?.text !== settings.head.files.baselineFile?.text)
      return 'edited-on-disk';
    writeAtomically(resolve(root, baseline.path), text);
    if (!baseline.inRepository) return 'tightened';
    await git.bytes(['add', '--', baseline.path]);
    // `git commit PATH` builds the commit in one index and leaves another behind, which would undo the tightening.
    const index = host.env['GIT_INDEX_FILE'] ?? '';
    if (basename(index).startsWith('next-index-')) {
      const lasting = new Git(root, { ...host.env, GIT_INDEX_FILE: join(dirname(index), 'index.lock') });
      await lasting.bytes(['add', '--', baseline.path]);
    }
    return 'tightened';
  });
}
