import { PawlError } from '../../errors.js';
import type { Git } from '../../git/git.js';
import { openRepository } from '../../git/repository.js';
import { mergeBase } from '../../git/stored-snapshot.js';
import type { Host } from '../../host.js';

/** A fetch must neither ask for a password nor stall. */
const UNATTENDED = {
  GIT_TERMINAL_PROMPT: '0',
  GIT_HTTP_LOW_SPEED_LIMIT: '1',
  GIT_HTTP_LOW_SPEED_TIME: '120',
};
const DEPTHS = ['--depth=100', '--depth=2000', '--unshallow'];

/** The job's checkout, which fetches from `origin` what it lacks. It never changes a file or a branch. */
export class Clone {
  #fetchError = '';

  private constructor(
    readonly git: Git,
    private readonly host: Host,
  ) {}

  static async open(host: Host): Promise<Clone> {
    return new Clone(await openRepository({ ...host, env: { ...UNATTENDED, ...host.env } }), host);
  }

  /** The commit's full id, or null when it cannot be had. `ref` is tried where the server refuses a bare id. */
  async find(id: string, ref?: string): Promise<string | null> {
    let found = await this.git.commitId(id);
    for (const source of ref === undefined ? [id] : [id, ref]) {
      if (found === null && (await this.#fetch([source]))) found = await this.git.commitId(id);
    }
    return found;
  }

  async require(id: string, ref?: string): Promise<string> {
    const found = await this.find(id, ref);
    if (found === null) throw this.#lacks(`the commit ${id.slice(0, 12)}`);
    return found;
  }

  /** The tip of one of origin's branches. */
  async branch(name: string): Promise<string | null> {
    const ref = `refs/heads/${name}`;
    return (
      (await this.git.commitId(`refs/remotes/origin/${name}`)) ??
      ((await this.#fetch([ref])) ? this.git.commitId('FETCH_HEAD') : this.git.commitId(ref))
    );
  }

  /** Read from the commit itself, which names its parents even where a shallow clone hides them. */
  async parentsOf(commit: string): Promise<string[]> {
    const [header] = (await this.git.text(['cat-file', 'commit', commit])).split('\n\n', 1);
    return [...header!.matchAll(/^parent (\w+)$/gm)].map(([, id]) => id!);
  }

  async isAncestor(older: string, newer: string): Promise<boolean> {
    return (await this.git.attempt(['merge-base', '--is-ancestor', older, newer])).exitCode === 0;
  }

  /** Deepens a shallow clone until the merge base is certain. Null for unrelated histories. */
  async mergeBase(base: string, head: string): Promise<string | null> {
    for (const depth of DEPTHS) {
      if (!(await this.#isCutShort(base, head)) || !(await this.#fetch([base, head], depth))) break;
    }
    try {
      return await mergeBase(this.git, base, head);
    } catch {
      if (this.git.isShallow()) throw this.#lacks('the history back to the merge base, as it is shallow');
      return null;
    }
  }

  /** Where history is cut between two commits, git finds no merge base, or too old a one. */
  async #isCutShort(base: string, head: string): Promise<boolean> {
    if (!this.git.isShallow()) return false;
    return (await this.git.text(['rev-list', '--max-parents=0', '--count', `${base}...${head}`])) !== '0';
  }

  async #fetch(sources: readonly string[], depth = DEPTHS[0]!): Promise<boolean> {
    const done = this.host.progress('fetching history');
    // A depth would make a full clone shallow.
    const limit = this.git.isShallow() ? [depth] : [];
    const { exitCode, stderr } = await this.git
      .attempt(['fetch', '--no-tags', '--no-recurse-submodules', ...limit, 'origin', ...sources])
      .finally(done);
    this.#fetchError = exitCode === 0 ? '' : ` Fetching it failed: ${stderr.trim().split('\n', 1)[0]}`;
    return exitCode === 0;
  }

  #lacks(what: string): PawlError {
    const fix = 'Give actions/checkout `fetch-depth: 0`, or leave it its credentials so that Pawl can fetch.';
    return new PawlError(`The clone lacks ${what}. ${fix}${this.#fetchError}`);
  }
}
