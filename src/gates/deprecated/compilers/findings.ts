import type { RawFinding } from '../../../finding.js';
import type { GateResult } from '../../gate.js';
import type { DeprecatedContext } from '../definition.js';
import { isDotnetName } from '../member-name.js';
import { MEMBER_RULE } from '../member-schema.js';
import { memberJudge } from '../members.js';
import { memberIn } from './member-name.js';

/** The deprecated uses that the policy's tools report. */
export async function compilerFindings(context: DeprecatedContext): Promise<GateResult> {
  const members = context.settings.members.filter(({ name }) => isDotnetName(name));
  if (context.toolSettings.length === 0) return { findings: members.length > 0 ? [UNWATCHED] : [] };

  const { resultOfTools } = await import('../../from-tools.js');
  const runs = await context.tools();
  const judges = new Map(members.map((member) => [member.name, memberJudge(context, member)]));
  const result = resultOfTools('deprecated', context, runs, (finding, { banned, halt }) => {
    const { path, line, column, tool } = finding;
    if (banned !== undefined) return judges.get(banned)?.({ path, line, column, tool }) ?? null;
    const remedy = halt
      ? 'Stop using it: it stops the build, so it cannot be baselined.'
      : 'Use its replacement instead.';
    return { ...finding, member: memberIn(finding.message), remedy };
  });

  const watchers = new Set(runs.filter(({ watchedMembers }) => watchedMembers).map(({ name }) => name));
  const unwatched = members.length > 0 && watchers.size === 0 && runs.every((run) => run.covers(null));
  return {
    ...result,
    findings: unwatched ? [...result.findings, UNWATCHED] : result.findings,
    lookedAt: (sighting, byDefault) =>
      result.lookedAt(sighting, byDefault) &&
      !(sighting.rule === MEMBER_RULE && members.length > 0 && watchers.size === 0),
  };
}

const UNWATCHED: RawFinding = {
  gate: 'deprecated',
  rule: 'members-unchecked',
  path: null,
  line: null,
  column: null,
  message:
    'The policy names .NET members, but no tool ran a C# or VB build, so their uses are unchecked. Add one that runs `dotnet build`.',
  treatment: 'notice',
};
