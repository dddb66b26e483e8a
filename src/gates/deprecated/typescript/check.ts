import { once } from '../../../collections.js';
import { plural } from '../../../text/words.js';
import { isMinified, isScript } from '../../../typescript/paths.js';
import type { Plan } from '../../../typescript/projects/programs.js';
import type { Sources } from '../../../typescript/projects/sources.js';
import { Session } from '../../../typescript/session.js';
import type { GateResult } from '../../gate.js';
import type { DeprecatedContext } from '../definition.js';
import { parseTypeScriptName, typescriptMembers } from '../member-name.js';
import { BlindSpots } from './blind-spots.js';
import { reachesFurther } from './focus.js';
import { resolvePackage } from './members/modules.js';
import { Report } from './report.js';

/** Judges the given scripts; in the hook, the rest too when the change could flag them. */
export async function checkScripts(context: DeprecatedContext): Promise<GateResult> {
  const { snapshot, host, inScope } = context;
  const session = new Session(snapshot, host, inScope);
  const { sources, packages } = session;
  const named = typescriptMembers(context.settings.members);
  const report = new Report(context, sources, named);
  const blindSpots = new BlindSpots(context, sources, packages);
  const loadExaminer = once(async () => {
    const { examine, TagIndex } = await import('./examine.js');
    return { examine, tags: new TagIndex(sources) };
  });

  async function judgeProgram(plan: Plan): Promise<void> {
    const channel = await session.channel();
    const members = await Promise.all(
      named.map(async (member) => ({
        member,
        packageFiles: await resolvePackage(channel, plan, parseTypeScriptName(member.name).module),
      })),
    );
    // As a root, a package is known even if nothing imports it yet, or if it ships no types.
    const rootFiles = [
      ...new Set([...plan.program.rootFiles, ...members.flatMap(({ packageFiles }) => packageFiles)]),
    ];
    const examined = await session.withProgram(
      { ...plan, program: { ...plan.program, rootFiles } },
      async (compilation) => {
        const { examine, tags } = await loadExaminer();
        return examine(compilation, { sources, tags, members, judged: plan.judged });
      },
    );
    blindSpots.addImports(examined.imports, new Set(plan.judged));
    await report.add(examined);
  }

  async function judge(paths: readonly string[]): Promise<void> {
    if (paths.length === 0) return;
    const done = host.progress(`Checking ${plural(paths.length, 'TypeScript or JavaScript file')}`);
    try {
      await session.load(paths);
      const files = paths
        .filter((path) => isSource(path, sources, blindSpots))
        .map((path) => sources.scriptAt(path));
      await session.eachPlan(files, judgeProgram);
    } finally {
      done();
    }
  }

  try {
    const given = context.paths.filter(isScript);
    const [widened] = await Promise.all([
      snapshot.kind === 'index' && reachesFurther(context, session),
      judge(given),
    ]);
    const judged = new Set(given);
    if (widened) await judge((await session.scripts()).filter((path) => !judged.has(path)));
    const whole = context.whole || widened;
    return {
      findings: [...report.findings(whole), ...blindSpots.notices()],
      problems: blindSpots.problems(),
      lookedAt: ({ path }, byDefault) => (byDefault || whole) && !blindSpots.has(path),
    };
  } finally {
    await session.close();
  }
}

function isSource(path: string, sources: Sources, blindSpots: BlindSpots): boolean {
  const text = sources.text(sources.fileOf(path));
  // Video streams and Qt's translations share TypeScript's extension.
  if (text === null || text.startsWith('<?xml')) return false;
  if (!isMinified(path, text)) return true;
  blindSpots.addMinified(path, text.length);
  return false;
}
