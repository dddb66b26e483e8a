import { existsSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type { API, Snapshot } from 'typescript/async';
import type { Member } from '../member-schema.js';
import { parseTypeScriptName } from '../member-name.js';
import type { Channel } from '../../../typescript/compiler/channel.js';
import { Configs } from '../../../typescript/projects/configs.js';
import type { Examined } from './examine.js';
import { resolvePackage } from './members/modules.js';
import { planPrograms, type Plan, type Workspace } from '../../../typescript/projects/programs.js';
import { Reading } from './names/reading.js';

/** A run of the compiler, over as many programs as the files take. */
export class Session {
  readonly #workspace: Workspace;
  readonly #reading: Reading;
  #api: API | undefined;
  #snapshot: Snapshot | undefined;

  constructor(
    private readonly channel: Channel,
    workspace: Omit<Workspace, 'configs'>,
    private readonly members: readonly Member[],
  ) {
    this.#workspace = { ...workspace, configs: new Configs(channel, workspace.sources) };
    this.#reading = new Reading(workspace.sources);
  }

  /** One program at a time, which bounds memory. */
  async *examine(files: readonly string[]): AsyncGenerator<Examined> {
    for (const plan of await planPrograms(this.#workspace, files)) yield await this.#examine(plan);
  }

  async #examine(plan: Plan): Promise<Examined> {
    const { channel } = this;
    const { sources, packages } = this.#workspace;
    const members = await Promise.all(
      this.members.map(async (member) => ({
        member,
        packageFiles: await resolvePackage(channel, plan, parseTypeScriptName(member.name).module),
      })),
    );
    // As a root, a package is known even if nothing imports it yet, or if it ships no types.
    const rootFiles = [
      ...new Set([...plan.program.rootFiles, ...members.flatMap(({ packageFiles }) => packageFiles)]),
    ];
    channel.sendAhead('createSnapshot', {
      createPrograms: [{ ...plan.program, rootFiles }],
      fileSystem: sources.layer(plan.judged, packages.linksTo(sources.overridden(), plan.folder)),
    });

    // Loading the API and reading take about as long as the compiler needs for the program.
    const { API, examine } = await import('./examine.js');
    this.#reading.take([...rootFiles, ...likelyLibraries(channel, plan)]);
    this.#api ??= new API({ transport: channel });
    const snapshot = await this.#api.createSnapshot();
    // Not before now, or the files that both programs hold would be parsed again.
    await this.#snapshot?.dispose();
    this.#snapshot = snapshot;
    const project = snapshot.operation.createdPrograms![0]!.getProject();
    return examine(project, {
      sources,
      reading: this.#reading,
      members,
      judged: plan.judged,
    });
  }
}

/** The largest libraries that the program will hold. A wrong guess costs a few questions, and nothing else. */
function likelyLibraries({ executable }: Channel, { program }: Plan): string[] {
  const hasDom = program.compilerOptions?.lib?.some((name) => name.includes('dom')) ?? true;
  return ['lib.es5.d.ts', ...(hasDom ? ['lib.dom.d.ts'] : [])]
    .map((name) => join(dirname(executable), name).replaceAll(sep, '/'))
    .filter((path) => existsSync(path));
}
