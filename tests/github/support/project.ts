import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { NOW, Repo, scratchFolder } from '../../support/repo.js';
import { StandIn } from './stand-in.js';

export const MARKER = '// NOCHECKIN';

export function lines(count, replacements = {}) {
  return Array.from({ length: count }, (_, at) => `${replacements[at + 1] ?? `line ${at + 1}`}\n`).join('');
}

/** A repository on the stand-in, with the branch `topic` as pull request 7, and a runner for its jobs. */
export class Project {
  static async create(files = {}, options = {}) {
    const project = new Project();
    project.origin = new Repo();
    project.origin.commit({ 'README.md': 'A project\n', ...files });
    project.origin.git('config', 'uploadpack.allowAnySHA1InWant', 'true');
    project.github = await StandIn.start(project.origin, options);
    project.pull = project.github.add('pulls', {
      number: 7,
      state: 'open',
      labels: [],
      base: { ref: 'main', sha: project.origin.git('rev-parse', 'HEAD') },
      head: { label: 'contributor:topic' },
    });
    return project;
  }

  /** Commits to a branch, which starts from main if it is new. */
  commit(branch, files) {
    const isNew = this.origin.git('branch', '--list', branch) === '';
    this.origin.git('checkout', '-q', ...(isNew ? ['-b', branch, 'main'] : [branch]));
    return this.origin.commit(files);
  }

  push(files) {
    this.pull.head.sha = this.commit('topic', files);
    return this;
  }

  /** The merge of the pull request that GitHub prepares. */
  merge() {
    this.origin.git('checkout', '-q', '--detach', 'main');
    this.origin.git('merge', '-q', '--no-ff', '-m', 'Merge pull request #7 from topic', 'topic');
    this.origin.git('update-ref', 'refs/pull/7/merge', 'HEAD');
    return this.origin.git('rev-parse', 'HEAD');
  }

  /** As actions/checkout does it. Depth 0 is everything. */
  checkOut(revision, depth = 0) {
    const clone = new Repo();
    const id = this.origin.git('rev-parse', revision);
    clone.git('remote', 'add', 'origin', pathToFileURL(this.origin.root).href);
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

  async run({ event = 'pull_request', payload = this.payload(), clone, env, args = [] } = {}) {
    const variables = this.environment(event, payload, env);
    const workspace = clone ?? this.checkOut(this.merge());
    const outcome = await workspace.pawlAsync(['github', '--now', NOW, ...args], variables);
    return { ...outcome, ...stepFiles(variables) };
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

export function stepFiles({ GITHUB_OUTPUT, GITHUB_STEP_SUMMARY }) {
  const read = (path) => (path && existsSync(path) ? readFileSync(path, 'utf8') : '');
  const outputs = [...read(GITHUB_OUTPUT).matchAll(/^([\w-]+)=(.*)$/gm)].map(([, name, value]) => [
    name,
    value,
  ]);
  return { outputs: Object.fromEntries(outputs), jobSummary: read(GITHUB_STEP_SUMMARY) };
}
