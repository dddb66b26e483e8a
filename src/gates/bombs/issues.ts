import { groupBy } from '../../collections.js';
import type { IssueState } from '../gate.js';
import type { BombsContext } from './definition.js';
import type { Bomb, IssueFuse } from './bomb.js';
import { sideBySide } from './side-by-side.js';
import type { Verdict } from './verdict.js';

const NOT_ASKED: IssueState = { state: 'unknown', why: 'only `pawl github` asks GitHub' };

/** Each issue is asked about once, however many bombs wait for it. */
export async function judgeIssues(
  bombs: readonly Bomb<IssueFuse>[],
  { issueState }: BombsContext,
): Promise<Verdict[]> {
  const byIssue = groupBy(bombs, ({ fuse }) => `${fuse.issue.host} ${fuse.label}`.toLowerCase());
  const verdicts = await sideBySide([...byIssue.values()], async (waiting) => {
    const answer = (await issueState?.(waiting[0]!.fuse.issue)) ?? NOT_ASKED;
    return waiting.map((bomb) => verdictOn(bomb, answer));
  });
  return verdicts.flat();
}

function verdictOn(bomb: Bomb<IssueFuse>, answer: IssueState): Verdict {
  const { label } = bomb.fuse;
  if (answer.state === 'unknown') {
    const says = `expires when ${label} is closed, which was not checked: ${answer.why.replace(/\.$/, '')}`;
    return { bomb, rule: 'unchecked', says };
  }
  return answer.state === 'closed'
    ? { bomb, rule: 'issue-closed', says: `has expired: ${label} is closed` }
    : { bomb, rule: 'pending', says: `is waiting: ${label} is open` };
}
