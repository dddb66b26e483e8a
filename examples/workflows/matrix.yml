# Builds the parts of a monorepo side by side. One last job judges all their logs and posts once.
# The policy names every part, so that a missing one is exit 2 and not an improvement:
#   { "tools": { "build": { "report": "reports/{Api,Web}.log", "format": "msbuild" } } }
name: Pawl

on:
  pull_request:
    types: [opened, synchronize, reopened, labeled, unlabeled]
  merge_group:

permissions:
  contents: read

concurrency:
  group: pawl-${{ github.event.pull_request.number || github.run_id }}

jobs:
  build:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        part: [Api, Web]
    steps:
      - uses: actions/checkout@v7
      - shell: bash
        run: |
          mkdir -p reports
          dotnet build "src/$PART" --no-incremental | tee "reports/$PART.log"
        env:
          PART: ${{ matrix.part }}
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v6
        with:
          name: report-${{ matrix.part }}
          path: reports/${{ matrix.part }}.log
          overwrite: true

  pawl:
    needs: build
    # GitHub counts a skipped job as passed, so this one runs whatever became of the builds.
    if: ${{ always() }}
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm install --global --ignore-scripts ./.pawl/pawl-gate.tgz
      # After the checkout, because Pawl refuses a report that is older than the sources.
      - uses: actions/download-artifact@v7
        with:
          pattern: report-*
          merge-multiple: true
          path: reports
      - run: pawl github
        env:
          GITHUB_TOKEN: ${{ github.token }}
