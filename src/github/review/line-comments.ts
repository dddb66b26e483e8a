import { groupBy } from '../../collections.js';
import { floodsIn } from '../../report/floods.js';
import { PAGE, unlessMissing } from '../api/api.js';
import type { Job } from '../job/job.js';
import { codeBlock, code, prose } from './markdown.js';
import { marker, ownPosts } from './marker.js';
import type { PlacedFinding, PlacedResult } from './placement.js';
import { resolveThreads } from '../api/threads.js';

/** Open at one time, so that a re-run does not post the next twenty. */
const MAX_COMMENTS = 20;

export interface PullRequest {
  number: number;
  head: string;
}

interface NewComment {
  finding: PlacedFinding;
  /** The title of the flood that it stands for. */
  flood?: string;
}

interface LineComment {
  id: number;
  body: string;
  fingerprint: string;
  /** Where GitHub shows it now; null once it is outdated. */
  line: number | null;
  hasReplies: boolean;
}

/** Leaves one comment on each blocking line of the diff. Resolves to the findings that have one. */
export async function syncLineComments(
  job: Job,
  pull: PullRequest,
  result: PlacedResult,
): Promise<Set<PlacedFinding>> {
  const blocking = result.findings.filter(({ status }) => status === 'blocking');
  const existing = await findComments(job, pull);
  const { commented, left } = pair(blocking, existing);
  // A gate that could not look has not seen anything fixed.
  const fixed = result.errors.length === 0 ? left : [];
  const room = Math.max(0, MAX_COMMENTS - existing.length + fixed.length);
  const fresh = newComments(blocking, commented).slice(0, room);

  if (fresh.length > 0) {
    await job.attempt('post the line comments', async () => {
      await postReview(job, pull, fresh, new Set(existing.map(({ id }) => id)));
      for (const { finding } of fresh) commented.add(finding);
    });
  }
  await job.attempt('clear the comments of fixed findings', () => retire(job, pull, fixed));
  return commented;
}

/** A flood gets a few, and comes last, so that it leaves room for the findings that have other causes. */
function newComments(
  blocking: readonly PlacedFinding[],
  commented: ReadonlySet<PlacedFinding>,
): NewComment[] {
  const { floods, rest } = floodsIn(blocking);
  const isOpen = (finding: PlacedFinding): boolean => finding.inDiff === true && !commented.has(finding);
  const few = floods.flatMap(({ title, findings, examples }) => {
    const room = Math.max(0, examples.length - findings.filter((finding) => commented.has(finding)).length);
    const chosen = [...new Set([...examples, ...findings])].filter(isOpen).slice(0, room);
    return chosen.map((finding) => ({ finding, flood: title }));
  });
  return [...rest.filter(isOpen).map((finding) => ({ finding })), ...few];
}

async function findComments(job: Job, { number }: PullRequest): Promise<LineComment[]> {
  const { octokit, repository } = job.api;
  const query = { ...repository, ...PAGE, pull_number: number };
  const all = (await unlessMissing(octokit.paginate(octokit.rest.pulls.listReviewComments, query))) ?? [];
  const answered = new Set<unknown>(all.map((comment) => comment.in_reply_to_id));
  const openers = all.filter((comment) => !comment.in_reply_to_id);
  return (await ownPosts(job, 'finding', openers)).map(({ id, body, line, data }) => ({
    id: Number(id),
    body,
    fingerprint: data[0] ?? '',
    line: line ?? null,
    hasReplies: answered.has(id),
  }));
}

/** Identical lines differ only in the count that ends their fingerprints, and that shifts as they come and go. */
function pair(
  findings: readonly PlacedFinding[],
  comments: readonly LineComment[],
): { commented: Set<PlacedFinding>; left: LineComment[] } {
  const contentOf = ({ fingerprint }: { fingerprint: string }): string => fingerprint.split(':')[0]!;
  const twins = groupBy(findings, contentOf);
  const commented = new Set<PlacedFinding>();
  const tests: ((finding: PlacedFinding, comment: LineComment) => boolean)[] = [
    (finding, comment) => finding.line === comment.line,
    (finding, comment) => finding.fingerprint === comment.fingerprint,
    () => true,
  ];
  let left = [...comments];
  for (const fits of tests) {
    left = left.filter((comment) => {
      const match = twins
        .get(contentOf(comment))
        ?.find((twin) => !commented.has(twin) && fits(twin, comment));
      if (match) commented.add(match);
      return !match;
    });
  }
  return { commented, left };
}

async function postReview(
  job: Job,
  pull: PullRequest,
  comments: readonly NewComment[],
  earlier: ReadonlySet<number>,
): Promise<void> {
  const { api } = job;
  const review = {
    ...api.repository,
    pull_number: pull.number,
    commit_id: pull.head,
    // A request for changes would outlive the fix. The failed job is what blocks.
    event: 'COMMENT' as const,
    body: `${marker(job, 'review')}Pawl found lines that block this pull request. Its summary comment has the current verdict.`,
    comments: comments.map(({ finding, flood }) => ({
      path: finding.path!,
      line: finding.line!,
      side: 'RIGHT',
      body: marker(job, 'finding', [finding.fingerprint]) + describe(finding, flood),
    })),
  };
  await api.createOnce(
    () => api.octokit.rest.pulls.createReview(review),
    async () => (await findComments(job, pull)).some(({ id }) => !earlier.has(id)),
  );
}

function describe(finding: PlacedFinding, flood: string | undefined): string {
  const { gate, rule, message, excerpt, remedy, acceptable } = finding;
  const paragraphs = [
    `**Pawl** ${code(`${gate}/${rule}`)}: ${prose(message)}`,
    excerpt?.text.trim() && codeBlock(excerpt.text.trim()),
    remedy && `**Way out:** ${prose(remedy)}`,
    flood && `This is one of ${prose(flood)}. Only a few have a comment.`,
    acceptable && 'If it has to stay, the summary comment says how to record it as known debt.',
  ];
  return paragraphs.filter(Boolean).join('\n\n');
}

/** Deleting a comment would orphan people's replies, so such a one is marked as fixed and resolved. */
async function retire(job: Job, pull: PullRequest, comments: readonly LineComment[]): Promise<void> {
  const { octokit, repository } = job.api;
  const discussed = comments.filter(({ hasReplies }) => hasReplies);
  if (discussed.length > 0)
    await resolveThreads(job.api, pull.number, new Set(discussed.map(({ id }) => id)));
  for (const { id, body, hasReplies } of comments) {
    const comment = { ...repository, comment_id: id };
    const kept = `${marker(job, 'fixed')}**This no longer blocks.**\n\n${body.slice(body.indexOf('\n') + 1)}`;
    await unlessMissing<unknown>(
      hasReplies
        ? octokit.rest.pulls.updateReviewComment({ ...comment, body: kept })
        : octokit.rest.pulls.deleteReviewComment(comment),
    );
  }
}
