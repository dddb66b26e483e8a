import { existsSync, lstatSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PAWL, Repo } from '../support/repo.ts';

export const HOOK = `"${process.execPath}" "${PAWL}" check --staged`;

export function withHooks(repo, command = HOOK) {
  for (const name of ['pre-commit', 'pre-merge-commit'])
    writeFileSync(join(repo.root, '.git/hooks', name), `#!/bin/sh\n${command}\n`, { mode: 0o755 });
  return repo;
}

/** Warns of each line in src/ that says "smell". A shell script, since Node takes ten times as long to start. */
export const SNIFF = `grep -rnas smell src | sed 's/^\\([^:]*:[0-9]*\\):.*/\\1:1: warning: it smells [-Wsmell]/'`;

/** A repository whose one tool first runs .git/meanwhile, if a test has written that. Nothing is committed. */
export function sniffed(files = {}, tool = {}) {
  return new Repo({
    'sniff.sh': `[ ! -e .git/meanwhile ] || . ./.git/meanwhile\n${SNIFF}\n`,
    'pawl.json': { tools: { sniff: { run: 'sh sniff.sh', format: 'gcc', ...tool } } },
    'src/a.c': 'one\n',
    'src/b.c': 'two\n',
    ...files,
  });
}

/** Every name, byte and mode under src/. */
export function diskOf({ root }) {
  return readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' })
    .sort()
    .map((name) => {
      const stats = lstatSync(join(root, 'src', name));
      return [name, stats.isFile() ? readFileSync(join(root, 'src', name), 'latin1') : null, stats.mode];
    });
}

/** All that a run must leave as it found it. */
export function stateOf(repo) {
  const optional = (path) => existsSync(join(repo.root, path)) && repo.read(path);
  return {
    disk: diskOf(repo),
    index: repo.git('ls-files', '-s'),
    merging: optional('.git/MERGE_HEAD'),
    // The ids and titles, without the links between them that git rewrites.
    stashes: (optional('.git/logs/refs/stash') || '').replace(/^\w+ /gm, ''),
  };
}

/** Commits `theirs` on a branch of that name, and `ours` on main. */
export function diverge(repo, theirs, ours) {
  for (const [name, files] of Object.entries(theirs)) {
    repo.git('checkout', '-qb', name, 'main');
    repo.commit(files);
  }
  repo.git('checkout', '-q', 'main');
  repo.commit(ours);
  return repo;
}

export const CLEAN = 'one\ntwo\nthree\n';
export const MARKED = 'one\nNOCHECKIN\nthree\n';

export function hooked(files = { 'a.txt': CLEAN, 'b.txt': CLEAN, 'sub/c.txt': CLEAN }) {
  const repo = new Repo(files);
  if (Object.keys(files).length > 0) repo.commit();
  return withHooks(repo, `cd "\${HOOK_FOLDER:-.}" && exec ${HOOK}`);
}
