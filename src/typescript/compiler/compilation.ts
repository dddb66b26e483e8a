import type { Project } from 'typescript/async';
import type { DiagnosticResponse } from 'typescript/proto';
import { groupBy } from '../../collections.js';
import type { Plan, Workspace } from '../projects/programs.js';
import type { Channel } from './channel.js';

export type Diagnostic = DiagnosticResponse;

/** A program in the compiler. */
export interface Compilation {
  project: Project;
  /** What an editor would suggest for a judged file. It takes a full type check, which runs beside other requests. */
  suggestionsFor: (file: string) => Promise<readonly Diagnostic[]>;
  release(): Promise<void>;
}

export async function compile(
  channel: Channel,
  { sources, packages }: Workspace,
  { program, judged, folder }: Plan,
): Promise<Compilation> {
  const creating = channel.call('createSnapshot', {
    createPrograms: [program],
    fileSystem: sources.layer(judged, packages.linksTo(sources.overridden(), folder)),
  });
  const suggest = async (files: readonly string[]): Promise<Diagnostic[]> => {
    const { snapshot, projects } = await creating;
    return (
      (await channel.call('getSuggestionDiagnostics', { snapshot, project: projects[0]!.handle, files })) ??
      []
    );
  };
  const suggestions = suggest(judged).then(
    (all) => groupBy(all, ({ fileName }): string | undefined => fileName),
    () => null,
  );
  const [created, { projectOf }] = await Promise.all([creating, import('./api.js')]);
  return {
    project: await projectOf(channel, created),
    // After a failure, asking file by file shows which is the cause.
    suggestionsFor: async (file) =>
      (await suggestions) ? ((await suggestions)!.get(file) ?? []) : suggest([file]),
    release: () => channel.call('release', { snapshot: created.snapshot }),
  };
}
