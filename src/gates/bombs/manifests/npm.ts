import { messageOf, PawlError } from '../../../errors.js';
import type { SourceFile } from '../../../text/source-file.js';
import type { Manifest } from './manifest.js';

// A later section's version stands for a package that is in two.
const SECTIONS = ['peerDependencies', 'optionalDependencies', 'dependencies', 'devDependencies'];

/** Null for a stub such as `{"type": "module"}`, which is no package of its own. */
export function readPackageJson({ path, text }: SourceFile): Manifest | null {
  let json: Record<string, unknown>;
  try {
    json = { ...(JSON.parse(text) as object) };
  } catch (error) {
    throw new PawlError(
      `${path}: a bomb depends on this file, but it is not valid JSON: ${messageOf(error)}`,
    );
  }
  if (Object.keys(json).join() === 'type') return null;
  return {
    path,
    version: asText(json['version']),
    dependencies: new Map(SECTIONS.flatMap((section) => versionsIn(json[section]))),
    engines: new Map(versionsIn(json['engines'])),
  };
}

function versionsIn(section: unknown): [string, string | undefined][] {
  return Object.entries(section ?? {}).map(([name, version]) => [name.toLowerCase(), asText(version)]);
}

function asText(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
