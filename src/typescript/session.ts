import { posix } from 'node:path';
import { groupBy, once } from '../collections.js';
import { foldersAbove } from '../files/folders.js';
import type { PathTest } from '../files/globs.js';
import type { Snapshot } from '../git/snapshot.js';
import type { Host } from '../host.js';
import type { Channel } from './compiler/channel.js';
import { compile, type Compilation } from './compiler/compilation.js';
import { startCompiler } from './compiler/start.js';
import { isComponent, isProjectFile, isScript } from './paths.js';
import { Configs } from './projects/configs.js';
import { Packages } from './projects/packages.js';
import { planPrograms, PROGRAMS_AT_ONCE, type Plan, type Workspace } from './projects/programs.js';
import { Sources } from './projects/sources.js';

/** A run of the compiler on a snapshot. The process starts when it is first needed. */
export class Session implements Workspace {
  readonly sources: Sources;
  readonly packages: Packages;
  readonly configs: Configs;
  #channel: Promise<Channel> | undefined;
  readonly #finished: Compilation[] = [];

  constructor(
    private readonly snapshot: Snapshot,
    private readonly host: Host,
    private readonly inScope: PathTest,
  ) {
    this.sources = new Sources(snapshot);
    this.packages = new Packages(this.sources);
    this.configs = new Configs(() => this.channel(), this.sources);
  }

  channel(): Promise<Channel> {
    return (this.#channel ??= startCompiler(this.sources.root, this.host));
  }

  /** The paths of all in scope. */
  readonly scripts = once(async () =>
    (await this.snapshot.files()).filter((path) => isScript(path) && this.inScope(path)),
  );

  readonly scriptsByPackage = once(async () =>
    groupBy(
      (await this.scripts()).map((path) => this.sources.fileOf(path)),
      (file) => this.packages.homeOf(file),
    ),
  );

  readonly #laid = once(() => this.sources.layDifferences());

  /** Reads the paths that are to be compiled, and all components if these may import any. */
  async load(paths: readonly string[]): Promise<void> {
    const { sources } = this;
    await Promise.all([this.#laid(), this.channel()]);
    await sources.pin([...paths, ...(await this.#absentBeside(paths))]);
    const mentionsComponent = (path: string): boolean =>
      isComponent(path) || /\.(?:vue|svelte)['"]/.test(sources.text(sources.fileOf(path)) ?? '');
    if (paths.some(mentionsComponent)) await sources.pin((await this.scripts()).filter(isComponent));
  }

  /** Hands over the programs that the loaded files take, a few at a time, which bounds memory. */
  async eachPlan(files: readonly string[], work: (plan: Plan) => Promise<void>): Promise<void> {
    const queue = (await planPrograms(this, files)).values();
    const workers = Array.from({ length: PROGRAMS_AT_ONCE }, async () => {
      for (const plan of queue) await work(plan);
    });
    await Promise.all(workers);
  }

  async withProgram<T>(plan: Plan, work: (compilation: Compilation) => Promise<T>): Promise<T> {
    const compilation = await compile(await this.channel(), this, plan);
    // Not before now, or the files that both programs hold would be parsed again.
    await Promise.all(this.#finished.splice(0).map((earlier) => earlier.release()));
    const result = await work(compilation);
    this.#finished.push(compilation);
    return result;
  }

  /** What a sparse checkout leaves out of the packages that hold these paths. */
  async #absentBeside(paths: readonly string[]): Promise<string[]> {
    const absent = await this.snapshot.absent();
    if (absent.size === 0) return [];
    const isPackage = (folder: string): boolean => {
      const manifest = posix.join(folder, 'package.json');
      return absent.has(manifest) || this.sources.exists(this.sources.fileOf(manifest));
    };
    const homeOf = (path: string): string | undefined => foldersAbove(path).find(isPackage);
    const homes = new Set(paths.map(homeOf));
    return [...absent].filter((path) => (isScript(path) || isProjectFile(path)) && homes.has(homeOf(path)));
  }

  async close(): Promise<void> {
    // One that failed to start has been reported to whoever needed it.
    await this.#channel?.then(
      (channel) => channel.close(),
      () => {},
    );
  }
}
