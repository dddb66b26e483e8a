import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Environment } from '../../host.js';
import { PACKAGE_NAME } from '../../package.js';
import { setInJson } from '../hooks/edit/json.js';
import { HUSKY_SCRIPT } from '../hooks/managers/husky-script.js';
import type { Project } from '../project.js';
import type { Step } from '../step.js';
import { addPackages, specOfCopy } from './add-packages.js';
import { COPY, readCopy } from './archive.js';
import { namesAPlace } from './fetched.js';
import { readText, writeText } from './files.js';
import { lockOf, manifestPaths, readManifest, specOf } from './packages.js';

const HUSKY_VERSIONS = '^9.1.7';

/**
 * Points each dependency on Pawl at the copy, declares husky where Pawl's set-up runs it, and keeps the lock files
 * in step. It comes last in `init`, as the package manager may remove the installation that is running.
 */
export function updateDependencies(project: Project, env: Environment): Step[] {
  const { root } = project;
  const stale = staleDependents(project);
  return [
    // All of them first, so that the package manager looks for no tarball that may be gone.
    ...stale.map((manifest) => pointAtCopy(root, manifest)),
    ...stale.flatMap((manifest) => lockCopy(root, manifest, env)),
    ...declareHusky(root, env),
  ];
}

/** The package.json files whose Pawl another machine could not install. */
export function staleDependents({ root, files }: Project): string[] {
  return manifestPaths(files).filter((path) => {
    if (!readText(root, path)?.includes(`"${PACKAGE_NAME}"`)) return false;
    const spec = specOf(readManifest(root, path), PACKAGE_NAME);
    if (spec === undefined || !namesAPlace(spec) || !readCopy(root)) return false;
    return spec.replace(/^file:\.\//, 'file:') !== specOfCopy(path) || !lockHoldsCopy(root, path);
  });
}

function lockHoldsCopy(root: string, manifestPath: string): boolean {
  const lock = lockOf(root, manifestPath);
  if (!lock) return true;
  const [text, copy] = [readFileSync(join(root, lock.path), 'latin1'), readFileSync(join(root, COPY))];
  // Older versions of bun record no checksum of a tarball.
  if (lock.installer === 'bun' && !/pawl-gate\.tgz".*"sha512-/.test(text)) return text.includes(COPY);
  const sha512 = createHash('sha512').update(copy).digest();
  const checksum =
    lock.installer === 'yarn'
      ? createHash('sha1').update(copy).digest('hex')
      : lock.installer === 'berry'
        ? `hash=${sha512.toString('hex', 0, 3)}`
        : sha512.toString('base64');
  return text.includes(COPY) && text.includes(checksum);
}

function isDevDependency(root: string, manifest: string): boolean {
  return readManifest(root, manifest)?.devDependencies?.[PACKAGE_NAME] !== undefined;
}

function pointAtCopy(root: string, manifest: string): Step {
  const section = isDevDependency(root, manifest) ? 'devDependencies' : 'dependencies';
  const text = setInJson(readText(root, manifest)!, [section, PACKAGE_NAME], specOfCopy(manifest));
  return writeText(root, manifest, text, `${PACKAGE_NAME} comes from ${COPY}`);
}

function lockCopy(root: string, manifest: string, env: Environment): Step[] {
  const lock = lockOf(root, manifest);
  if (!lock) return [];
  const [packages, isDev] = [[`${PACKAGE_NAME}@${specOfCopy(manifest)}`], isDevDependency(root, manifest)];
  const note = addPackages(root, { manifest, lock, packages, isDev, install: true }, env);
  return [note ? { note } : { did: 'updated', path: lock.path }];
}

/** Whether Pawl's install script runs a husky that the project does not declare. */
export function lacksHusky(root: string): boolean {
  const manifest = readManifest(root);
  const runsIt = Object.values(manifest?.scripts ?? {}).some((script) => script?.includes(HUSKY_SCRIPT));
  return runsIt && specOf(manifest, 'husky') === undefined;
}

function declareHusky(root: string, env: Environment): Step[] {
  if (!lacksHusky(root)) return [];
  const [manifest, detail] = ['package.json', 'husky is a dev dependency'];
  const lock = lockOf(root, manifest);
  if (!lock) {
    const text = setInJson(readText(root, manifest)!, ['devDependencies', 'husky'], HUSKY_VERSIONS);
    return [writeText(root, manifest, text, detail)];
  }
  const packages = [`husky@${HUSKY_VERSIONS}`];
  const note = addPackages(root, { manifest, lock, packages, isDev: true, install: false }, env);
  return note ? [{ note }] : [manifest, lock.path].map((path) => ({ did: 'updated', path, detail }));
}
