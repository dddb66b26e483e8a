import { isDeprecation } from '../logs/deprecation.js';
import { bannedMemberIn } from '../dotnet/banned.js';
import type { Diagnostic } from '../logs/formats/format.js';
import { fileName, identityOf } from '../logs/identity.js';
import type { Log } from '../logs/read-log.js';
import { tscBlockers } from './outcome.js';
import { distinct } from '../logs/paths.js';
import type { Job } from './plan.js';
import type { Session } from './request.js';
import { blindRun, describeFailure, type Located, type Notice, type ToolRun } from './tool-run.js';

/** Turns usable output into a run: places its diagnostics, and works out how much the tool looked at. */
export function conclude(
  job: Job,
  session: Session,
  logs: readonly Log[],
  replayed: readonly Diagnostic[] = [],
): ToolRun {
  const { name } = job;
  const diagnostics = distinct(
    [...logs.map((log) => log.diagnostics), replayed].flatMap((said) => {
      const blockers = new Set(tscBlockers(said));
      return said.flatMap(
        (found) => locate(blockers.has(found) ? { ...found, halt: 'broken' } : found, job, session) ?? [],
      );
    }),
  );

  const errors = diagnostics.filter(({ halt, deprecation }) => halt === 'broken' && !deprecation);
  if (errors.length > 0) return blindRun(name, { problems: [describeFailure(name, errors)] });

  const halted = diagnostics.some(({ halt }) => halt);
  const unparsed = new Set(diagnostics.filter((found) => found.unparsed).map(({ path }) => path));
  const notices: Notice[] = [];
  if (logs.some(({ signs }) => signs.seen.deprecationsUnlisted)) {
    const message = `javac found deprecated uses for the tool "${name}" but did not list them. Compile with -Xlint:deprecation.`;
    notices.push({ rule: 'deprecations-unlisted', message });
  }
  const doubt = logs.map((log) => log.doubt).find(Boolean);
  if (doubt)
    notices.push({
      rule: 'list-may-be-cut',
      message: `The tool "${name}": ${doubt} Nothing counts as fixed.`,
    });
  return {
    name,
    diagnostics,
    problems: [],
    notices,
    covers: (path) => !halted && !doubt && job.asked(path) && !unparsed.has(path),
  };
}

/** Null for one in a file that is not under judgement, unless it stops the build. */
function locate(
  diagnostic: Diagnostic,
  { tool }: Job,
  { locator, watchlist, snapshot }: Session,
): Located | null {
  const where = locator.locate(diagnostic, tool.cwd ?? '');
  if (where?.in === 'unjudged' && !diagnostic.halt) return null;
  const banned = bannedMemberIn(diagnostic);
  const deprecation = banned !== undefined || isDeprecation(diagnostic, watchlist.deprecationRules);
  const text = diagnostic.message.replaceAll(`${snapshot.root}/`, '');
  if (where?.in === 'snapshot')
    return {
      ...diagnostic,
      path: where.path,
      message: text,
      identity: identityOf(text),
      deprecation,
      banned,
    };

  // With no file to tell them apart, the project or the foreign file does.
  const origin = diagnostic.project?.split('::')[0] ?? where?.path;
  const message =
    origin === undefined ? text : `${fileName(where?.in === 'unjudged' ? where.path : origin)}: ${text}`;
  return {
    ...diagnostic,
    path: null,
    line: null,
    column: null,
    message,
    identity: identityOf(message),
    deprecation,
    banned,
  };
}
