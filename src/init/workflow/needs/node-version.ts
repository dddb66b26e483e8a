import { posix } from 'node:path';
import intersects from 'semver/ranges/intersects.js';
import validRange from 'semver/ranges/valid.js';
import type { Manifest } from './packages.js';
import type { Tree } from './tree.js';

export interface NodeVersion {
  /** For actions/setup-node. */
  inputs: Record<string, string | number>;
  runsPawl: boolean;
}

export const USUAL_NODE: NodeVersion = { inputs: { 'node-version': 24 }, runsPawl: true };

const PAWL_NEEDS = '>=20.19';
/** Long-term releases are named in the order of the alphabet, and Iron is 20. */
const OLD_CODE_NAME = /^lts\/[a-h]/i;

/** The Node that the repository asks for in this folder. A pinned version wins over "engines". */
export function nodeVersionOf(tree: Tree, folder: string): NodeVersion {
  for (const path of tree.above(
    folder,
    '.nvmrc',
    '.node-version',
    '.tool-versions',
    'mise.toml',
    '.mise.toml',
  )) {
    const pattern = posix.basename(path).startsWith('.n')
      ? /^\s*([\w./*-]+)/m
      : /^\s*node(?:js)?[\s="']+([\w./*-]+)/m;
    const version = pattern.exec(tree.text(path))?.[1];
    if (version === undefined) continue;
    // setup-node reads no TOML, and takes a comment for the version.
    const isReadable = !path.endsWith('.toml') && !/^\s*#/.test(tree.text(path));
    return described(version, isReadable ? { 'node-version-file': path } : { 'node-version': version });
  }
  for (const path of tree.above(folder, 'package.json')) {
    const { volta, engines } = tree.json<Manifest>(path);
    const range = volta?.['node'] ?? engines?.['node'];
    if (typeof range === 'string') return described(range, { 'node-version-file': path });
  }
  return USUAL_NODE;
}

function described(version: string, inputs: NodeVersion['inputs']): NodeVersion {
  const range = validRange(version);
  return { inputs, runsPawl: range === null ? !OLD_CODE_NAME.test(version) : intersects(range, PAWL_NEEDS) };
}
