import type { API, ParsedCommandLine } from 'typescript/async';
import { PawlError } from '../../../errors.js';
import { foldersAbove, isConfig } from './paths.js';
import type { Sources } from './sources.js';

export interface Config {
  file: string;
  parsed: ParsedCommandLine;
  files: ReadonlySet<string>;
}

/** The repository's tsconfig and jsconfig files, each read when first needed. */
export class Configs {
  readonly #configs = new Map<string, Promise<Config>>();
  readonly #folders = new Map<string, Promise<Config[]>>();

  constructor(
    private readonly api: API,
    private readonly sources: Sources,
  ) {}

  /** The config that lists the file, as an editor would choose it; failing that, the nearest one. */
  async governing(file: string): Promise<Config | undefined> {
    let nearest: Config | undefined;
    for (const folder of foldersAbove(file, this.sources.root)) {
      if (!this.#folders.has(folder)) this.#folders.set(folder, this.#withReferences(this.#mainIn(folder)));
      const main = await this.#folders.get(folder)!;
      const owner = main.find(({ files }) => files.has(file));
      if (owner) return owner;
      nearest ??= main.find(({ files }) => files.size > 0) ?? main[0];
    }
    for (const folder of foldersAbove(file, this.sources.root)) {
      const key = `${folder}/*`;
      if (!this.#folders.has(key)) this.#folders.set(key, this.#withReferences(this.#variantsIn(folder)));
      const variants = await this.#folders.get(key)!;
      const owner = variants.find(({ files }) => files.has(file));
      if (owner) return owner;
    }
    return nearest;
  }

  #mainIn(folder: string): string[] {
    return [`${folder}/tsconfig.json`, `${folder}/jsconfig.json`];
  }

  /** Such as tsconfig.test.json. */
  #variantsIn(folder: string): string[] {
    const names = this.sources.namesIn(folder);
    return names.filter(isConfig).map((name) => `${folder}/${name}`);
  }

  async #withReferences(files: readonly string[]): Promise<Config[]> {
    const configs: Config[] = [];
    // A set takes in what is added while it is walked, and ends a cycle of references.
    const queue = new Set(files);
    for (const file of queue) {
      if (!this.sources.exists(file)) continue;
      if (!this.#configs.has(file)) this.#configs.set(file, this.#read(file));
      const config = await this.#configs.get(file)!;
      configs.push(config);
      for (const { path } of config.parsed.projectReferences ?? [])
        queue.add(path.endsWith('.json') ? path : `${path}/tsconfig.json`);
    }
    return configs;
  }

  async #read(file: string): Promise<Config> {
    const parsed = this.sources.configsDiffer
      ? await this.#readLaid(file)
      : await this.api.parseConfigFile(file);
    return { file, parsed, files: new Set(parsed.fileNames.filter((name) => !this.sources.hides(name))) };
  }

  /** Slower: only in opening a project does the compiler read a config through a layer. */
  async #readLaid(file: string): Promise<ParsedCommandLine> {
    const snapshot = await this.api.createSnapshot({
      openProjects: [file],
      fileSystem: this.sources.layer(),
    });
    const parsed = snapshot.getConfiguredProject(file)?.parsedCommandLine;
    await snapshot.dispose();
    if (!parsed) throw new PawlError(`${this.sources.pathOf(file) ?? file}: the compiler cannot read it.`);
    return parsed;
  }
}
