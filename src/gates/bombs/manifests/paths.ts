import { folderOf, foldersAbove } from '../../../files/folders.js';
import type { Change } from '../../../git/snapshot.js';

export const PROJECT_FILE = /\.(?:cs|vb|fs)proj$/i;
/** What a project may import, from any folder. */
export const IMPORTED_FILE = /\.(?:props|targets)$/i;

/** What MSBuild reads with a project, from the nearest folder at or above it that has one. */
export const READ_BEFORE_PROJECT = ['directory.build.props', 'directory.packages.props'];
export const READ_AFTER_PROJECT = ['directory.build.targets'];

const NAMES = new Set([
  'package.json',
  'pnpm-workspace.yaml',
  '.yarnrc.yml',
  'lerna.json',
  'packages.config',
  'version.json',
  'pom.xml',
  'cargo.toml',
  'pyproject.toml',
  ...READ_BEFORE_PROJECT,
  ...READ_AFTER_PROJECT,
]);

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).toLowerCase();
}

/** Whether it speaks for its own folder and those below. */
export function isManifest(path: string): boolean {
  return PROJECT_FILE.test(path) || NAMES.has(nameOf(path));
}

export function isPolicy(path: string): boolean {
  return path === 'pawl.json' || path === 'config/pawl.json';
}

/** The changed files that may give a version. */
export function changedManifests(
  { touched, deleted }: Change,
  { version }: { version?: string | undefined },
): string[] {
  return [...touched, ...deleted].filter(
    (path) => isManifest(path) || IMPORTED_FILE.test(path) || (version !== undefined && isPolicy(path)),
  );
}

/** Tells the files whose versions these may give: those beside and below a manifest, or else any. */
export function governedBy(changed: readonly string[]): (path: string) => boolean {
  const folders = new Set(changed.map((path) => (isManifest(path) ? folderOf(path) : '')));
  return (path) => foldersAbove(path).some((folder) => folders.has(folder));
}
