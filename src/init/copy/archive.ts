import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import validVersion from 'semver/functions/valid.js';
import { PawlError } from '../../errors.js';
import { ownPackage } from '../../package.js';
import { readTar, writeTar } from './tar.js';

export const COPY = '.pawl/pawl-gate.tgz';

// No scripts: a package manager would run them, or ask for leave to.
const KEPT_FIELDS = ['name', 'version', 'license', 'type', 'engines', 'bin', 'exports', 'dependencies'];
const MAX_UNPACKED_BYTES = 2 ** 26;

/** This installation as a package, not yet compressed. An installation of the result gives the same bytes again. */
export function packOwnFiles(): Buffer {
  const { folder } = ownPackage();
  if (!existsSync(join(folder, 'dist/pawl.cjs')))
    throw new PawlError(`${folder}: Pawl is not built, so it cannot be copied. Run "npm run build" there.`);
  const whole = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, unknown>;
  const manifest = {
    ...Object.fromEntries(KEPT_FIELDS.map((field) => [field, whole[field]])),
    // Inside one of Yarn's zip files, Pawl could keep no code cache.
    preferUnplugged: true,
  };
  const paths = ['LICENSE', 'config/pawl.schema.json', ...filesUnder(folder, 'dist')].sort();
  return writeTar(
    new Map([
      ['package/package.json', Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`)],
      ...paths.map((path) => [`package/${path}`, readFileSync(join(folder, path))] as const),
    ]),
  );
}

function filesUnder(root: string, folder: string): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.'))
    .flatMap((entry) =>
      entry.isDirectory() ? filesUnder(root, `${folder}/${entry.name}`) : `${folder}/${entry.name}`,
    );
}

/** The repository's copy, uncompressed. Null when it is missing or damaged. */
export function readCopy(root: string): { tar: Buffer; version: string } | null {
  try {
    const tar = gunzipSync(readFileSync(join(root, COPY)), {
      maxOutputLength: MAX_UNPACKED_BYTES,
      chunkSize: 2 ** 23,
    });
    const { version } = JSON.parse(String(readTar(tar).get('package/package.json'))) as { version: string };
    return validVersion(version) ? { tar, version } : null;
  } catch {
    return null;
  }
}
