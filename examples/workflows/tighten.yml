# After each merge, drops what was fixed from the baseline and pushes that. It never adds debt.
# Where the branch is protected, give actions/checkout the `token` of an app that may bypass its rules.
name: Tighten the baseline

on:
  push:
    branches: [main]

permissions:
  contents: write

concurrency:
  group: pawl-tighten

jobs:
  tighten:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          ref: ${{ github.ref_name }}
          fetch-depth: 0
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      # Put the steps that install and build here, from pawl.yml.
      - run: npm install --global --ignore-scripts ./.pawl/pawl-gate.tgz
      - run: pawl baseline
      - name: Push the baseline, and nothing else that the build changed
        run: |
          git diff --quiet -- '*pawl.baseline' && exit 0
          git config user.name 'github-actions[bot]'
          git config user.email '41898282+github-actions[bot]@users.noreply.github.com'
          git commit --no-verify --message 'Tighten the baseline' -- '*pawl.baseline'
          git push --no-verify origin "HEAD:$BRANCH" && exit 0
          # If another merge came first, its own run does the work. Any other refusal is a failure.
          git fetch origin "$BRANCH"
          test "$(git rev-parse FETCH_HEAD)" != "$(git rev-parse HEAD~)"
        env:
          BRANCH: ${{ github.ref_name }}
