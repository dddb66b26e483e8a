import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import type { ParsedCommandLine } from 'typescript/proto';
import { once } from '../../collections.js';
import { PawlError } from '../../errors.js';
import { SourceFile } from '../../text/source-file.js';
import type { Channel } from '../compiler/channel.js';
import { folderOf, foldersAbove } from '../../files/folders.js';
import { isComponent, isConfig } from '../paths.js';
import type { Sources } from './sources.js';

export interface Config {
  file: string;
  parsed: ParsedCommandLine;
  files: ReadonlySet<string>;
  /** Those that hold its files. */
  folders: () => ReadonlySet<string>;
}

/** The repository's tsconfig and jsconfig files, each read when first needed. */
export class Configs {
  readonly #configs = new Map<string, Promise<Config>>();
  readonly #folders = new Map<string, Promise<Config[]>>();

  constructor(
    private readonly channel: () => Promise<Channel>,
    private readonly sources: Sources,
  ) {}

  /** The config that lists the file, as an editor would choose it; failing that, the nearest one. */
  async governing(file: string): Promise<Config | undefined> {
    let nearest: Config | undefined;
    for (const folder of foldersAbove(file, this.sources.root)) {
      if (!this.#folders.has(folder)) this.#folders.set(folder, this.#withReferences(this.#mainIn(folder)));
      const main = await this.#folders.get(folder)!;
      // The compiler does not check a file for a project that has it through a reference.
      const owners = main.filter(({ files }) => files.has(file));
      const owner = owners.find((one) => !owners.some((other) => refersTo(one, other))) ?? owners[0];
      if (owner) return owner;
      if (isComponent(this.sources.pathOf(file)!)) nearest ??= neighbourOf(file, main, folder);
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
      for (const reference of referencesOf(config)) queue.add(reference);
    }
    return configs;
  }

  async #read(file: string): Promise<Config> {
    const parsed = this.sources.configsDiffer
      ? await this.#readLaid(file)
      : await (await this.channel()).call('parseConfigFile', { file });
    const names = parsed.fileNames.filter((name) => !this.sources.hides(name));
    return { file, parsed, files: new Set(names), folders: once(() => new Set(names.map(folderOf))) };
  }

  /** Slower: only in opening a project does the compiler read a config through a layer. */
  async #readLaid(file: string): Promise<ParsedCommandLine> {
    const { snapshot, projects } = await (
      await this.channel()
    ).call('createSnapshot', {
      openProjects: [file],
      fileSystem: this.sources.layer(),
    });
    await (await this.channel()).call('release', { snapshot });
    const parsed = projects.find(({ configFileName }) => configFileName === file)?.parsedCommandLine;
    if (!parsed) throw new PawlError(`${this.sources.pathOf(file) ?? file}: the compiler cannot read it.`);
    return parsed;
  }
}

function referencesOf({ parsed }: Config): string[] {
  const paths = parsed.projectReferences?.map(({ path }) => path) ?? [];
  return paths.map((path) => (path.endsWith('.json') ? path : `${path}/tsconfig.json`));
}

function refersTo(config: Config, other: Config): boolean {
  return referencesOf(config).includes(other.file);
}

/** The compiler lists no components, so one goes with the scripts that lie closest to it. */
function neighbourOf(file: string, configs: readonly Config[], top: string): Config | undefined {
  for (const folder of foldersAbove(file, top)) {
    const found = configs.find(({ folders }) => folders().has(folder));
    if (found) return found;
  }
  return undefined;
}

/** An unknown option or a missing base is let pass, but after a slip in the JSON the compiler only guesses. */
export function requireSyntax({ file }: Config, sources: Sources): void {
  const source = new SourceFile(sources.pathOf(file) ?? file, sources.text(file) ?? '');
  const faults: ParseError[] = [];
  parse(source.text, faults, { allowTrailingComma: true, allowEmptyContent: true });
  if (!faults[0]) return;
  const { line, column } = source.positionOf(faults[0].offset);
  throw new PawlError(
    `${source.path}:${line}:${column}: is not valid JSON (${printParseErrorCode(faults[0].error)}). Mend it, or add its folder to "gates.deprecated.exclude" in the policy.`,
  );
}
