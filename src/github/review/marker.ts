import type { Author } from '../api/api.js';
import type { Job } from '../job/job.js';

/** A line comment is `finding` while it blocks, and `fixed` once it is kept only for its replies. */
type Kind = 'summary' | 'review' | 'finding' | 'fixed' | 'bombs';

interface Post {
  body?: string | null | undefined;
  user?: Author;
}

/** The hidden first line of everything that Pawl posts. */
export function marker({ key }: Job, kind: Kind, data: readonly string[] = []): string {
  return `<!-- pawl ${[key, kind, ...data].join(' ')} -->\n`;
}

/** The posts that this job wrote, each with its marker's data. A marker that is quoted is not the first line. */
export async function ownPosts<T extends Post>(
  job: Job,
  kind: Kind,
  posts: readonly T[],
): Promise<(T & { data: string[] })[]> {
  const marked = posts.flatMap((post) => {
    const [key, found, ...data] = /^<!-- pawl ([\w: ]+) -->/.exec(post.body ?? '')?.[1]?.split(' ') ?? [];
    return key === job.key && found === kind ? [{ ...post, data }] : [];
  });
  if (marked.length === 0) return [];
  const isOwn = await job.api.ownership();
  return marked.filter(({ user }) => isOwn(user));
}
