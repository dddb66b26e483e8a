import type { Result } from '../../check/result.js';
import type { Finding } from '../../finding.js';
import type { Git } from '../../git/git.js';
import type { PullRequestComparison } from '../job/comparison.js';
import { patchesOf, type FilePatch } from './patch.js';

export interface PlacedFinding extends Finding {
  /** It blocks on a line that the pull request's diff shows, or is a notice on a line that it adds. */
  inDiff?: boolean | undefined;
}

export interface PlacedResult extends Result {
  findings: PlacedFinding[];
}

/** Gives findings the paths and lines of the pull request's head, and tells which are in its diff. */
export async function place(
  git: Git,
  result: Result,
  comparison: PullRequestComparison,
): Promise<PlacedResult> {
  const { base, head } = comparison.shown;
  let { findings } = result;
  if (comparison.head !== head) {
    const paths = pathsOf(findings);
    const patches = await patchesOf(git, {
      from: comparison.head,
      to: head,
      paths,
      side: 'from',
      asText: true,
    });
    findings = findings.map((finding) => atHead(finding, patches.get(finding.path ?? '')));
  }
  const paths = pathsOf(findings.filter(({ status }) => status !== 'baselined'));
  const patches = await patchesOf(git, { from: base, to: head, paths, side: 'to' });
  return {
    ...result,
    findings: findings.map((finding) =>
      isInDiff(finding, patches.get(finding.path ?? '')) ? { ...finding, inDiff: true } : finding,
    ),
  };
}

function pathsOf(findings: readonly Finding[]): Set<string> {
  return new Set(findings.flatMap(({ path }) => path ?? []));
}

function atHead(finding: Finding, patch: FilePatch | undefined): Finding {
  if (!patch) return finding;
  const path = patch.newPath ?? finding.path;
  if (finding.line === null) return { ...finding, path };
  const line = patch.newLineOf(finding.line);
  if (line !== null) return { ...finding, path, line };
  const message = `${finding.message} (Line ${finding.line} once merged; it comes from the base branch.)`;
  return { ...finding, path, line: null, column: null, message };
}

function isInDiff({ status, line }: Finding, patch: FilePatch | undefined): boolean {
  if (!patch || line === null) return false;
  return status === 'blocking' ? patch.shows(line) : status === 'notice' && patch.adds(line);
}
