import { once } from '../../../collections.js';
import { plural } from '../../../text/words.js';
import type { GateContext, GateResult } from '../../gate.js';
import { typescriptMembers } from '../member-name.js';
import { startCompiler } from './compiler.js';
import { reachesFurther } from './focus.js';
import { isMinified } from './outline.js';
import { Packages } from './packages.js';
import { isScript } from './paths.js';
import { Report } from './report.js';
import { Sources } from './sources.js';

export async function checkScripts(context: GateContext): Promise<GateResult> {
  const { snapshot, host, inScope } = context;
  const sources = new Sources(snapshot);
  const packages = new Packages(sources);
  const members = typescriptMembers(context.policy.gates.deprecated.members);
  const report = new Report(context, sources, packages, members);
  const allScripts = once(async () =>
    (await snapshot.files()).filter((path) => isScript(path) && inScope(path)),
  );

  const start = once(() => Promise.all([startCompiler(sources.root, host), import('./session.js')]));
  let paths = context.paths.filter(isScript);
  // The compiler and its API take as long to load as git takes to answer.
  const starting = paths.length > 0 ? start() : undefined;
  try {
    await Promise.all([sources.layDifferences(), starting]);
    const widened = snapshot.kind === 'index' && (await reachesFurther(context, snapshot.change!, sources));
    if (widened) paths = await allScripts();
    await sources.pin(paths);
    const files = paths.flatMap((path) => {
      const file = sources.fileOf(path);
      const text = sources.text(file);
      // Video streams and Qt's translations share TypeScript's extension.
      if (text === null || text.startsWith('<?xml')) return [];
      if (!isMinified(file, text)) return file;
      report.addMinified(path);
      return [];
    });
    if (files.length > 0) {
      const [channel, { examineAll }] = await start();
      const done = host.progress(`Checking ${plural(files.length, 'TypeScript or JavaScript file')}`);
      try {
        for await (const examined of examineAll(channel, { sources, packages, allScripts, members }, files))
          report.add(examined);
      } finally {
        channel.close();
        done();
      }
    }
    return report.result(context.whole || widened);
  } finally {
    (await starting)?.[0].close();
  }
}
