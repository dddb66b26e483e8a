import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildClientSchema, execute, parse, validate } from 'graphql';
import { PROJECT } from '../../support/repo.js';

const schema = buildClientSchema(
  JSON.parse(readFileSync(join(PROJECT, 'node_modules/@octokit/graphql-schema/schema.json'), 'utf8')),
  { assumeValid: true },
);

/** Runs a query on GitHub's schema. Throws if the schema does not allow it. */
export async function answerQuery(github, account, { query, variables }) {
  const document = parse(query);
  const [fault] = validate(schema, document);
  if (fault) throw fault;

  const threadOf = (opener) => ({
    id: `thread-${opener.id}`,
    isResolved: github.resolved.has(opener.id),
    comments: () => ({ nodes: [{ databaseId: null, fullDatabaseId: String(opener.id) }] }),
  });
  const reviewThreads =
    (number) =>
    ({ first, after }) => {
      const openers = github.lineComments.filter(
        (comment) => comment.number === number && !comment.in_reply_to_id,
      );
      const start = Number(after ?? 0);
      const end = start + Math.min(first, github.pageSize);
      return {
        nodes: openers.slice(start, end).map(threadOf),
        pageInfo: { hasNextPage: end < openers.length, endCursor: String(end) },
      };
    };
  const rootValue = {
    viewer: { login: account.login },
    repository: () => ({ pullRequest: ({ number }) => ({ reviewThreads: reviewThreads(number) }) }),
    resolveReviewThread({ input }) {
      if (!account.mayResolve) throw new Error('Resource not accessible by integration');
      github.resolved.add(Number(input.threadId.replace('thread-', '')));
      return { thread: { id: input.threadId } };
    },
  };
  return execute({ schema, document, rootValue, variableValues: variables });
}
