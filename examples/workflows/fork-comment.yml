# Posts the result that fork-judge.yml saved. This job can write, so it never checks out the fork's code.
name: Pawl comments

on:
  workflow_run:
    workflows: [Pawl]
    types: [completed]

permissions:
  actions: read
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
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      # The fork chose what the artifact holds. Keep it out of the working folder, where npx reads .npmrc.
      - uses: actions/download-artifact@v7
        with:
          name: pawl-result
          path: ${{ runner.temp }}/from-fork
          run-id: ${{ github.event.workflow_run.id }}
          github-token: ${{ github.token }}
      - run: npx --yes pawl-gate@0.1.0 github --post "$RUNNER_TEMP/from-fork/pawl-result.json"
        env:
          GITHUB_TOKEN: ${{ github.token }}
