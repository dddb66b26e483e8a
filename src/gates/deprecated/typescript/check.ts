import { groupBy, once } from '../../../collections.js';
import { plural } from '../../../text/words.js';
import type { GateResult } from '../../gate.js';
import type { DeprecatedContext } from '../definition.js';
import { typescriptMembers } from '../member-name.js';
import { BlindSpots } from './blind-spots.js';
import type { Channel } from '../../../typescript/compiler/channel.js';
import { startCompiler } from '../../../typescript/compiler/start.js';
import { reachesFurther } from './focus.js';
import { isMinified } from '../../../typescript/outline.js';
import { Packages } from '../../../typescript/projects/packages.js';
import { isScript } from '../../../typescript/paths.js';
import { Report } from './report.js';
import { Session } from './session.js';
import { Sources } from '../../../typescript/projects/sources.js';

/** Judges the given scripts; in the hook, the rest too when the change could flag them. */
export async function checkScripts(context: DeprecatedContext): Promise<GateResult> {
  const { snapshot, host, inScope } = context;
  const sources = new Sources(snapshot);
  const packages = new Packages(sources);
  const members = typescriptMembers(context.settings.members);
  const report = new Report(context, sources, members);
  const blindSpots = new BlindSpots(context, sources, packages);
  const allScripts = once(async () =>
    (await snapshot.files()).filter((path) => isScript(path) && inScope(path)),
  );
  const scriptsByPackage = once(async () =>
    groupBy(
      (await allScripts()).map((path) => sources.fileOf(path)),
      (file) => packages.homeOf(file),
    ),
  );
  const laid = once(() => sources.layDifferences());

  let channel: Promise<Channel> | undefined;
  const start = once(async () => {
    channel = startCompiler(sources.root, host);
    return new Session(await channel, { sources, packages, scriptsByPackage }, members);
  });
  async function judge(paths: readonly string[]): Promise<void> {
    if (paths.length === 0) return;
    const done = host.progress(`Checking ${plural(paths.length, 'TypeScript or JavaScript file')}`);
    try {
      const [, session] = await Promise.all([laid(), start()]);
      await sources.pin(paths);
      const files = paths
        .filter((path) => isSource(path, sources, blindSpots))
        .map((path) => sources.fileOf(path));
      for await (const examined of session.examine(files)) {
        report.add(examined);
        blindSpots.addImports(examined.imports, new Set(examined.uses.keys()));
      }
    } finally {
      done();
    }
  }

  try {
    const given = context.paths.filter(isScript);
    const [widened] = await Promise.all([snapshot.kind === 'index' && reachesFurther(context), judge(given)]);
    const judged = new Set(given);
    if (widened) await judge((await allScripts()).filter((path) => !judged.has(path)));
    const whole = context.whole || widened;
    return {
      findings: [...report.findings(whole), ...blindSpots.notices],
      problems: blindSpots.problems(),
      lookedAt: ({ path }, byDefault) => (byDefault || whole) && !blindSpots.has(path),
    };
  } finally {
    // One that failed to start has been reported above.
    await channel?.then(
      (started) => started.close(),
      () => {},
    );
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
