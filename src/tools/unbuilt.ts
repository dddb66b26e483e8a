import type { Snapshot } from '../git/snapshot.js';
import { subjectOf } from './reach/subject.js';
import type { Tool } from './schema.js';
import { isPickedUp } from './sources.js';
import type { Notice } from './tool-run.js';

/** Project files, each with a source file of the kind that it compiles. */
const KINDS = [
  { project: /\.(?:cs|vb|fs)proj$/i, source: 'a.cs' },
  { project: /(?:^|\/)tsconfig\.json$/, source: 'a.ts' },
];

/** Names each project that the change adds and no tool checks, where tools check others of its kind. */
export async function unbuiltProjects(snapshot: Snapshot, tools: readonly Tool[]): Promise<Notice[]> {
  const { change } = snapshot;
  const added = new Set(
    [...(change?.touched ?? [])].filter((path) => KINDS.some(({ project }) => project.test(path))),
  );
  if (!change || added.size === 0) return [];
  for await (const { path } of change.readBefore([...added])) added.delete(path);

  const notices: Notice[] = [];
  for (const path of added) {
    const { source } = KINDS.find(({ project }) => project.test(path))!;
    const builders = tools.filter((tool) => isPickedUp(tool, source));
    const answers = await Promise.all(builders.map((tool) => mayCheck(tool, path, snapshot)));
    if (builders.length === 0 || answers.includes(true)) continue;
    const message = `No tool checks the new project ${path}. Have a solution or project that is checked refer to it, or run \`pawl init\` again.`;
    notices.push({ rule: 'project-unchecked', message });
  }
  return notices;
}

async function mayCheck(tool: Tool, path: string, snapshot: Snapshot): Promise<boolean> {
  const { reach } = await subjectOf(tool, snapshot);
  if (reach?.graph) return reach.graph.projects.some((one) => one.path === path);
  return !reach || reach.isAffectedBy([path]);
}
