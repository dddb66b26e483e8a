import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { main } from '../../../src/cli/main.js';
import { PATIENCE } from '../../../src/github/api/transport.js';
import { painter } from '../../../src/report/paint.js';
import { ENV, NOW, Repo, scratchFolder } from '../../support/repo.js';
import { rememberingGit } from './remembering-git.js';
import { StandIn } from './stand-in.js';

export const MARKER = '// NOCHECKIN';

// No test waits for the clock.
Object.assign(PATIENCE, { pauseMs: 0, lagMs: PATIENCE.lagMs.map(() => 0), timeoutMs: 300_000 });

export function lines(count, replacements = {}) {
  return Array.from({ length: count }, (_, at) => `${replacements[at + 1] ?? `line ${at + 1}`}\n`).join('');
}

/** A repository on the stand-in, with the branch `topic` as pull request 7, and a runner for its jobs. */
export class Project {
  #minutes = 0;

  static create(files = {}, options = {}) {
    return Project.of(new Repo({ 'README.md': 'A project\n', ...files }), options);
  }

  static async of(origin, options = {}) {
    const project = new Project();
    project.origin = origin;
    const settings = '[uploadpack]\nallowAnySHA1InWant = true\n[maintenance]\nauto = false\n';
    appendFileSync(join(origin.root, '.git/config'), settings);
    project.commit('main');
    project.github = await StandIn.start(project.origin, options);
    project.pull = project.github.add('pulls', {
      number: 7,
      state: 'open',
      labels: [],
      base: { ref: 'main', sha: project.idOf('main') },
      head: { label: 'contributor:topic' },
    });
    return project;
  }

  /** Commits to a branch, which starts from main if it is new. */
  commit(branch, files = {}, message = 'change') {
    if (this.#gitFile('HEAD') !== `ref: refs/heads/${branch}`)
      this.origin.git('checkout', '-q', ...(this.idOf(branch) ? [branch] : ['-b', branch, 'main']));
    // At one time, so that the same history has the same ids in every test.
    const env = { GIT_AUTHOR_DATE: NOW, GIT_COMMITTER_DATE: NOW };
    const commit = ['commit', '-q', '--no-verify', '--allow-empty', '-m', message];
    expect(this.origin.stage(files).run('git', commit, { env })).toMatchObject({ status: 0 });
    return this.idOf(branch);
  }

  /** Read from git's files, since starting git is most of what these tests cost. */
  idOf(branch) {
    return this.#gitFile(`refs/heads/${branch}`);
  }

  #gitFile(name) {
    return readIfThere(join(this.origin.root, '.git', name)).trim();
  }

  /** Moves GitHub's clock on, and returns its time. */
  #tick() {
    return (this.pull.updated_at = new Date(Date.parse(NOW) + ++this.#minutes * 60_000).toISOString());
  }

  push(files) {
    this.pull.head.sha = this.commit('topic', files);
    this.pull.head.repo = { pushed_at: this.#tick() };
    return this;
  }

  /** The merge of the pull request that GitHub prepares. */
  merge() {
    this.origin.git('checkout', '-q', '--detach', 'main');
    this.origin.git('merge', '-q', '--no-ff', '-m', 'Merge pull request #7 from topic', 'topic');
    const id = this.#gitFile('HEAD');
    this.origin.write({ '.git/refs/pull/7/merge': `${id}\n` });
    return id;
  }

  /** As actions/checkout does it. Depth 0 is everything. */
  checkOut(revision, depth = 0) {
    const clone = new Repo();
    const id = this.idOf(revision) || this.#gitFile(revision) || revision;
    const remote = `url = ${pathToFileURL(this.origin.root).href}\nfetch = +refs/heads/*:refs/remotes/origin/*`;
    appendFileSync(
      join(clone.root, '.git/config'),
      `[remote "origin"]\n${remote}\n[maintenance]\nauto = false\n`,
    );
    const what = depth
      ? [`--depth=${depth}`, 'origin', id]
      : ['origin', '+refs/heads/*:refs/remotes/origin/*', id];
    clone.git('fetch', '-q', ...what);
    clone.git('checkout', '-q', '--detach', id);
    return clone;
  }

  payload(action = 'synchronize', extra = {}) {
    return structuredClone({ action, pull_request: this.pull, ...extra });
  }

  label(name = 'pawl-accept') {
    this.pull.labels.push({ name });
    this.github.add('events', { number: 7, event: 'labeled', label: { name }, created_at: this.#tick() });
    return this.payload('labeled', { label: { name } });
  }

  /** The runner's variables for one step. */
  environment(event, payload, env = {}) {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'event.json'), JSON.stringify(payload));
    return {
      GITHUB_API_URL: this.github.url,
      GITHUB_SERVER_URL: 'https://github.example',
      GITHUB_REPOSITORY: 'owner/repo',
      GITHUB_TOKEN: 'token-of-actions',
      GITHUB_WORKFLOW: 'Pawl',
      GITHUB_JOB: 'pawl',
      GITHUB_EVENT_NAME: event,
      GITHUB_EVENT_PATH: join(folder, 'event.json'),
      GITHUB_OUTPUT: join(folder, 'output'),
      GITHUB_STEP_SUMMARY: join(folder, 'summary'),
      RUNNER_TEMP: folder,
      ...env,
    };
  }

  /** Runs the command in this process. With no `clone`, on whatever the origin has checked out. */
  async run({ event = 'pull_request', payload = this.payload(), clone = this.origin, env, args = [] } = {}) {
    const variables = this.environment(event, payload, env);
    let [stdout, stderr] = ['', ''];
    const terminal = {
      cwd: clone.root,
      env: { ...ENV, ...variables },
      paint: painter(false),
      print: (text) => (stdout += text),
      warn: (text) => (stderr += `${text}\n`),
      progress: () => () => undefined,
    };
    const judge = () => main(['github', '--now', NOW, ...args], terminal);
    const readsOnlyCommits = clone === this.origin && event === 'pull_request';
    const refs = [this.#gitFile('HEAD'), this.idOf('main'), this.idOf('topic')];
    const status = await (readsOnlyCommits ? rememberingGit(refs, judge) : judge());
    return { status, stdout, stderr, output: stdout + stderr, ...stepFiles(variables) };
  }

  /** `path:line` of each line comment. */
  get commented() {
    return this.github.lineComments.map(({ path, line }) => `${path}:${line}`);
  }

  get summary() {
    if (this.github.comments.length !== 1)
      throw new Error(`${this.github.comments.length} comments, not one`);
    return this.github.comments[0].body;
  }
}

function readIfThere(path) {
  return path && existsSync(path) ? readFileSync(path, 'utf8') : '';
}

export function stepFiles({ GITHUB_OUTPUT, GITHUB_STEP_SUMMARY }) {
  const outputs = [...readIfThere(GITHUB_OUTPUT).matchAll(/^([\w-]+)=(.*)$/gm)].map(([, name, value]) => [
    name,
    value,
  ]);
  return { outputs: Object.fromEntries(outputs), jobSummary: readIfThere(GITHUB_STEP_SUMMARY) };
}
