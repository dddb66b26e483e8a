import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, delimiter, join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { parse } from 'yaml';
import { ENV, PAWL, PROJECT, scratchFolder } from '../../support/repo.js';
import { stepFiles } from './project.js';

export const VERSION = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8')).version;

export function readYaml(path) {
  return parse(readFileSync(join(PROJECT, path), 'utf8'));
}

/** An `npx` that runs this build where it would fetch this version, and refuses anything else. */
function npxFolder() {
  const folder = scratchFolder();
  const script = `#!/bin/sh\n[ "$1 $2" = "--yes pawl-gate@${VERSION}" ] || exit 99\nshift 2\nexec node "${PAWL}" "$@"\n`;
  writeFileSync(join(folder, 'npx'), script, { mode: 0o755 });
  return folder;
}

async function bash(script, cwd, env) {
  const child = spawn('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', script], { cwd, env });
  const closed = new Promise((done) => child.on('close', done));
  const [status, ...streams] = await Promise.all([closed, text(child.stdout), text(child.stderr)]);
  return { status, output: streams.join('') };
}

/**
 * Runs a job's steps as the runner would. `values` holds what each expression stands for, `checkOut` makes
 * the workspace, and `artifacts` maps names to uploaded files.
 */
export async function runSteps(
  steps,
  { env, values = {}, checkOut, workspace = scratchFolder(), artifacts },
) {
  const known = { 'github.token': env.GITHUB_TOKEN, 'runner.temp': env.RUNNER_TEMP, ...values };
  const fill = (template) =>
    String(template).replace(/\$\{\{ (.*?) \}\}/g, (_, expression) => {
      if (known[expression] === undefined) throw new Error(`No value for ${expression}`);
      return known[expression];
    });
  const filled = (fields = {}) =>
    Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, fill(value)]));
  // The runner gives a step no token unless the step asks for it.
  const base = { ...ENV, ...env, GITHUB_TOKEN: undefined, PATH: npxFolder() + delimiter + ENV.PATH };
  const job = { status: 0, output: '' };

  for (const step of steps) {
    if (job.status !== 0 && step.if !== '${{ !cancelled() }}') continue;
    const { name, pattern = name, path } = filled(step.with);
    const action = step.uses?.split('@')[0];
    if (action === 'actions/checkout') workspace = checkOut(step.with?.['fetch-depth'] ?? 1).root;
    else if (action === 'actions/upload-artifact') artifacts.set(name, resolve(workspace, path));
    else if (action === 'actions/download-artifact') {
      mkdirSync(resolve(workspace, path), { recursive: true });
      for (const [uploaded, file] of artifacts) {
        if (uploaded.startsWith(pattern.replace('*', '')))
          cpSync(file, resolve(workspace, path, basename(file)));
      }
    } else if (!action?.startsWith('actions/setup-')) {
      const { status, output } = await bash(fill(step.run), workspace, { ...base, ...filled(step.env) });
      job.status ||= status;
      job.output += output;
      for (const [key, value] of Object.entries(stepFiles(env).outputs))
        known[`steps.${step.id}.outputs.${key}`] = value;
    }
  }
  return { ...job, fill };
}
