import { delimiter, join } from 'node:path';
import { foldersAbove } from '../files/folders.js';
import type { Environment } from '../host.js';

// The job's credentials, and what would point a tool's own git commands at the commit in the making.
const WITHHELD =
  /^(?:GITHUB_TOKEN|GH_TOKEN|INPUT_.*|ACTIONS_(?:RUNTIME|ID_TOKEN_REQUEST)_TOKEN|GIT_(?:INDEX_FILE|DIR|WORK_TREE|COMMON_DIR|PREFIX)|FORCE_COLOR)$/i;

// Plain English output makes a baseline read the same on every machine.
const PLAIN_OUTPUT = {
  NO_COLOR: '1',
  LANGUAGE: 'en',
  VSLANG: '1033',
  DOTNET_CLI_UI_LANGUAGE: 'en',
  DOTNET_NOLOGO: '1',
  MSBUILDTERMINALLOGGER: 'off',
};

/** As in an npm script, the programs installed between `cwd`, a folder of the repository, and the root come first on the PATH. */
export function toolEnvironment(env: Environment, root: string, cwd: string): Environment {
  const kept = Object.fromEntries(Object.entries(env).filter(([key]) => !WITHHELD.test(key)));
  const pathKey = Object.keys(kept).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  const programs = foldersAbove(`${cwd}/`).map((folder) => join(root, folder, 'node_modules', '.bin'));
  return {
    ...kept,
    ...PLAIN_OUTPUT,
    // A Pawl that the tool starts must not wait for this one.
    PAWL_TOOL: '1',
    [pathKey]: [...programs, kept[pathKey]].filter(Boolean).join(delimiter),
  };
}
