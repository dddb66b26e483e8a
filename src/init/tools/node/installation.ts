import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { foldersAbove } from '../../../files/folders.js';
import { fromRoot } from '../../../files/join-paths.js';
import { at } from '../../../logs/formats/json.js';
import type { Obstacle } from '../proposal.js';
import type { Survey } from '../survey.js';

/** How a command in some folder reaches an installed package. */
export interface Installation {
  /** The words before its program's name. */
  launcher: string[];
  /** The words that start a Node which can load it. */
  node: string[];
  /** A folder that git ignores, from the root. */
  cache: string;
}

export function dependenciesAt(survey: Survey, folder: string): string[] {
  const manifest = survey.json(fromRoot(folder, 'package.json'));
  return ['dependencies', 'devDependencies'].flatMap((kind) =>
    Object.keys(Object(at(manifest, kind)) as object),
  );
}

/** The nearest folder, from this one up, whose package.json asks for the package. */
export function declarerOf(survey: Survey, folder: string, name: string): string | undefined {
  return fromHereUp(folder).find((one) => dependenciesAt(survey, one).includes(name));
}

/** The folder of the nearest package.json; the root where there is none. */
export function packageAround(survey: Survey, folder: string): string {
  return fromHereUp(folder).find((one) => survey.json(fromRoot(one, 'package.json')) !== undefined) ?? '';
}

export function installationOf(survey: Survey, folder: string, name: string): Installation | Obstacle {
  const holderOf = (path: string): string | undefined =>
    fromHereUp(folder).find((one) => existsSync(join(survey.root, one, path)));
  const own = packageAround(survey, folder);
  const declarer = declarerOf(survey, folder, name);
  const plugAndPlay = holderOf('.pnp.cjs');
  if (plugAndPlay !== undefined && declarer !== undefined)
    return {
      launcher: ['yarn', 'run', declarer === own ? '-B' : '-TB'],
      node: ['yarn', 'node'],
      cache: fromRoot(plugAndPlay, '.yarn/pawl'),
    };

  const homeOf = (one: string): string | undefined => holderOf(`node_modules/${one}/package.json`);
  const home = homeOf(name);
  // A package that was never installed may still find the program further up.
  const needs = dependenciesAt(survey, own).filter((one) => one !== name && one !== 'pawl-gate');
  const missing =
    home === undefined ? name : needs.some((one) => homeOf(one) !== undefined) ? undefined : needs[0];
  return missing === undefined
    ? { launcher: [], node: ['node'], cache: fromRoot(home!, 'node_modules/.cache/pawl') }
    : {
        detail: `${missing} is not installed`,
        fix: `Install the dependencies of ${fromRoot(own, 'package.json')}, and run init again.`,
      };
}

function fromHereUp(folder: string): string[] {
  return foldersAbove(`${folder}/`);
}
