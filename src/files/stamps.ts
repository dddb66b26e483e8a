import { statSync } from 'node:fs';

/** Differs once the file has been written again, whatever its time is set to. Null where there is no file. */
export function stampOf(location: string): string | null {
  try {
    const stats = statSync(location, { bigint: true });
    return stats.isFile() ? `${stats.mtimeNs} ${stats.ctimeNs} ${stats.size}` : null;
  } catch {
    return null;
  }
}

export type Stamps = Record<string, string | null>;

export function stampsOf(locations: readonly string[]): Stamps {
  return Object.fromEntries(locations.map((location) => [location, stampOf(location)]));
}

export function stampsHold(stamps: Stamps): boolean {
  return Object.entries(stamps).every(([location, stamp]) => stampOf(location) === stamp);
}

/** NaN where there is no file, which is neither older nor newer than anything. */
export function modifiedMs(location: string): number {
  try {
    return statSync(location).mtimeMs;
  } catch {
    return Number.NaN;
  }
}
