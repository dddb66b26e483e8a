import type { Project, Symbol } from 'typescript/async';
import { aliasChains, type AliasChains } from '../../../../typescript/aliases.js';
import type { Trees } from '../../../../typescript/compiler/trees.js';
import type { Sources } from '../../../../typescript/projects/sources.js';
import { parseTypeScriptName } from '../../member-name.js';
import type { Member } from '../../member-schema.js';
import { bindMember, type BoundMember } from '../members/bind.js';
import { filesAtPath } from '../members/modules.js';
import { Deprecations } from './deprecations.js';
import { Gap, type Names, type TagIndex } from './names.js';

/** What is known of one program. */
export interface Examiner {
  project: Project;
  chainOf: AliasChains;
  deprecations: Deprecations;
  members: readonly BoundMember[];
  names: Names;
}

export interface Task {
  sources: Sources;
  tags: TagIndex;
  /** With the files that each one's module resolves to as a package. */
  members: readonly { member: Member; packageFiles: readonly string[] }[];
  judged: readonly string[];
}

/** `files` are all of the program's. */
export async function examinerOf(
  project: Project,
  treeOf: Trees,
  files: ReadonlySet<string>,
  { sources, tags, members }: Task,
): Promise<Examiner> {
  const chainOf = aliasChains(project.checker);
  const bound = await Promise.all(
    members.map(({ member, packageFiles }) => {
      const { module, steps } = parseTypeScriptName(member.name);
      const atPath = filesAtPath(sources, files, module, steps.length === 0);
      return bindMember(project, chainOf, member, [...new Set([...atPath, ...packageFiles])]);
    }),
  );
  const { taggedFiles, names } = await tags.of(project.program, files);
  for (const name of bound.flatMap((member) => member.names)) names.set(name, Gap.Anywhere);
  return {
    project,
    chainOf,
    deprecations: new Deprecations(project, treeOf, taggedFiles),
    members: bound,
    names,
  };
}

/** False when no use of the chain's first symbol is deprecated, unless by a signature from elsewhere. */
export async function mayBeDeprecated(
  { members, names, deprecations }: Examiner,
  chain: readonly Symbol[],
): Promise<boolean> {
  if (members.some((member) => member.covers(chain))) return true;
  return chain.some(({ name }) => names.has(name) || name === 'default') && deprecations.mayApplyTo(chain);
}
