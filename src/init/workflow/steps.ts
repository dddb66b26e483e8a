import { shellWord } from '../../text/shell-word.js';
import { COPY } from '../copy/archive.js';
import type { Dotnet } from './needs/dotnet.js';
import { installedProgram } from './needs/managers.js';
import type { Needs } from './needs/needs.js';
import { USUAL_NODE, type NodeVersion } from './needs/node-version.js';
import type { Install } from './needs/packages.js';

export interface JobStep {
  uses?: string;
  with?: Record<string, unknown>;
  run?: string;
  'working-directory'?: string;
  'continue-on-error'?: boolean;
  env?: Record<string, string>;
}

export const INSTALL_COPY = `npm install --global --ignore-scripts ./${COPY}`;

const SETUP_NODE = 'actions/setup-node@v6';

/** From the checkout to Pawl's verdict. */
export function stepsFor(needs: Needs): JobStep[] {
  const { dotnet, java, cargo, submodules } = needs;
  return [
    {
      uses: 'actions/checkout@v7',
      with: { 'fetch-depth': 0, ...(submodules && { submodules: 'recursive' }) },
    },
    ...(dotnet ? dotnetSteps(dotnet) : []),
    ...(java ? [{ uses: 'actions/setup-java@v5', with: java }] : []),
    ...(cargo ? [cache('cargo', '~/.cargo/registry', '**/Cargo.lock')] : []),
    ...nodeSteps(needs),
  ];
}

export function pawlCommand({ source, installs }: Needs): string {
  return source.from === 'copy' ? 'pawl github' : installedProgram(installs[0]!.manager, 'pawl github');
}

function dotnetSteps({ sdks, needsMsbuild, withWorkloads }: Dotnet): JobStep[] {
  return [
    ...sdks.map((inputs) => ({ uses: 'actions/setup-dotnet@v5', with: inputs })),
    ...(needsMsbuild ? [{ uses: 'microsoft/setup-msbuild@v2' }] : []),
    cache('nuget', '~/.nuget/packages', '**/*proj', '**/*.props', '**/packages.lock.json'),
    ...withWorkloads.map((path) => ({ run: literal(`dotnet workload restore ${shellWord(`./${path}`)}`) })),
  ];
}

/** Each package gets the Node and the package manager that it asks for, set up only where they change. */
function nodeSteps(needs: Needs): JobStep[] {
  const { source, installs, builds, config } = needs;
  const steps: JobStep[] = [];
  let node: NodeVersion | undefined;
  const managers = new Map<string, string>();
  const cached = new Set<string>();

  const useNode = (wanted: NodeVersion): void => {
    if (JSON.stringify(wanted) === JSON.stringify(node)) return;
    node = wanted;
    const inputs = Object.entries(wanted.inputs).map(([key, value]) => [key, literal(value)] as const);
    steps.push({ uses: SETUP_NODE, with: Object.fromEntries(inputs) });
  };
  const useManager = ({ manager: { name, from } }: Install): void => {
    if (from === undefined || managers.get(name) === from) return;
    managers.set(name, from);
    // Not Corepack, which later Nodes lack. A runner has a Yarn of its own to replace.
    steps.push({ run: `npm install --global ${name === 'yarn' ? '--force ' : ''}${from}` });
  };
  const cacheFor = ({ manager: { name } }: Install): void => {
    const locks = installs.flatMap(({ manager }) => (manager.name === name && manager.lockFile) || []);
    if (cached.has(name) || locks.length === 0) return;
    cached.add(name);
    // setup-node asks the package manager where its cache is, so that must be installed by now.
    if (name !== 'bun' && steps.at(-1)?.uses !== SETUP_NODE) steps.push({ uses: SETUP_NODE, with: {} });
    const inputs = { cache: name, 'cache-dependency-path': literal(locks.join('\n')) };
    if (name === 'bun') steps.push(cache(name, '~/.bun/install/cache', '**/bun.lock*'));
    else Object.assign(steps.at(-1)!.with!, inputs);
  };
  const runIn = (folder: string, run: string, mayFail = false): void => {
    steps.push({
      run,
      ...(folder && { 'working-directory': literal(folder) }),
      ...(mayFail && { 'continue-on-error': true }),
    });
  };

  for (const install of installs) {
    useNode(needs.nodeIn(install.folder));
    useManager(install);
    cacheFor(install);
    // Yarn 1 refuses to install Pawl under a Node that is too old to run it.
    const isRefused = !node!.runsPawl && install.manager.install === 'yarn install --frozen-lockfile';
    runIn(install.folder, install.manager.install + (isRefused ? ' --ignore-engines' : ''));
  }
  for (const { folder, run, install, mayFail } of builds) {
    useNode(needs.nodeIn(install.folder));
    useManager(install);
    runIn(folder, run, mayFail);
  }
  const own = needs.nodeIn(installs[0]?.folder ?? '');
  useNode(own.runsPawl ? own : USUAL_NODE);
  if (source.from === 'copy') steps.push({ run: INSTALL_COPY });
  else useManager(installs[0]!);
  steps.push({
    run: pawlCommand(needs) + (config === undefined ? '' : ' --config "$PAWL_POLICY"'),
    env: { GITHUB_TOKEN: '${{ github.token }}', ...(config && { PAWL_POLICY: literal(config) }) },
  });
  return steps;
}

function cache(name: string, path: string, ...globs: string[]): JobStep {
  const files = globs.map((glob) => `'${glob}'`).join(', ');
  return {
    uses: 'actions/cache@v5',
    with: { path, key: `pawl-${name}-\${{ runner.os }}-\${{ hashFiles(${files}) }}` },
  };
}

/** GitHub would work out an expression in a file's name. */
export function literal<T extends string | number>(value: T): T {
  return typeof value === 'string' ? (value.replaceAll('${{', () => "${{ '${{' }}") as T) : value;
}
