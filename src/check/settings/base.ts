import { PawlError } from '../../errors.js';
import type { Loosening } from '../loosening/findings.js';
import type { Target } from '../snapshot.js';
import { readSettingsAt, type Location, type SettingsFiles } from './files.js';
import { sideOf, type Side } from './side.js';

interface Base {
  /** Null means first adoption, or settings that cannot be read and so cannot be compared. */
  base: Side | null;
  /** The base took up Pawl after the branch was made. */
  adoptedSince?: boolean;
  unreadable: Loosening[];
}

/** The settings of the branch that a pull request is to join. */
export async function readBase({ snapshot, baseTip }: Target, location: Location): Promise<Base> {
  const change = snapshot.change!;
  const isEmpty = ({ policyFile, baselineFile }: SettingsFiles): boolean => !policyFile && !baselineFile;
  let settings = await readSettingsAt(snapshot.git, change.base, location);
  if (isEmpty(settings) && location.named) {
    const candidates = [(await change.diff()).pathBefore(location.candidates[0]!)];
    settings = await readSettingsAt(snapshot.git, change.base, { ...location, candidates });
  }
  const adoptedSince = isEmpty(settings);
  if (adoptedSince) {
    // Branching from before Pawl came does not escape it. That baseline describes other code, so it is left out.
    settings = { ...(await readSettingsAt(snapshot.git, baseTip!, location)), baselineFile: null };
    if (isEmpty(settings)) return { base: null, unreadable: [] };
  }
  try {
    const side = sideOf(settings);
    const baseline = side.baseline && { ...side.baseline, atBase: true };
    return { base: { ...side, baseline }, adoptedSince, unreadable: [] };
  } catch (error) {
    if (!(error instanceof PawlError)) throw error;
    const message = `The base's settings cannot be read, so loosening cannot be ruled out: ${error.message}`;
    const path = settings.policyFile?.path ?? settings.baselinePath;
    return { base: null, unreadable: [{ rule: 'base-unreadable', path, line: null, message }] };
  }
}
