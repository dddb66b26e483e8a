name: Pawl

on:
  pull_request:
    # The label pawl-accept approves a weaker policy or a longer baseline.
    types: [opened, synchronize, reopened, labeled, unlabeled]
  merge_group:
  push:
    branches: ['main']
  schedule:
    # Keeps one issue that lists expired and nearly due bombs.
    - cron: '17 6 * * *'

permissions:
  contents: read
  pull-requests: write
  issues: write

# One run at a time for a pull request, so that two never post the same comment.
concurrency:
  group: pawl-${{ github.event.pull_request.number || github.run_id }}

jobs:
  pawl:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: corepack enable
      - run: pnpm install --frozen-lockfile
      - run: pnpm exec pawl github --config "$PAWL_POLICY"
        env:
          GITHUB_TOKEN: ${{ github.token }}
          PAWL_POLICY: 'api/pawl.json'
