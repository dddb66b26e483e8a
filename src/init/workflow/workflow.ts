import type { PackageManager } from '../../files/lock-files.js';
import { ownPackage } from '../../package.js';

export interface WorkflowProject {
  packageManager: PackageManager | null;
  lockFile: boolean;
  pawlIsDependency: boolean;
  dotnet: boolean;
  defaultBranch: string;
  /** The policy's path, when it is not one that Pawl finds by itself. */
  config?: string | undefined;
}

interface Commands {
  /** Makes the package manager itself available. */
  enable?: string;
  install: string;
  installLocked: string;
  /** Runs the installed copy, and never fetches another. */
  pawl: string;
}

const COMMANDS: Record<PackageManager, Commands> = {
  npm: { install: 'npm install', installLocked: 'npm ci', pawl: 'npx --no pawl' },
  pnpm: {
    enable: 'corepack enable',
    install: 'pnpm install',
    installLocked: 'pnpm install --frozen-lockfile',
    pawl: 'pnpm exec pawl',
  },
  yarn: {
    enable: 'corepack enable',
    install: 'yarn install',
    installLocked: 'yarn install --frozen-lockfile',
    pawl: 'yarn run pawl',
  },
  bun: {
    enable: 'npm install --global bun',
    install: 'bun install',
    installLocked: 'bun install --frozen-lockfile',
    pawl: 'bun run pawl',
  },
};

/** The text of .github/workflows/pawl.yml. */
export function workflowText(project: WorkflowProject): string {
  const { packageManager, lockFile, pawlIsDependency, dotnet, defaultBranch, config } = project;
  const commands = packageManager && COMMANDS[packageManager];
  const pawl = commands && pawlIsDependency ? commands.pawl : `npx --yes pawl-gate@${ownPackage().version}`;
  const setUp = commands ? [commands.enable, lockFile ? commands.installLocked : commands.install] : [];
  const steps = [
    '- uses: actions/checkout@v7',
    '  with:',
    '    fetch-depth: 0',
    '- uses: actions/setup-node@v6',
    '  with:',
    '    node-version: 24',
    ...(dotnet
      ? ['# Installs the SDK that global.json names, if any.', '- uses: actions/setup-dotnet@v5']
      : []),
    ...setUp.flatMap((command) => (command ? [`- run: ${command}`] : [])),
    `- run: ${pawl} github${config === undefined ? '' : ' --config "$PAWL_POLICY"'}`,
    '  env:',
    '    GITHUB_TOKEN: ${{ github.token }}',
    ...(config === undefined ? [] : [`    PAWL_POLICY: ${JSON.stringify(config)}`]),
  ];
  return `name: Pawl

on:
  pull_request:
    # The label pawl-accept approves a weaker policy or a longer baseline.
    types: [opened, synchronize, reopened, labeled, unlabeled]
  merge_group:
  push:
    branches: [${JSON.stringify(defaultBranch.replace(/[+!]/g, '\\$&'))}]
  schedule:
    # Keeps one issue that lists expired and nearly due bombs.
    - cron: '17 6 * * *'

permissions:
  contents: read
  pull-requests: write
  issues: write

# One run at a time for a pull request, so that two never post the same comment.
concurrency:
  group: pawl-\${{ github.event.pull_request.number || github.run_id }}

jobs:
  pawl:
    runs-on: ubuntu-latest
    steps:
${steps.map((line) => `      ${line}\n`).join('')}`;
}
