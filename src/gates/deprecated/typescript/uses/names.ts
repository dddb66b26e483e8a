import type { Program } from 'typescript/async';
import type { Sources } from '../../../../typescript/projects/sources.js';
import { remember } from '../../../../collections.js';
import { TAG } from '../tag.js';
import { taggedNames, type TaggedName } from './tagged-names.js';

/** Where the compiler's diagnostics may leave out a use of a name, from least to most. */
export const Gap = { Nowhere: 0, AsMember: 1, Anywhere: 2 } as const;

/** The names of all that a tag or the policy deprecates, each with its gap. */
export type Names = Map<string, number>;

/** The tags in the programs' files, each of which is read once. */
export class TagIndex {
  readonly #byFile = new Map<string, TaggedName[] | null>();

  constructor(private readonly sources: Sources) {}

  async of(program: Program, files: Iterable<string>): Promise<{ taggedFiles: Set<string>; names: Names }> {
    const tagged = [...files].filter((file) => this.#namesIn(file));
    const metadata = await Promise.all(tagged.map((file) => program.getSourceFileMetadata(file)));
    const names: Names = new Map();
    for (const [index, file] of tagged.entries()) {
      const isStandard = metadata[index]!.isDefaultLibrary;
      for (const { name, sort } of this.#namesIn(file)!)
        names.set(name, Math.max(names.get(name) ?? 0, gapOf(sort, isStandard)));
    }
    return { taggedFiles: new Set(tagged.map((file) => program.getCanonicalFileName(file))), names };
  }

  #namesIn(file: string): TaggedName[] | null {
    return remember(this.#byFile, file, () => {
      const text = this.sources.textWith(file, TAG);
      return text === null ? null : taggedNames(text);
    });
  }
}

function gapOf(sort: TaggedName['sort'], isStandard: boolean): number {
  // The standard library re-exports nothing, and what it requires are the members of its own objects, which no literal
  // stands in for. It also deprecates the commonest words.
  if (isStandard && sort !== 'other') return Gap.Nowhere;
  return sort === 'standalone' ? Gap.Anywhere : Gap.AsMember;
}
