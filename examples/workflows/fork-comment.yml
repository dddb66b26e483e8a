# Posts the result that fork-judge.yml saved. This job can write, so it runs nothing of the fork's:
# Pawl is the default branch's copy.
name: Pawl comments

on:
  workflow_run:
    workflows: [Pawl]
    types: [completed]

permissions:
  actions: read
  contents: read
  pull-requests: write

concurrency:
  group: pawl-comments-${{ github.event.workflow_run.head_repository.full_name }}-${{ github.event.workflow_run.head_branch }}

jobs:
  comment:
    if: >-
      github.event.workflow_run.event == 'pull_request' &&
      github.event.workflow_run.conclusion != 'cancelled' &&
      github.event.workflow_run.head_repository.full_name != github.repository
    runs-on: ubuntu-latest
    steps:
      # With no ref, this is the default branch.
      - uses: actions/checkout@v7
        with:
          sparse-checkout: .pawl
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm install --global --ignore-scripts ./.pawl/pawl-gate.tgz
      # The fork chose what the artifact holds, so it comes last, and stays out of the working folder.
      - uses: actions/download-artifact@v7
        with:
          name: pawl-result
          path: ${{ runner.temp }}/from-fork
          run-id: ${{ github.event.workflow_run.id }}
          github-token: ${{ github.token }}
      - run: pawl github --post "$RUNNER_TEMP/from-fork/pawl-result.json"
        env:
          GITHUB_TOKEN: ${{ github.token }}
