import { setTimeout as sleep } from 'node:timers/promises';
import type { Octokit, RequestError } from 'octokit';
import { once } from '../../collections.js';
import { messageOf } from '../../errors.js';
import { importInstalled } from '../../import-installed.js';
import { truncate } from '../../text/words.js';
import { PATIENCE, transportTo } from './transport.js';

export interface Repository {
  owner: string;
  repo: string;
}

export type Author = { login?: string; type?: string } | null | undefined;

export const PAGE = { per_page: 100 };

const ignore = (): void => undefined;

/** Octokit is heavy, so it stays out of the bundle that every hook loads. */
export async function loadOctokit(): Promise<typeof Octokit> {
  const location = new URL('octokit.js', import.meta.url).href;
  return ((await importInstalled(location)) as { Octokit: typeof Octokit }).Octokit;
}

/** One repository on one GitHub. */
export class Api {
  readonly octokit: Octokit;

  constructor(
    Client: typeof Octokit,
    baseUrl: string,
    token: string | undefined,
    readonly repository: Repository,
  ) {
    this.octokit = new Client({
      baseUrl,
      auth: token,
      userAgent: 'pawl-gate',
      retry: { enabled: false },
      throttle: { enabled: false },
      request: { fetch: transportTo(new URL(baseUrl).origin, PATIENCE) },
      log: { debug: ignore, info: ignore, warn: ignore, error: ignore },
    });
  }

  /** Tells what this token wrote. Anyone can paste a marker, so a marker alone proves nothing. */
  readonly ownership = once(async (): Promise<(author: Author) => boolean> => {
    const self = await this.#login();
    if (self !== undefined) return (author) => author?.login === self || author?.login === `${self}[bot]`;
    // A token that may not ask for its own name is an app's. A deleted account is null, and never ours.
    return (author) => author === undefined || author?.type === 'Bot' || !!author?.login?.endsWith('[bot]');
  });

  /** Creates something at most once. A server error can hide a write that happened, so `exists` is asked. */
  async createOnce(create: () => Promise<unknown>, exists: () => Promise<boolean>): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      try {
        await create();
        return;
      } catch (error) {
        if ((statusOf(error) ?? 500) < 500) throw error;
        await sleep(PATIENCE.pauseMs);
        if (await exists()) return;
        // With no answer at all, the write may yet arrive.
        if (attempt > 1 || statusOf(error) === undefined) throw error;
      }
    }
  }

  async #login(): Promise<string | undefined> {
    const { graphql, rest } = this.octokit;
    const asViewer = await graphql<{ viewer: { login: string } }>('query { viewer { login } }')
      .then(({ viewer }) => viewer.login)
      .catch(() => undefined);
    return asViewer ?? (await rest.users.getAuthenticated().catch(() => undefined))?.data.login;
  }
}

/** The HTTP status of a failed request, if it got an answer. */
export function statusOf(error: unknown): number | undefined {
  return (error as Partial<RequestError> | undefined)?.response?.status;
}

/** Null where the thing asked for is not there. */
export async function unlessMissing<T>(request: Promise<T>): Promise<T | null> {
  try {
    return await request;
  } catch (error) {
    if (statusOf(error) === 404) return null;
    throw error;
  }
}

export function describeFailure(error: unknown): string {
  const status = statusOf(error);
  const message = truncate(messageOf(error).replace(/ - https?:\S+$/, ''), 300);
  return status === undefined ? message : `HTTP ${status}, ${message}`;
}

export function isForbidden(error: unknown): boolean {
  return statusOf(error) === 403 && !/rate limit/i.test(messageOf(error));
}
