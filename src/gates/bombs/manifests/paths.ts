import { folderOf, foldersAbove } from '../../../files/folders.js';
import type { Change } from '../../../git/snapshot.js';

export const PROJECT_FILE = /\.(?:cs|vb|fs)proj$/i;
/** What a project may import, from any folder. */
export const IMPORTED_FILE = /\.(?:props|targets)$/i;

/** What MSBuild reads with a project, from the nearest folder at or above it that has one. */
export const READ_BEFORE_PROJECT = ['directory.build.props', 'directory.packages.props'];
export const READ_AFTER_PROJECT = ['directory.build.targets'];

export const GRADLE_SCRIPTS = ['build.gradle.kts', 'build.gradle'];
/** Where older .NET projects keep their version: from a project's folder, or shared by those below. */
export const ASSEMBLY_INFO = ['properties/', '', 'shared', 'global', 'common'].map(
  (start) => `${start}assemblyinfo.cs`,
);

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
  'composer.json',
  'gradle.properties',
  ...GRADLE_SCRIPTS,
  ...ASSEMBLY_INFO,
  ...READ_BEFORE_PROJECT,
  ...READ_AFTER_PROJECT,
]);

function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).toLowerCase();
}

export function isManifest(path: string): boolean {
  return PROJECT_FILE.test(path) || NAMES.has(nameOf(path));
}

/** The folder for which a manifest speaks, with those below it. */
export function homeOf(manifest: string): string {
  return folderOf(manifest.replace(/(?<=^|\/)properties\/(?=assemblyinfo\.cs$)/i, ''));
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
  const folders = new Set(changed.map((path) => (isManifest(path) ? homeOf(path) : '')));
  return (path) => foldersAbove(path).some((folder) => folders.has(folder));
}
