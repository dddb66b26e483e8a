import { PawlError } from '../../../errors.js';
import type { SourceFile } from '../../../text/source-file.js';
import type { Bomb, ManifestFuse } from '../bomb.js';
import type { BombsContext } from '../definition.js';
import type { Verdict } from '../verdict.js';
import { outcomeOf, type Outcome } from './conditions.js';
import { Manifests } from './locate.js';
import { orNothing } from './manifest.js';
import { projectOf, type Sources } from './project.js';
import { manifestsFor, sourcesOf } from './sources.js';

export type Conditional = Bomb<ManifestFuse>;

/** The releases that another's code speaks of are not those of the project that holds a copy of it. */
const COPIED =
  /^(?:.*\/)?(?:vendor(?:ed|s)?|_vendor|third[_-]?party|node_modules|bower_components|site-packages|wwwroot\/lib)\/|^.*[.-]min\.(?:js|css)$/i;

export async function judgeConditions(context: BombsContext, bombs: Conditional[]): Promise<Verdict[]> {
  const paths = bombs.map(({ path }) => path);
  return verdictsOn(bombs, await manifestsFor(context.snapshot, paths), context);
}

export async function verdictsOn(
  bombs: readonly Conditional[],
  files: SourceFile[],
  context: BombsContext,
): Promise<Verdict[]> {
  const sources = sourcesOf(files, context);
  const firstEdition = { manifests: new Manifests(files, 1), given: sources.given };
  const verdicts: Verdict[] = [];
  for (const bomb of bombs) {
    const outcome = await outcomeFor(bomb, sources).catch((error: unknown) => {
      if (!(error instanceof PawlError) || context.edition > 1) throw error;
      // A file that the first edition had no need to read must not fail a build that has not opted in.
      return bomb.since === 2
        ? ({ met: undefined, fact: error.message } as Outcome)
        : outcomeFor(bomb, firstEdition);
    });
    if (!outcome) continue;
    const { met, fact, release } = outcome;
    if (met) {
      const since = bomb.since ?? ((await isMet(bomb, firstEdition)) ? undefined : 2);
      verdicts.push({
        bomb,
        rule: 'condition-met',
        says:
          context.release !== undefined && release !== undefined
            ? `is due in ${release}`
            : `has expired: ${fact}`,
        overrides: { release, since },
      });
    } else if (met === false)
      verdicts.push({ bomb, rule: 'pending', says: `is waiting: ${fact}`, overrides: { release } });
    else {
      // Whoever writes a condition in brackets expects it to be checked. Plain words may never have been meant to be.
      const treatment = bomb.fuse.condition.on === 'release' ? 'inventory' : 'notice';
      verdicts.push({
        bomb,
        rule: 'unchecked',
        says: `cannot be checked: ${fact}`,
        overrides: { release, treatment },
      });
    }
  }
  return verdicts;
}

async function outcomeFor({ fuse, path }: Conditional, sources: Sources): Promise<Outcome | undefined> {
  const project = await projectOf(path, sources);
  const copy = fuse.condition.on === 'release' ? COPIED.exec(path)?.[0] : undefined;
  return copy !== undefined && !project.manifest?.path.startsWith(copy)
    ? undefined
    : outcomeOf(fuse, project);
}

export async function isMet(bomb: Conditional, sources: Sources): Promise<boolean> {
  return (await orNothing(() => outcomeFor(bomb, sources)))?.met === true;
}
