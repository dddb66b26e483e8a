import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { STARTER } from '../../../invocation.js';
import { SettingsFile } from '../edit/settings-file.js';
import { PRE_PUSH, runsPawl, START } from '../hooks.js';
import { liveScript, type Clone, type Manager } from './manager.js';
import { runInstaller } from './run-installer.js';

const FILES = ['yml', 'yaml', 'json', 'jsonc', 'toml'].flatMap((ending) =>
  ['lefthook', '.lefthook', '.config/lefthook'].map((name) => `${name}.${ending}`),
);

export function findLefthook(clone: Clone): Manager | null {
  const path = FILES.find((name) => existsSync(join(clone.root, name)));
  if (path === undefined) return null;
  const file = new SettingsFile(clone.root, path);
  const runs = (hook: string): boolean => commandsIn(file.get(hook)).some((run) => runsPawl(run, hook));
  return {
    name: 'lefthook',
    fileOf: () => path,
    runsPawl: runs,
    join(hooks) {
      for (const { name, args } of hooks.filter((hook) => !runs(hook.name))) {
        file.set([name, 'commands', 'pawl'], {
          run: `${START} ${args}${name === PRE_PUSH ? ' {1}' : ''}`,
          // lefthook skips a command when its own list of files is empty, as when another branch is pushed.
          files: `echo ${STARTER}`,
          ...(name === PRE_PUSH && { use_stdin: true }),
        });
      }
      return Promise.resolve([file.save('the hooks run Pawl')]);
    },
    isLive: (hook, now) => liveScript(now, hook).includes('call_lefthook'),
    install: 'lefthook install',
    activate: () => void runInstaller(clone, '', ['lefthook', 'install']),
  };
}

/** Every `run` at any depth that is not switched off, since jobs nest. */
function commandsIn(settings: unknown): unknown[] {
  if (typeof settings !== 'object' || settings === null) return [];
  const { run, skip } = settings as Record<string, unknown>;
  return skip === true ? [] : [run, ...Object.values(settings).flatMap(commandsIn)];
}
