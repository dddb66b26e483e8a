import { stringify } from 'yaml';
import type { Needs } from './needs/needs.js';
import { stepsFor } from './steps.js';

export function gateText(needs: Needs): string {
  const branch = stringify([needs.defaultBranch.replace(/[+!]/g, '\\$&')], {
    collectionStyle: 'flow',
    flowCollectionPadding: false,
    lineWidth: 0,
  });
  return `name: Pawl

on:
  pull_request:
    # The label pawl-accept approves a weaker policy or a longer baseline.
    types: [opened, synchronize, reopened, labeled, unlabeled]
  merge_group:
  push:
    branches: ${branch}
permissions:
  contents: read
  issues: read
  pull-requests: write

# One run at a time for a pull request, so that two never post the same comment.
concurrency:
  group: pawl-\${{ github.event.pull_request.number || github.run_id }}

${jobText(needs)}`;
}

/** Bombs are read from the files alone, so this installs no more than Pawl. */
export function scheduleText(needs: Needs): string {
  const installs = needs.installs.slice(0, needs.source.from === 'copy' ? 0 : 1);
  const bare = { builds: [], dotnet: null, java: null, cargo: false, submodules: false };
  return `# Keeps one issue that lists expired and nearly due bombs. It has a file of its own,
# because GitHub turns off a whole workflow that has a schedule after 60 idle days.
name: Pawl schedule

on:
  schedule:
    - cron: 17 6 * * *

permissions:
  contents: read
  issues: write
  pull-requests: read

${jobText({ ...needs, ...bare, installs })}`;
}

function jobText(needs: Needs): string {
  const runner = needs.dotnet?.windowsOnly
    ? { 'runs-on': 'windows-latest', defaults: { run: { shell: 'bash' } } }
    : { 'runs-on': 'ubuntu-latest' };
  const jobs = { pawl: { ...runner, steps: stepsFor(needs) } };
  return stringify({ jobs }, { lineWidth: 0, aliasDuplicateObjects: false });
}
