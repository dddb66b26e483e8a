import type { RawFinding } from '../finding.js';
import type { GateContext, GateResult } from './gate.js';
import { describeFailure, type Located, type ToolRun } from '../tools/tool-run.js';

type Gate = 'deprecated' | 'warnings';

function gateOf({ deprecation }: Located): Gate {
  return deprecation ? 'deprecated' : 'warnings';
}

/** What the two gates that tools feed have in common. `refine` completes a finding, or drops it with null. */
export function resultOfTools(
  gate: Gate,
  context: GateContext,
  runs: readonly ToolRun[],
  refine: (finding: RawFinding, diagnostic: Located) => RawFinding | null,
): Required<GateResult> {
  // A change answers for what it causes in any file; a list of files, only for those.
  const named =
    context.snapshot.kind === 'worktree' && !context.whole ? new Set<string | null>(context.paths) : null;
  const tellsNotices = gate === 'warnings' || !context.judges('warnings', null);

  const findings = runs.flatMap(({ name: tool, diagnostics, notices }): RawFinding[] => [
    ...diagnostics.flatMap((diagnostic) => {
      const { rule, path, line, column, message, identity, halt, since } = diagnostic;
      if (gateOf(diagnostic) !== gate || (!halt && named?.has(path) === false)) return [];
      const treatment = halt ? 'error' : 'debt';
      return (
        refine({ gate, rule, path, line, column, message, identity, tool, treatment, since }, diagnostic) ??
        []
      );
    }),
    ...(tellsNotices ? notices : []).map((notice): RawFinding => ({
      ...notice,
      gate,
      tool,
      path: null,
      line: null,
      column: null,
      treatment: 'notice',
    })),
  ]);

  const byName = new Map(runs.map((run) => [run.name, run]));
  return {
    findings,
    problems: runs.flatMap((run) => [...run.problems, ...unexplainedHalt(run, context)]),
    lookedAt({ tool, path }, byDefault) {
      const run = byName.get(tool ?? '');
      // The entry of a tool that left the policy goes, once no other tool could still report it.
      if (!run) return context.whole && runs.every((other) => other.covers(path));
      return run.covers(path) && (byDefault || (!named && (path === null || context.inScope(path))));
    },
  };
}

/** A build that stopped must not pass because its errors belong to a gate or a file that is not judged. */
function unexplainedHalt({ name, diagnostics }: ToolRun, context: GateContext): string[] {
  const errors = diagnostics.filter(({ halt }) => halt);
  const rejects = (error: Located): boolean =>
    error.banned === undefined && context.judges(gateOf(error), error.path);
  return errors.length === 0 || errors.some(rejects) ? [] : [describeFailure(name, errors)];
}
