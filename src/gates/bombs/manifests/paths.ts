import type { Change } from '../../../git/snapshot.js';

export const PROJECT_FILE = /\.(?:cs|vb|fs)proj$/i;

/** What MSBuild reads with a project, from the nearest folder at or above it that has one. */
export const READ_BEFORE_PROJECT = ['directory.build.props', 'directory.packages.props'];
export const READ_AFTER_PROJECT = ['directory.build.targets'];

const NAMES = new Set(['package.json', 'packages.config', ...READ_BEFORE_PROJECT, ...READ_AFTER_PROJECT]);

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).toLowerCase();
}

export function isManifest(path: string): boolean {
  return PROJECT_FILE.test(path) || NAMES.has(nameOf(path));
}

export function changedManifests({ touched, deleted }: Change): string[] {
  return [...touched, ...deleted].filter(isManifest);
}
