import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { remember } from '../../collections.js';
import type { Unaffected } from '../../dotnet/projects/graph.js';
import { matchGlobs, type PathTest } from '../../files/globs.js';
import type { Snapshot } from '../../git/snapshot.js';
import { takesFiles, type Tool } from '../schema.js';
import { projectOf, reachOf } from './project.js';
import type { Reach } from './reach.js';

/** The changed paths under all their names, or null when anything may have changed. */
type Linked = () => Promise<string[] | null>;

/** What a tool checks, by its project and its "files" together. */
export interface Subject {
  /** The file or folder, where that is known. */
  project: string | undefined;
  reach: Reach | null;
  /** The files whose content can change what it says. */
  cares: PathTest;
  isAffectedBy: (changed: readonly string[], linked: Linked) => Promise<boolean>;
  /** The part of a .NET build that the change leaves alone. */
  unaffectedBy: (linked: Linked) => Promise<Unaffected | null>;
}

// How the first `init` began a type check's "files", for want of knowing what the project imports.
const EVERY_SCRIPT = '*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}';

const known = new WeakMap<Snapshot, Map<Tool, Promise<Subject>>>();

export function subjectOf(tool: Tool, snapshot: Snapshot): Promise<Subject> {
  return remember(
    remember(known, snapshot, () => new Map()),
    tool,
    () => readSubject(tool, snapshot),
  );
}

async function readSubject(tool: Tool, snapshot: Snapshot): Promise<Subject> {
  const project = takesFiles(tool) ? undefined : await projectOf(tool, snapshot);
  const reach = project === undefined ? null : await reachOf(project, snapshot, tool.run);
  const listed = matchGlobs(reach && tool.files?.[0] === EVERY_SCRIPT ? [] : (tool.files ?? []));
  // A policy that says nothing of what the tool reads has every unstaged edit hidden.
  const caresForAll = !tool.files && (!reach || tool.project === undefined);
  return {
    project,
    reach,
    cares: (path) => caresForAll || listed(path) || reach?.mayRead(path) === true,
    async isAffectedBy(changed, linked) {
      if (changed.some(listed)) return true;
      if (!reach) return !tool.files || isGone(project, snapshot);
      const paths = await linked();
      return paths === null || reach.isAffectedBy(paths);
    },
    async unaffectedBy(linked) {
      const graph = reach?.graph;
      const paths = graph && (await linked());
      // Any project may be the one that reads a file which only the policy names.
      return !paths || paths.some((path) => listed(path) && !graph.reads(path))
        ? null
        : graph.unaffectedBy(paths);
    },
  };
}

export function isGone(path: string | undefined, { change, root }: Snapshot): boolean {
  return path !== undefined && (change?.deleted.has(path) === true || !existsSync(resolve(root, path)));
}
