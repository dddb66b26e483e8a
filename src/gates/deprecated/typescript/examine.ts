import type { Project } from 'typescript/async';
import { messageOf, PawlError } from '../../../errors.js';
import type { Member } from '../member-schema.js';
import { parseTypeScriptName } from '../member-name.js';
import { aliasChains } from '../../../typescript/aliases.js';
import { firstLine } from '../../../typescript/compiler/channel.js';
import { Deprecations } from './uses/deprecations.js';
import { traceImports, type ImportGraph } from '../../../typescript/imports.js';
import { filesAtPath } from './members/modules.js';
import { bindMember, type BoundMember } from './members/bind.js';
import type { Reading } from './names/reading.js';
import type { Sources } from '../../../typescript/projects/sources.js';
import { trees } from '../../../typescript/compiler/trees.js';
import { usesIn, type Use } from './uses/find.js';

export { API } from 'typescript/async';

export interface Task {
  sources: Sources;
  reading: Reading;
  /** With the files that each one's module resolves to as a package. */
  members: readonly { member: Member; packageFiles: readonly string[] }[];
  judged: readonly string[];
}

export interface Examined {
  /** By file. */
  uses: Map<string, Use[]>;
  imports: ImportGraph;
  members: BoundMember[];
}

/** Their questions share round trips to the compiler. */
const FILES_AT_ONCE = 256;

/** Finds the uses in one program's judged files. */
export async function examine(
  project: Project,
  { sources, reading, members, judged }: Task,
): Promise<Examined> {
  const files = await project.program.getSourceFileNames();
  const codes = reading.take([...files, ...judged]);
  const chainOf = aliasChains(project.checker);
  const known = new Set<string>(files);
  const bound = await Promise.all(
    members.map(({ member, packageFiles }) => {
      const { module, steps } = parseTypeScriptName(member.name);
      const moduleFiles = new Set([
        ...filesAtPath(sources, known, module, steps.length === 0),
        ...packageFiles,
      ]);
      return bindMember(project, chainOf, member, [...moduleFiles]);
    }),
  );
  const { suspects } = reading;
  for (const name of bound.flatMap(({ names }) => names)) suspects.addName(name.replace(/^#/, ''), true);
  suspects.settle();

  const treeOf = trees(project.program);
  const deprecations = new Deprecations(project, treeOf, reading);
  const examiner = {
    project,
    treeOf,
    suspects,
    deprecations,
    chainOf,
    members: bound.filter(({ names }) => names.length > 0),
  };
  const uses = new Map<string, Use[]>();
  const queue = judged.values();
  const work = async (): Promise<void> => {
    for (const file of queue) {
      try {
        uses.set(file, await usesIn(examiner, file, codes.get(file)!));
      } catch (error) {
        if (error instanceof PawlError) throw error;
        throw new PawlError(
          `${sources.pathOf(file)}: the TypeScript compiler failed on it (${firstLine(messageOf(error))}). Add it to "gates.deprecated.exclude" in the policy.`,
        );
      }
    }
  };
  const [imports] = await Promise.all([
    traceImports(project, treeOf, codes, judged),
    ...Array.from({ length: FILES_AT_ONCE }, work),
  ]);
  return { uses, imports, members: bound };
}
