import type { Node } from 'typescript/ast';
import { messageOf, PawlError } from '../../../errors.js';
import { firstLine } from '../../../typescript/compiler/channel.js';
import type { Compilation } from '../../../typescript/compiler/compilation.js';
import { trees } from '../../../typescript/compiler/trees.js';
import { traceImports, type ImportGraph } from '../../../typescript/imports.js';
import { isInstalled } from '../../../typescript/paths.js';
import type { Sources } from '../../../typescript/projects/sources.js';
import type { BoundMember } from './members/bind.js';
import { usesInTree } from './uses/additions.js';
import { examinerOf, type Examiner, type Task } from './uses/examiner.js';
import { struckUses } from './uses/floor.js';
import { isInDeprecated, nameOf, tagOf } from './uses/tags.js';
import type { Use } from './uses/use.js';

export { TagIndex } from './uses/names.js';

/** Where something deprecated is declared in the repository. */
export interface Origin {
  path: string;
  line: number;
  tagLine: number | undefined;
}

export type PlacedUse = Use & { offset: number; origin: Origin | undefined };

export interface Examined {
  /** By file. */
  uses: Map<string, PlacedUse[]>;
  imports: ImportGraph;
  members: readonly BoundMember[];
}

/** Their questions share round trips to the compiler. */
const FILES_AT_ONCE = 32;

/** Finds the uses in one program's judged files. The trees are searched while the type check runs. */
export async function examine({ project, suggestionsFor }: Compilation, task: Task): Promise<Examined> {
  const { sources, judged } = task;
  const treeOf = trees(project.program);
  const files = new Set<string>(await project.program.getSourceFileNames());
  const examiner = await examinerOf(project, treeOf, files, task);
  const eachOf = <T>(some: readonly string[], work: (file: string) => Promise<T>): Promise<T[]> =>
    Promise.all(
      some.map((file) => work(file).catch((error: unknown) => blame(sources.pathOf(file)!, error))),
    );

  const found = new Map<string, Use[]>();
  for (let start = 0; start < judged.length; start += FILES_AT_ONCE) {
    const batch = judged.slice(start, start + FILES_AT_ONCE);
    await eachOf(batch, treeOf);
    await eachOf(batch, async (file) => found.set(file, await usesInTree(examiner, (await treeOf(file))!)));
  }
  const imports = await traceImports(project, treeOf, sources, files, judged);

  const uses = await eachOf(judged, async (file) => {
    const known = found.get(file)!;
    const struck = await struckUses(examiner, (await treeOf(file))!, await suggestionsFor(file), known);
    const outside = [...known, ...struck].filter(({ word }) => !isInDeprecated(word));
    return [file, await Promise.all(outside.map((use) => place(examiner, sources, use)))] as const;
  });
  return { uses: new Map(uses), imports, members: examiner.members };
}

async function place({ deprecations }: Examiner, sources: Sources, use: Use): Promise<PlacedUse> {
  const { word, offset = word.getStart(), declaration } = use;
  const node =
    declaration && !isInstalled(declaration.path) ? await deprecations.resolve(declaration) : undefined;
  const tree = node?.getSourceFile();
  const path = tree && sources.pathOf(tree.fileName);
  if (!node || !tree || !path) return { ...use, offset, origin: undefined };
  const lineOf = (part: Node): number => tree.getLineAndCharacterOfPosition(part.getStart()).line + 1;
  const tag = tagOf(node);
  return {
    ...use,
    offset,
    origin: { path, line: lineOf(nameOf(node) ?? node), tagLine: tag && lineOf(tag) },
  };
}

function blame(path: string, error: unknown): never {
  if (error instanceof PawlError) throw error;
  throw new PawlError(
    `${path}: the TypeScript compiler failed on it (${firstLine(messageOf(error))}). Add it to "gates.deprecated.exclude" in the policy.`,
  );
}
