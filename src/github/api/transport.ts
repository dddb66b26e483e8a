import { setTimeout as sleep } from 'node:timers/promises';

export interface Patience {
  /** For one request. GitHub itself gives up after ten seconds. */
  timeoutMs: number;
  /** Before trying again after a server error. */
  pauseMs: number;
  /** For rate limits, over the whole run. */
  totalWaitMs: number;
  /** Between the times that a list which lags behind is asked for. */
  lagMs: readonly number[];
}

export const PATIENCE: Patience = {
  timeoutMs: 10_000,
  pauseMs: 500,
  totalWaitMs: 10_000,
  lagMs: [1000, 3000, 6000],
};

const MAX_TIMEOUTS = 2;
const MAX_REQUESTS = 500;
const MAX_ATTEMPTS = 3;

/**
 * A `fetch` for one GitHub that never keeps a job waiting. It stands in for octokit's own retries, which
 * repeat a POST that may have worked, and for its throttle, which can wait an hour.
 */
export function transportTo(
  origin: string,
  patience: Patience,
): (url: string, init: RequestInit) => Promise<Response> {
  let requests = 0;
  let timeouts = 0;
  let waitLeftMs = patience.totalWaitMs;
  let gaveUp: string | undefined;

  const send = async (url: string, init: RequestInit): Promise<Response> => {
    if (new URL(url).origin !== origin) throw new Error('an answer pointed to another server');
    if (++requests > MAX_REQUESTS) gaveUp ??= `Pawl stops after ${MAX_REQUESTS} requests`;
    if (gaveUp) throw new Error(gaveUp);
    const signal = AbortSignal.timeout(patience.timeoutMs);
    try {
      const response = await fetch(url, { ...init, signal });
      // Read here, because octokit takes a body that breaks off for an empty one.
      const body = await response.arrayBuffer();
      return new Response(body.byteLength > 0 ? body : null, response);
    } catch (error) {
      if (!signal.aborted) throw error;
      const cause = `GitHub did not answer within ${patience.timeoutMs / 1000} s`;
      if (++timeouts >= MAX_TIMEOUTS) gaveUp = cause;
      throw new Error(cause);
    }
  };

  return async (url, init) => {
    for (let attempt = 1; ; attempt++) {
      const response = await send(url, init);
      const waitMs = await rateLimitWait(response, patience);
      if (waitMs !== null && waitMs <= waitLeftMs && attempt < MAX_ATTEMPTS) {
        waitLeftMs -= waitMs;
        await sleep(waitMs);
      } else if (response.status >= 500 && init.method !== 'POST' && attempt === 1) {
        await sleep(patience.pauseMs);
      } else {
        // GraphQL has a limit of its own, and Pawl can do without it.
        if (waitMs !== null && !url.endsWith('/graphql')) gaveUp = 'the rate limit is used up';
        return response;
      }
    }
  };
}

/** How long GitHub asks to be left alone, or null when this is no rate limit. */
async function rateLimitWait(response: Response, { pauseMs }: Patience): Promise<number | null> {
  const { status, headers } = response;
  if (status !== 403 && status !== 429) return null;
  if (headers.has('retry-after')) return Math.max(pauseMs, Number(headers.get('retry-after')) * 1000);
  if (headers.get('x-ratelimit-remaining') === '0') {
    const resetMs = Number(headers.get('x-ratelimit-reset') ?? Infinity) * 1000;
    return Math.max(pauseMs, resetMs - Date.parse(headers.get('date') ?? ''));
  }
  return status === 429 || /rate limit/i.test(await response.clone().text()) ? Infinity : null;
}
