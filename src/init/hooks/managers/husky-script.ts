import { readText, writeText } from '../../copy/files.js';
import { readManifest, usesBerry } from '../../copy/packages.js';
import type { Step } from '../../step.js';
import { setInJson } from '../edit/json.js';

// `npm ci --omit=dev` runs `prepare` too, with no husky installed. This spelling suits sh and cmd alike.
export const HUSKY_SCRIPT = 'husky || exit 0';

/** Makes the project's install turn husky on, unless the project has its own way of doing that. */
export function addToInstallScript(root: string): Step[] {
  const manifest = readManifest(root);
  const scripts = manifest?.scripts ?? {};
  // Yarn 2 and later never run `prepare`.
  const name = usesBerry(root) ? 'postinstall' : 'prepare';
  const existing = scripts[name]?.replace(/[\s;]+$/, '');
  const candidates = name === 'prepare' ? Object.values(scripts) : [existing];
  if (!manifest || candidates.some((script) => script?.includes('husky'))) return [];
  const script = existing ? `${existing} && (${HUSKY_SCRIPT})` : HUSKY_SCRIPT;
  const steps = [
    setInManifest(root, ['scripts', name], script, `"${name}" turns the hooks on in every clone`),
  ];
  if (name === 'postinstall' && !manifest.private) {
    steps.push({
      note: 'Yarn runs no "prepare" script, so "postinstall" turns the hooks on. If you publish this package, leave that script out of what you pack, for instance with pinst.',
    });
  }
  return steps;
}

export function removeFromInstallScript(root: string): Step[] {
  const { prepare, ...others } = readManifest(root)?.scripts ?? {};
  if (!prepare?.includes(HUSKY_SCRIPT)) return [];
  const rest = prepare === HUSKY_SCRIPT ? undefined : prepare.replace(` && (${HUSKY_SCRIPT})`, '');
  const keys = rest === undefined && Object.keys(others).length === 0 ? ['scripts'] : ['scripts', 'prepare'];
  return [setInManifest(root, keys, rest, '"prepare" no longer runs husky')];
}

function setInManifest(root: string, keys: string[], value: string | undefined, detail: string): Step {
  return writeText(root, 'package.json', setInJson(readText(root, 'package.json')!, keys, value), detail);
}
