import { PawlError } from '../errors.js';
import { matchGlobs, type PathTest } from '../files/globs.js';
import { textFilesByPath, type Snapshot } from '../git/snapshot.js';

/** In the order in which GitHub looks, then GitLab's own place. */
const PLACES = ['.github/CODEOWNERS', 'CODEOWNERS', 'docs/CODEOWNERS', '.gitlab/CODEOWNERS'];
const SECTION = /^\^?\[[^\]]+\](?:\[\d+\])?(?=\s|$)/;

interface Rule {
  matches: PathTest;
  owners: string[];
}

export interface CodeOwners {
  of(path: string): string[];
  all: string[];
}

export async function readCodeOwners(snapshot: Snapshot): Promise<CodeOwners> {
  const files = await textFilesByPath(snapshot.read(PLACES));
  const place = PLACES.find((path) => files.has(path));
  if (place === undefined)
    throw new PawlError(`--owner needs a CODEOWNERS file, and there is none of ${PLACES.join(', ')}.`);
  return parseCodeOwners(files.get(place)!.text);
}

/** The last rule that matches decides. In GitLab's form, each section decides for itself. */
export function parseCodeOwners(text: string): CodeOwners {
  const sections: Rule[][] = [[]];
  let defaults: string[] = [];
  for (const row of text.split('\n')) {
    const line = row.replace(/(?:^|\s)#.*/, '').trim();
    const section = SECTION.exec(line)?.[0];
    const words: string[] = line.slice(section?.length).match(/(?:\\.|\S)+/g) ?? [];
    if (section !== undefined) {
      sections.push([]);
      defaults = words;
    } else if (words.length > 0) {
      const [pattern, ...owners] = words;
      sections.at(-1)!.push({ matches: matcherFor(pattern!), owners: owners.length > 0 ? owners : defaults });
    }
  }
  const known = new Map<string, string[]>();
  return {
    all: [...new Set(sections.flat().flatMap(({ owners }) => owners))],
    of(path) {
      if (!known.has(path))
        known.set(
          path,
          sections.flatMap((rules) => rules.findLast(({ matches }) => matches(path))?.owners ?? []),
        );
      return known.get(path)!;
    },
  };
}

function matcherFor(pattern: string): PathTest {
  // Only `*` and `?` are special here.
  const glob = pattern.replace(/\\(.)/g, '$1').replace(/[()[\]{}!+@|]/g, '\\$&');
  const matches = matchGlobs([glob === '/' ? '**' : glob]);
  if (!glob.endsWith('/*')) return matches;
  // Unlike in .gitignore, `docs/*` stops at the folder's own files.
  const isDeeper = matchGlobs([`${glob}/*`]);
  return (path) => matches(path) && !isDeeper(path);
}
