import { API } from 'typescript/async';
import type { Member } from '../definition.js';
import type { Channel } from './channel.js';
import { Configs } from './configs.js';
import { examine, type Examined } from './examine.js';
import { planPrograms, type Workspace } from './programs.js';
import { Reading } from './reading.js';

/** Examines the files, one program at a time. */
export async function* examineAll(
  channel: Channel,
  workspace: Omit<Workspace, 'configs'> & { members: readonly Member[] },
  files: readonly string[],
): AsyncGenerator<Examined> {
  const { sources, members } = workspace;
  const api = new API({ transport: channel });
  const plans = await planPrograms({ ...workspace, configs: new Configs(api, sources) }, files);
  const session = { api, sources, members, reading: new Reading(sources) };
  for (const plan of plans) yield await examine(session, plan);
}
