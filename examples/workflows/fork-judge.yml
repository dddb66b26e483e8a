# Judges every pull request. A fork's token cannot post, so the result is saved for fork-comment.yml.
name: Pawl

on:
  pull_request:
    types: [opened, synchronize, reopened, labeled, unlabeled]
  merge_group:

permissions:
  contents: read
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
      # Put the steps that install and build here, from the pawl.yml that this replaces.
      - run: npm install --global --ignore-scripts ./.pawl/pawl-gate.tgz
      - id: pawl
        run: pawl github
        env:
          GITHUB_TOKEN: ${{ github.token }}
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v6
        with:
          name: pawl-result
          path: ${{ steps.pawl.outputs.result-file }}
          retention-days: 1
