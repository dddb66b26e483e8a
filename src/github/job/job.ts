import { createHash } from 'node:crypto';
import type { Octokit } from 'octokit';
import type { CheckOptions } from '../../check/options.js';
import type { Environment } from '../../host.js';
import { Api, describeFailure, isForbidden } from '../api/api.js';

export interface JobSettings {
  options: CheckOptions;
  label: string;
  name: string | undefined;
  baselineCommand: string;
}

/** This run of Pawl, and its ways to reach GitHub. */
export class Job {
  /** Marks this job's comments, so that two jobs on one pull request keep apart. */
  readonly key: string;
  readonly title: string;
  /** The label that approves loosening. */
  readonly label: string;
  /** How the user runs `pawl baseline` in this project. */
  readonly baselineCommand: string;
  readonly isRerun: boolean;
  /** The repository's web address. */
  readonly webUrl: string | null;
  /** What went wrong beside the verdict. */
  readonly warnings: string[] = [];
  readonly #token: string | undefined;
  /** The API, or why there is none. */
  readonly #api: Api | string;

  constructor(Client: typeof Octokit, env: Environment, settings: JobSettings) {
    const { options, label, name } = settings;
    const { GITHUB_WORKFLOW, GITHUB_JOB, GITHUB_SERVER_URL, GITHUB_REPOSITORY } = env;
    // "Pawl schedule" takes over the issue that "Pawl" opened while it had the schedule.
    const workflow = GITHUB_WORKFLOW?.replace(/^Pawl schedule$/, 'Pawl');
    this.key = digestOf([workflow, GITHUB_JOB, name, options.config, options.gates?.toSorted()]);
    this.title = name ? `Pawl (${name})` : 'Pawl';
    this.label = label;
    this.baselineCommand = settings.baselineCommand;
    this.isRerun = Number(env['GITHUB_RUN_ATTEMPT']) > 1;
    this.webUrl = GITHUB_SERVER_URL && GITHUB_REPOSITORY ? `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}` : null;
    this.#token = env['GITHUB_TOKEN']?.trim() || undefined;
    this.#api = connect(Client, env, this.#token);
  }

  /** Throws when the environment does not say which GitHub to ask. */
  get api(): Api {
    if (typeof this.#api === 'string') throw new Error(this.#api);
    return this.#api;
  }

  /** Runs `work`; if that fails, keeps a warning and resolves to undefined. The verdict never depends on it. */
  async attempt<T>(what: string, work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      this.warn(what, error);
      return undefined;
    }
  }

  warn(what: string, error: unknown): void {
    const hint = isForbidden(error)
      ? ' The token lacks the permission; on pull requests from forks and Dependabot it is read-only.'
      : '';
    const warning = this.redact(`Could not ${what}: ${describeFailure(error)}.${hint}`);
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  isLabelAmong(labels: readonly (string | undefined)[]): boolean {
    return labels.some((label) => label?.toLowerCase() === this.label.toLowerCase());
  }

  redact(text: string): string {
    // Anything shorter is no token, and replacing it would garble the text.
    return this.#token && this.#token.length >= 8 ? text.replaceAll(this.#token, '***') : text;
  }
}

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 24);
}

/** There is no default address: a token is sent only where the environment says. */
function connect(Client: typeof Octokit, env: Environment, token: string | undefined): Api | string {
  const url = env['GITHUB_API_URL']?.replace(/\/$/, '') ?? '';
  const [owner, repo] = env['GITHUB_REPOSITORY']?.split('/') ?? [];
  if (!URL.canParse(url)) return 'GITHUB_API_URL is not set to an address';
  if (!owner || !repo) return 'GITHUB_REPOSITORY is not set to owner/name';
  return token === undefined ? 'GITHUB_TOKEN is not set' : new Api(Client, url, token, { owner, repo });
}
