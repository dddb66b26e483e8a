import { parse, type ParseError } from 'jsonc-parser';
import type { Git } from '../../../git/git.js';
import { textAt } from '../../../logs/formats/json.js';
import type { SourceFile } from '../../../text/source-file.js';
import type { Manifests } from './locate.js';
import { isPlaceholder, parsed, type Manifest, type Stated } from './manifest.js';
import { compareVersions, lowestVersion } from './versions.js';

/** Where versions come from, on one side of a change. */
export interface Sources {
  manifests: Manifests;
  /** What the policy or `--release` says. It overrules the rest. */
  given?: Stated | undefined;
  latestTag?(): Promise<Stated | undefined>;
}

/** What governs one file. */
export interface Project {
  manifest: Manifest | undefined;
  version(): Promise<Stated | undefined>;
}

export async function projectOf(path: string, sources: Sources): Promise<Project> {
  const { manifests, given } = sources;
  const manifest = await manifests.of(path);
  const version = async (): Promise<Stated | undefined> => {
    if (given) return given;
    if (manifests.edition === 1 || !isPlaceholder(manifest?.version.value)) return manifest?.version;
    const nerdbank = manifests
      .above(path, 'version.json')
      .map((file) => ({ value: textAt(jsoncOf(file), 'version'), source: file.path }))
      .find(({ value }) => !isPlaceholder(value));
    return nerdbank ?? (await sources.latestTag?.()) ?? manifest?.version;
  };
  return { manifest, version };
}

export function jsoncOf(file: SourceFile): unknown {
  return parsed(file, 'JSON', (text): unknown => {
    const errors: ParseError[] = [];
    const data: unknown = parse(text, errors, { allowTrailingComma: true });
    if (errors[0]) throw new Error(`at line ${file.positionOf(errors[0].offset).line}`);
    return data;
  });
}

/** The highest version among the tags that lead up to the commit. */
export async function latestTag(git: Git, commit: string): Promise<Stated | undefined> {
  // It fails before the first commit.
  const { stdout } = await git.attempt([
    'for-each-ref',
    '--format=%(refname:strip=2)',
    `--merged=${commit}`,
    'refs/tags',
  ]);
  const tags = stdout
    .toString()
    .matchAll(/^(?:releases?[-/])?(v\d+(?=$)|v?\d+(?:\.\d+){1,3}(?:-(?:alpha|beta|rc|pre)[\w.]*)?)$/gim);
  const versions = [...tags].map(([tag, value]) => ({ value: value!, source: `the tag ${tag}` }));
  return versions.sort((a, b) => compareVersions(lowestVersion(a.value)!, lowestVersion(b.value)!)).at(-1);
}
