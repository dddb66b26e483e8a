import { POLICY_GATE } from '../../finding.js';
import { isToolSettings, takesComments, toolOf } from '../../gates/suppressions/settings/files.js';
import type { Weakening } from '../../gates/suppressions/settings/explain.js';
import { matchGlobs, matchScope } from '../../files/globs.js';
import type { Change } from '../../git/snapshot.js';
import type { Host } from '../../host.js';
import type { Policy } from '../../policy/schema.js';
import type { Entry, Observation } from '../../ratchet/entry.js';
import { plural, truncate } from '../../text/words.js';
import type { Found } from '../gates/run-gates.js';
import { unplaced } from '../gates/source-lines.js';
import type { Ruling } from '../ratchet/apply-ratchet.js';

const APPROVAL =
  'have a maintainer approve it: with the approval label on a pull request, or --allow-loosening';

/** `reasons` are the head's own, whichever policy is in force. */
interface Terms {
  policy: Policy;
  reasons: Policy['gates']['suppressions']['reasons'];
  isPullRequest?: boolean;
  approved?: boolean;
}

/** Turning a tool's own settings down is no fix: it blocks until it has a reason or approval. */
export async function weighToolSettings(
  found: Found,
  ruling: Ruling,
  terms: Terms,
  host: Host,
): Promise<Ruling> {
  const { policy } = terms;
  const change = await found.change();
  const [isExcluded, inGate] = [matchGlobs(policy.exclude), matchScope(policy.gates.suppressions)];
  const isAsked = (path: string): boolean =>
    found.whole || found.snapshot.change !== null || found.focus.includes(path);
  const edited = change
    ? [...change.touched, ...change.deleted].filter(
        (path) => isToolSettings(path) && !isExcluded(path) && isAsked(path),
      )
    : [];
  if (!change) return ruling;
  const isWeighed = (path: string | null): path is string =>
    path !== null && change.touched.has(path) && found.gates.includes('suppressions') && inGate(path);
  const mayBeSwitched = ruling.fixed.filter(({ path }) => isWeighed(path));
  const quieter = new Set((await untouched(mayBeSwitched, change)).map(({ path }) => path!));
  const switched =
    quieter.size > 0
      ? await (await import('./switches.js')).switchesTurnedDown(found.snapshot, change, [...quieter])
      : [];
  if (edited.length === 0 && switched.length === 0) return ruling;

  const paths = found.gates.includes('suppressions')
    ? edited.filter((path) => toolOf(path) && inGate(path))
    : [];
  const { compareSettings } = await import('./settings-sides.js');
  const { weakenings, unread } = await compareSettings(found, change, paths, isExcluded, host);
  const diff = await change.diff();
  // <NoWarn> and a severity of none are also suppressions, which need not be named twice.
  const isNamed = ({ path, line, reason }: Weakening): boolean =>
    found.findings.some((other) => {
      if (other.path !== path || other.line !== line || !/^(?:nowarn|severity-none)$/.test(other.rule))
        return false;
      if (other.treatment !== 'debt') return reason !== null && diff.adds(path, line);
      return ruling.baseline ? !ruling.pairs.has(other) : diff.adds(path, line);
    });
  const findings = [
    ...[...weakenings.filter((weakening) => !isNamed(weakening)), ...switched].map((one) =>
      judge(one, terms),
    ),
    ...[...unread].map(([path, why]) =>
      notice(
        'suppressions',
        'settings-unread',
        path,
        `Pawl cannot tell whether this change turns a check down, since it could not read these settings: ${why}`,
      ),
    ),
  ];
  const unexplained = edited.filter((path) => !weakenings.some((weakening) => weakening.path === path));
  const vanished = await vanishedEntries(found, ruling, change);
  if (vanished.length > 0 && unexplained.length > 0) findings.push(vanishedNotice(vanished, unexplained));

  const isBlocked = findings.some(({ treatment }) => treatment === 'error');
  const unearned = new Set(isBlocked ? vanished : []);
  return {
    ...ruling,
    fixed: ruling.fixed.filter((entry) => !unearned.has(entry)),
    hidden: [...unearned],
    extra: [...(ruling.extra ?? []), ...findings],
  };
}

function judge(
  { path, line, name, what, reason: comment }: Weakening,
  { policy, reasons, isPullRequest, approved }: Terms,
): Observation {
  const key = name === '' ? path : `${path}#${name}`;
  const reason = comment ?? (reasons[key] || null);
  const message =
    reason === null ? `${what}, and gives no reason.` : `${what}, because: ${truncate(reason, 200)}`;
  const facts = { rule: 'tool-loosened', path, line, column: null, message };
  // Only a pull request can be approved, so a strict policy leaves a commit that gives a reason alone.
  const needsApproval = reason === null || (policy.gates.suppressions.strict && isPullRequest);
  if (!needsApproval) return unplaced({ ...facts, gate: 'suppressions', treatment: 'notice' });
  if (approved) return unplaced({ ...facts, gate: POLICY_GATE, treatment: 'notice' });
  const how =
    line !== null && takesComments(path)
      ? 'in a new comment beside it or above it'
      : `in the policy, under "gates": { "suppressions": { "reasons": { ${JSON.stringify(key)}: "why" } } }`;
  const remedy =
    reason === null ? `Undo it, give the reason ${how}, or ${APPROVAL}.` : `Undo it, or ${APPROVAL}.`;
  return unplaced({ ...facts, gate: POLICY_GATE, treatment: 'error', remedy });
}

/** The diagnostics that are gone from lines which the change leaves as they were. */
async function vanishedEntries(
  found: Found,
  { baseline, fixed, pairs, outgrown }: Ruling,
  change: Change,
): Promise<Entry[]> {
  // A hook counts fixes only in the files it was asked about.
  const met = new Set([...pairs.values(), ...outgrown.values()]);
  const gone = found.whole
    ? fixed
    : (baseline?.entries.all() ?? []).filter((entry) => !met.has(entry) && found.lookedAt(entry));
  return untouched(gone, change);
}

async function untouched(gone: readonly Entry[], change: Change): Promise<Entry[]> {
  const entries = gone.filter(({ gate, tool }) => tool !== undefined || gate === 'deprecated');
  if (entries.length === 0) return [];
  const diff = await change.diff();
  return entries.filter(({ path, hash }) => {
    if (path === null) return true;
    if (hash === 0) return !change.touched.has(path) && !change.deleted.has(path);
    return !diff.removed(hash).some((removed) => removed.path === path);
  });
}

function vanishedNotice(entries: readonly Entry[], [path, ...others]: readonly string[]): Observation {
  const rules = truncate([...new Set(entries.map(({ rule }) => rule))].join(', '), 200);
  const files =
    others.length > 0
      ? `this file and ${plural(others.length, 'other')} with a tool's settings`
      : "this file of a tool's settings";
  const message = `${plural(entries.length, 'baseline entry', 'baseline entries')} (${rules}) vanished from lines that were not touched, in a change that edits ${files}. See that no check was turned down.`;
  return notice(POLICY_GATE, 'entries-vanished', path!, message);
}

function notice(gate: string, rule: string, path: string, message: string): Observation {
  return unplaced({ gate, rule, path, line: null, column: null, message, treatment: 'notice' });
}
