import type { API } from 'typescript/async';
import type { Member } from '../definition.js';
import { parseTypeScriptName } from '../member-name.js';
import { aliasChains } from './aliases.js';
import { Deprecations } from './deprecations.js';
import { traceImports, type ImportGraph } from './imports.js';
import { filesAtPath, resolvePackage } from './member-modules.js';
import { bindMember, type BoundMember } from './policy-members.js';
import type { Plan } from './programs.js';
import type { Reading } from './reading.js';
import type { Sources } from './sources.js';
import { usesIn, type Use } from './uses.js';

export interface Session {
  api: API;
  sources: Sources;
  reading: Reading;
  members: readonly Member[];
}

export interface Examined {
  /** By file. */
  uses: Map<string, Use[]>;
  imports: ImportGraph;
  members: BoundMember[];
}

/** Enough files at once to keep both processes busy, and few enough to bound a response's size. */
const FILES_AT_ONCE = 32;

/** Compiles one program, and finds the uses in its judged files. */
export async function examine({ api, sources, reading, members }: Session, plan: Plan): Promise<Examined> {
  const names = members.map(({ name }) => parseTypeScriptName(name));
  const packages = await Promise.all(names.map(({ module }) => resolvePackage(api, plan, module)));
  // As a root, a package is known even if nothing imports it yet, or if it ships no types.
  const rootFiles = [...new Set([...plan.program.rootFiles, ...packages.flat()])];
  const creating = api.createSnapshot({
    createPrograms: [{ ...plan.program, rootFiles }],
    fileSystem: sources.layer(),
  });
  // Once the request is on its way, reading overlaps with the compiler's own.
  const [snapshot] = await Promise.all([
    creating,
    nextTurn().then(() => reading.take(plan.program.rootFiles)),
  ]);
  const project = snapshot.operation.createdPrograms[0].getProject();
  const files = await project.program.getSourceFileNames();
  const codes = reading.take(files);

  const chainOf = aliasChains(project.checker);
  const known = new Set<string>(files);
  const bound = await Promise.all(
    names.map(({ module, steps }, index) =>
      bindMember(project, chainOf, members[index]!, [
        ...new Set([...filesAtPath(sources, known, module, steps.length === 0), ...packages[index]!]),
      ]),
    ),
  );
  const { suspects } = reading;
  for (const name of bound.flatMap(({ names }) => names)) suspects.names.add(name.replace(/^#/, ''));
  suspects.settle();

  const deprecations = new Deprecations(project.checker, reading);
  const examiner = {
    project,
    suspects,
    deprecations,
    chainOf,
    members: bound.filter(({ names }) => names.length > 0),
  };
  const uses = new Map<string, Use[]>();
  const queue = plan.judged.values();
  const work = async (): Promise<void> => {
    for (const file of queue) uses.set(file, await usesIn(examiner, file, codes.get(file)!));
  };
  const [imports] = await Promise.all([
    traceImports(project, codes),
    ...Array.from({ length: FILES_AT_ONCE }, work),
  ]);
  return { uses, imports, members: bound };
}

function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
