import type { Api } from './api.js';

const THREADS = `query ($owner: String!, $repo: String!, $number: Int!, $cursor: String) {
  repository(owner: $owner, name: $repo) {
    pullRequest(number: $number) {
      reviewThreads(first: 100, after: $cursor) {
        pageInfo { hasNextPage endCursor }
        nodes { id isResolved comments(first: 1) { nodes { databaseId fullDatabaseId } } }
      }
    }
  }
}`;

const RESOLVE = `mutation ($threadId: ID!) {
  resolveReviewThread(input: { threadId: $threadId }) { thread { id } }
}`;

interface Thread {
  id: string;
  isResolved: boolean;
  comments: { nodes: { databaseId?: number | null; fullDatabaseId?: string | null }[] };
}

interface ThreadPage {
  pageInfo?: { hasNextPage: boolean; endCursor: string | null };
  nodes: Thread[];
}

/** Resolves the threads that these comments open, where the token may. */
export async function resolveThreads(
  api: Api,
  number: number,
  commentIds: ReadonlySet<number>,
): Promise<void> {
  try {
    for await (const { id, isResolved, comments } of threadsOf(api, number)) {
      const [opener] = comments.nodes;
      if (!isResolved && commentIds.has(Number(opener?.fullDatabaseId ?? opener?.databaseId))) {
        await api.octokit.graphql(RESOLVE, { threadId: id });
      }
    }
  } catch {
    // It takes `contents: write`, which most workflows rightly withhold. The comment says that it is fixed.
  }
}

async function* threadsOf({ octokit, repository }: Api, number: number): AsyncGenerator<Thread> {
  let cursor: string | null = null;
  do {
    const answer: { repository: { pullRequest: { reviewThreads: ThreadPage } } } = await octokit.graphql(
      THREADS,
      { ...repository, number, cursor },
    );
    const { nodes, pageInfo } = answer.repository.pullRequest.reviewThreads;
    yield* nodes;
    cursor = pageInfo?.hasNextPage ? pageInfo.endCursor : null;
  } while (cursor !== null);
}
