# A file of its own, because GitHub turns off a whole workflow that has a schedule after 60 idle days.
name: Pawl schedule

on:
  schedule:
    - cron: '17 6 * * *'

permissions:
  contents: read
  issues: write
  pull-requests: read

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
      - uses: ./
