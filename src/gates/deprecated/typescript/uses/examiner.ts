import type { Project, Symbol } from 'typescript/async';
import { aliasChains, type AliasChains } from '../../../../typescript/aliases.js';
import type { Trees } from '../../../../typescript/compiler/trees.js';
import type { Sources } from '../../../../typescript/projects/sources.js';
import { parseTypeScriptName } from '../../member-name.js';
import type { Member } from '../../member-schema.js';
import { bindMember, type BoundMember } from '../members/bind.js';
import { filesAtPath } from '../members/modules.js';
import { TAG } from '../tag.js';
import { Deprecations } from './deprecations.js';
import { taggedNames } from './tagged-names.js';

/** What is known of one program. */
export interface Examiner {
  project: Project;
  chainOf: AliasChains;
  deprecations: Deprecations;
  members: readonly BoundMember[];
  /** The names of all that a tag or the policy deprecates. */
  names: ReadonlySet<string>;
}

export interface Task {
  sources: Sources;
  /** Null for a file with no tag. All programs share it, so that each file is read once. */
  namesByFile: Map<string, string[] | null>;
  /** With the files that each one's module resolves to as a package. */
  members: readonly { member: Member; packageFiles: readonly string[] }[];
  judged: readonly string[];
}

/** `files` are all of the program's. */
export async function examinerOf(
  project: Project,
  treeOf: Trees,
  files: ReadonlySet<string>,
  { sources, namesByFile, members }: Task,
): Promise<Examiner> {
  const chainOf = aliasChains(project.checker);
  const bound = await Promise.all(
    members.map(({ member, packageFiles }) => {
      const { module, steps } = parseTypeScriptName(member.name);
      const atPath = filesAtPath(sources, files, module, steps.length === 0);
      return bindMember(project, chainOf, member, [...new Set([...atPath, ...packageFiles])]);
    }),
  );
  const tagged = [...files].filter((file) => {
    if (!namesByFile.has(file)) {
      const text = sources.textWith(file, TAG);
      namesByFile.set(file, text === null ? null : taggedNames(text));
    }
    return namesByFile.get(file);
  });
  const paths = new Set(tagged.map((file) => project.program.getCanonicalFileName(file)));
  return {
    project,
    chainOf,
    deprecations: new Deprecations(project, treeOf, paths),
    members: bound,
    names: new Set([
      ...tagged.flatMap((file) => namesByFile.get(file)!),
      ...bound.flatMap(({ names }) => names),
    ]),
  };
}

/** False when no use of the chain's first symbol is deprecated, unless by a signature from elsewhere. */
export async function mayBeDeprecated({ members, names, deprecations }: Examiner, chain: readonly Symbol[]): Promise<boolean> {
  if (members.some((member) => member.covers(chain))) return true;
  return chain.some(({ name }) => names.has(name) || name === 'default') && deprecations.mayApplyTo(chain);
}
