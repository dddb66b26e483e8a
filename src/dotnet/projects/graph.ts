import { groupBy } from '../../collections.js';
import type { PathTest } from '../../files/globs.js';
import { readProject, type Project } from './project.js';
import { readSolution } from './solution.js';
import { MSBUILD_FILE, MsbuildFiles, type Files } from './sources.js';

// These count for every project.
const SETTINGS =
  /(?:^|\/)(?:global\.json|nuget\.config|\.editorconfig|[^/]*\.globalconfig|Directory\.(?:Solution\.\w+|Build\.rsp)|(?:before|after)\.[^/]*\.targets)$/i;

/** The part of a build that a change leaves alone. */
export interface Unaffected {
  /** Projects whose warnings cannot have changed. */
  projects: string[];
  /** Those of them that the solution need not build: if they are wanted, a reference builds them. */
  unneeded: string[];
  /** Whether one of `projects` may have a warning in this file. */
  reads: PathTest;
}

interface Dependencies {
  all: Project[];
  /** Those that only the solution builds for it. */
  unreferenced: Project[];
}

/** The projects that building a solution or project builds, and which depends on which. */
export class ProjectGraph {
  readonly #readers = new Map<string, readonly Project[]>();

  private constructor(
    private readonly entry: string,
    readonly projects: readonly Project[],
    private readonly dependencies: ReadonlyMap<Project, Dependencies>,
  ) {}

  static async of(snapshot: Files, entry: string): Promise<ProjectGraph> {
    const files = await MsbuildFiles.of(snapshot);
    const listed = /\.sln[xf]?$/i.test(entry) ? readSolution(entry, files) : new Map([[entry, []]]);
    const byPath = new Map<string, Project>();
    const paths = new Set(listed.keys());
    for (const path of paths) {
      const project = readProject(path, entry, files);
      byPath.set(path, project);
      for (const other of [...project.references, ...(listed.get(path) ?? [])]) paths.add(other);
    }
    const projects = [...byPath.values()];
    const makers = groupBy(
      projects.flatMap((project) => project.builds.map((name) => ({ name, project }))),
      ({ name }) => name,
    );
    const dependenciesOf = ({ path, references, takes }: Project): Dependencies => {
      const unreferenced = [
        ...(listed.get(path) ?? []).map((other) => byPath.get(other)!),
        ...takes.flatMap((name) => makers.get(name) ?? []).map(({ project }) => project),
      ];
      return { all: [...references.map((other) => byPath.get(other)!), ...unreferenced], unreferenced };
    };
    return new ProjectGraph(entry, projects, new Map(projects.map((one) => [one, dependenciesOf(one)])));
  }

  readonly reads: PathTest = (path) =>
    this.#isSolution(path) || this.projects.length === 0 || this.#readersOf(path).length > 0;

  /** Null when the change affects every project, or none that is known here. */
  unaffectedBy(changed: readonly string[]): Unaffected | null {
    if (changed.some((path) => this.#isSolution(path))) return null;
    const affected = new Set(changed.flatMap((path) => this.#readersOf(path)));
    for (const project of affected)
      for (const [other, needs] of this.dependencies) if (needs.all.includes(project)) affected.add(other);
    // A new reference brings in projects whose warnings no baseline has seen.
    const rewired = changed
      .filter((path) => MSBUILD_FILE.test(path))
      .flatMap((path) => this.#readersOf(path));
    for (const project of this.#withDependencies(rewired)) affected.add(project);
    const needed = this.#withDependencies(affected);
    // With fewer to start, MSBuild starts fewer processes.
    const kept = new Set([...needed].flatMap((project) => this.dependencies.get(project)!.unreferenced));

    const others = this.projects.filter((project) => !affected.has(project));
    if (others.length === 0 || affected.size === 0) return null;
    return {
      projects: others.map(({ path }) => path),
      unneeded: others.filter((project) => !kept.has(project)).map(({ path }) => path),
      reads: (path) => this.#readersOf(path).some((project) => !affected.has(project)),
    };
  }

  #withDependencies(projects: Iterable<Project>): Set<Project> {
    const all = new Set(projects);
    for (const project of all) for (const other of this.dependencies.get(project)!.all) all.add(other);
    return all;
  }

  #readersOf(path: string): readonly Project[] {
    const lower = path.toLowerCase();
    if (!this.#readers.has(lower))
      this.#readers.set(
        lower,
        SETTINGS.test(path) ? this.projects : this.projects.filter(({ reads }) => reads(lower)),
      );
    return this.#readers.get(lower)!;
  }

  /** A filter depends on the solution that it filters. */
  #isSolution(path: string): boolean {
    return /\.slnf$/i.test(this.entry)
      ? /\.sln[xf]?$/i.test(path)
      : path === this.entry && /\.slnx?$/i.test(path);
  }
}
