import type { ProjectGraph } from '../../dotnet/projects/graph.js';
import type { PathTest } from '../../files/globs.js';

/** What the project that a tool checks is made from. Where that is in doubt, it holds more. */
export interface Reach {
  /** Whether the tool may read such a file. Cheap, and wider than `isAffectedBy`. */
  mayRead: PathTest;
  isAffectedBy(changed: readonly string[]): boolean | Promise<boolean>;
  /** Where building it may write: its own folders, and those of the projects that it depends on. */
  folders(): readonly string[] | Promise<readonly string[]>;
  /** Whether the tool checks that project, whose own sources those are. Left out where only its folder can tell. */
  checks?: ((project: string, sources: readonly string[]) => boolean | Promise<boolean>) | undefined;
  graph?: ProjectGraph;
}
