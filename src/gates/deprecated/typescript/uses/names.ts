import type { Program } from 'typescript/async';
import type { Sources } from '../../../../typescript/projects/sources.js';
import { remember } from '../../../../typescript/remember.js';
import { TAG } from '../tag.js';
import { taggedNames, type TaggedName } from './tagged-names.js';

/** Where a word that spells a name is worth a question. Everywhere else, the compiler's diagnostics suffice. */
export const Place = { Key: 1, MemberOfImport: 2, Member: 4, Anywhere: 15 } as const;

/** The names of all that a tag or the policy deprecates, each with its places. */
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
      const isOwn = this.sources.pathOf(file) !== null;
      for (const { name, sort } of this.#namesIn(file)!) {
        const places = placesOf(
          sort,
          isOwn ? 'own' : metadata[index]!.isDefaultLibrary ? 'standard' : 'dependency',
        );
        names.set(name, (names.get(name) ?? 0) | places);
      }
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

/** Dependencies deprecate the commonest words, and a question about each would double the type check. */
function placesOf(sort: TaggedName['sort'], source: 'own' | 'dependency' | 'standard'): number {
  if (sort === 'other') return Place.Key | Place.Member;
  if (sort === 'standalone') return source === 'own' ? Place.Anywhere : Place.MemberOfImport;
  if (source === 'own') return Place.Key | Place.Member;
  // What the standard library requires are the members of its own objects, which no literal stands in for.
  return sort === 'required' && source === 'standard' ? 0 : Place.Key;
}
