import { posix } from 'node:path';
import { foldersAbove } from '../../../files/folders.js';
import { syntaxOf } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';
import { isPlaceholder, type Manifest, type Tree } from './manifest.js';
import { GRADLE_SCRIPTS } from './paths.js';

const BLOCK_OR_VERSION =
  /(?<block>\w{0,40})[ \t]?\{|\}|(?<![\w.])(?:project\.)?version(?:Name)?[ \t]*[=( ][ \t]*["'](?<value>\d[^"'$\n]*)["']/g;
/** In any other block, such as `plugins` or `cmake`, the version is a tool's. */
const OWN_BLOCKS = /^(?:allprojects|subprojects|android defaultConfig|)$/;

/** A build script is a program, so only a version that is written out is read, and no dependency. */
export function readGradle(folder: string, tree: Tree): Manifest | undefined {
  const scriptIn = (place: string): SourceFile | undefined =>
    GRADLE_SCRIPTS.map((name) => tree.at(posix.join(place, name))).find(Boolean);
  const path = scriptIn(folder)?.path;
  if (path === undefined) return undefined;
  const stated = foldersAbove(path).flatMap((place) => {
    const [script, properties] = [scriptIn(place), tree.at(posix.join(place, 'gradle.properties'))];
    return [
      script && { value: versionIn(script), source: script.path },
      properties && {
        value: /^[ \t]*(?:version|VERSION_NAME)[ \t]*[=:][ \t]*(\S+)/m.exec(properties.text)?.[1],
        source: properties.path,
      },
    ];
  });
  const version = stated.find((one) => !isPlaceholder(one?.value)) ?? { value: undefined, source: path };
  return { path, name: undefined, version, engines: new Map() };
}

function versionIn(script: SourceFile): string | undefined {
  const open: string[] = [];
  for (const { 0: found, index, groups } of script.text.matchAll(BLOCK_OR_VERSION)) {
    if (syntaxOf(script).kindAt(index) !== 'code') continue;
    if (groups!['block'] !== undefined) open.push(groups!['block'] || '?');
    else if (found === '}') open.pop();
    else if (OWN_BLOCKS.test(open.join(' '))) return groups!['value'];
  }
  return undefined;
}
