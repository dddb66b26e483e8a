name: Pawl

on:
  pull_request:
    types: [opened, synchronize, reopened, labeled, unlabeled]
  merge_group:
  push:
    branches: [main]

permissions:
  contents: read
  issues: read
  pull-requests: write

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
          cache: npm
      # The deprecated gate resolves imports, and the policy's tools are dev dependencies.
      - run: npm ci
      # The Action as this commit has it, with the policy in config/.
      - uses: ./
