// Tells a workflow that is still as `pawl init` wrote it. A formatter's work is no edit; a comment is.
import { createHash } from 'node:crypto';
import { Lexer, parse } from 'yaml';
import type { Needs } from './needs/needs.js';

const STAMP = /^# `pawl init` keeps this file up to date until you edit it\. (\w+)\s*$/m;

export function stamped(text: string): string {
  return `# \`pawl init\` keeps this file up to date until you edit it. ${digestOf(text)}\n${text}`;
}

/** The text must be valid YAML. */
export function isUnedited(text: string, needs: Needs): boolean {
  const digest = digestOf(text);
  const stamp = STAMP.exec(text)?.[1];
  return stamp ? stamp === digest : firstReleaseTexts(needs).some((each) => digestOf(each) === digest);
}

export function digestOf(text: string): string {
  const bare = text.replace(STAMP, '');
  const comments = [...new Lexer().lex(bare)].filter((token) => token.startsWith('#'));
  const meaning = JSON.stringify([parse(bare), comments.map((comment) => comment.trim())]);
  return createHash('sha256').update(meaning).digest('hex').slice(0, 12);
}

/** All that Pawl 0.1.0, which left no stamp, could have written for this repository. */
function firstReleaseTexts({ defaultBranch, config }: Needs): string[] {
  const fetched = 'npx --yes pawl-gate@0.1.0';
  const managers = [
    [[], 'npm install', 'npm ci', 'npx --no pawl'],
    [['corepack enable'], 'pnpm install', 'pnpm install --frozen-lockfile', 'pnpm exec pawl'],
    [['corepack enable'], 'yarn install', 'yarn install --frozen-lockfile', 'yarn run pawl'],
    [['npm install --global bun'], 'bun install', 'bun install --frozen-lockfile', 'bun run pawl'],
  ] as const;
  const scripts = managers.flatMap(([enable, loose, locked, own]) =>
    [loose, locked].flatMap((install) => [own, fetched].map((pawl) => [...enable, install, pawl])),
  );
  const dotnet = '# Installs the SDK that global.json names, if any.\n  - uses: actions/setup-dotnet@v5';
  return [[fetched], ...scripts].flatMap((commands) =>
    ['', dotnet].map(
      (sdk) => `name: Pawl
on:
  # The label pawl-accept approves a weaker policy or a longer baseline.
  pull_request: { types: [opened, synchronize, reopened, labeled, unlabeled] }
  merge_group:
  push: { branches: [${JSON.stringify(defaultBranch.replace(/[+!]/g, '\\$&'))}] }
  # Keeps one issue that lists expired and nearly due bombs.
  schedule: [cron: 17 6 * * *]
permissions: { contents: read, pull-requests: write, issues: write }
# One run at a time for a pull request, so that two never post the same comment.
concurrency:
  group: pawl-\${{ github.event.pull_request.number || github.run_id }}
jobs:
 pawl:
  runs-on: ubuntu-latest
  steps:
  - { uses: actions/checkout@v7, with: { fetch-depth: 0 } }
  - { uses: actions/setup-node@v6, with: { node-version: 24 } }
  ${sdk}
  - run: ${commands.join('\n  - run: ')} github${config === undefined ? '' : ' --config "$PAWL_POLICY"'}
    env:
      GITHUB_TOKEN: \${{ github.token }}
      ${config === undefined ? '' : `PAWL_POLICY: ${JSON.stringify(config)}`}
`,
    ),
  );
}
