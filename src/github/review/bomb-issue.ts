import type { Finding } from '../../finding.js';
import { byDueDate } from '../../report/list.js';
import { PAGE } from '../api/api.js';
import type { Job } from '../job/job.js';
import { marker, ownPosts } from './marker.js';
import { isDueSoon, LIST_BYTES, listItem, paragraphs, section, type Report } from './summary.js';

/** Closed issues are many, so only the latest are searched for one to reopen. */
const MAX_PAGES = { open: 100, closed: 5 };

/** Keeps one issue that lists expired and nearly due bombs, open for as long as there are any. */
export async function syncBombIssue(job: Job, { result }: Report): Promise<void> {
  const { api } = job;
  const { issues } = api.octokit.rest;
  const bombs = byDueDate(result.findings.filter(({ gate }) => gate === 'bombs'));
  const expired = bombs.filter(({ status }) => status !== 'notice');
  const dueSoon = bombs.filter(isDueSoon);
  const isNeeded = expired.length + dueSoon.length > 0;
  // After a failed look-up, a bomb that waits for an issue may have expired unseen.
  if (!isNeeded && job.warnings.length > 0) return;
  const list = (title: string, findings: Finding[]): string =>
    section(title, findings, (finding) => listItem(job, finding, 'HEAD'), LIST_BYTES.issue);
  const body = paragraphs([
    marker(job, 'bombs') +
      (isNeeded
        ? 'Pawl keeps this list, and closes it when none are left.'
        : 'No bomb is expired or nearly due.'),
    list('Expired', expired),
    list('Due soon', dueSoon),
  ]);

  const open = await findIssue(job, 'open');
  const issue = open ?? (isNeeded ? await findIssue(job, 'closed') : undefined);
  if (issue) {
    if (open?.body === body && isNeeded) return;
    await issues.update({
      ...api.repository,
      issue_number: issue.number,
      body,
      state: isNeeded ? 'open' : 'closed',
    });
  } else if (isNeeded) {
    await api.createOnce(
      () => issues.create({ ...api.repository, title: `${job.title}: expired and nearly due bombs`, body }),
      async () => (await findIssue(job, 'open')) !== undefined,
    );
  }
}

async function findIssue(
  job: Job,
  state: 'open' | 'closed',
): Promise<{ number: number; body?: string | null } | undefined> {
  const { octokit, repository } = job.api;
  const query = { ...repository, ...PAGE, state, sort: 'updated' as const };
  let pages = 0;
  for await (const { data } of octokit.paginate.iterator(octokit.rest.issues.listForRepo, query)) {
    const issues = data.filter((issue) => !issue.pull_request && issue.state === state);
    const [own] = await ownPosts(job, 'bombs', issues);
    if (own || ++pages >= MAX_PAGES[state]) return own;
  }
  return undefined;
}
