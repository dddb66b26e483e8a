import { spawn } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, delimiter, join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { COPY } from '../../../src/init/copy/archive.js';
import { INSTALL_COPY } from '../../../src/init/workflow/steps.js';
import { installedGlobally, THRIFTY } from '../../support/packages.js';
import { ENV, PROJECT, scratchFolder } from '../../support/repo.js';
import { stepFiles } from './project.js';

export function readYaml(path) {
  return parse(readFileSync(resolve(PROJECT, path), 'utf8'));
}

/** A machine with no global packages, whose own go in `prefix`. */
export function machine(prefix = scratchFolder()) {
  return { PATH: join(prefix, 'bin') + delimiter + ENV.PATH, npm_config_prefix: prefix, ...THRIFTY };
}

export async function bash(script, cwd, env) {
  const child = spawn('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', script], {
    cwd,
    env: { ...ENV, ...env },
  });
  const closed = new Promise((done) => child.on('close', done));
  const [status, ...streams] = await Promise.all([closed, text(child.stdout), text(child.stderr)]);
  return { status, output: streams.join('') };
}

/**
 * Runs a job's steps as the runner would, with this machine's Node and SDKs. `values` holds what each
 * expression stands for, `checkOut` makes the workspace, and `artifacts` maps names to uploaded files.
 * With `shareInstalls`, the step that installs the repository's copy is answered by an install of the same bytes.
 */
export async function runSteps(
  steps,
  { env, values = {}, checkOut, workspace = scratchFolder(), artifacts, shareInstalls = false },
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
  const base = { ...machine(), ...env, CI: 'true', GITHUB_ACTIONS: 'true', GITHUB_TOKEN: undefined };
  const job = { status: 0, output: '' };

  for (const step of steps) {
    const action = step.uses?.split('@')[0];
    if ((job.status !== 0 && step.if !== '${{ !cancelled() }}') || action === 'actions/cache') continue;
    const inputs = filled(step.with);
    const { name, pattern = name, path } = inputs;
    if (action === 'actions/checkout')
      workspace = checkOut(Number(inputs['fetch-depth'] ?? 1), inputs.ref).root;
    else if (action === 'actions/upload-artifact') artifacts.set(name, resolve(workspace, path));
    else if (action === 'actions/download-artifact') {
      mkdirSync(resolve(workspace, path), { recursive: true });
      for (const [uploaded, file] of artifacts) {
        if (uploaded.startsWith(pattern.replace('*', '')))
          cpSync(file, resolve(workspace, path, basename(file)));
      }
    } else if (action?.startsWith('actions/setup-')) {
      const files = Object.entries(inputs).flatMap(([key, value]) =>
        /-(?:file|path)$/.test(key) ? value.split('\n') : [],
      );
      expect(files.filter((file) => !existsSync(join(workspace, file)))).toEqual([]);
    } else if (shareInstalls && step.run === INSTALL_COPY) {
      base.PATH = join(installedGlobally(join(workspace, COPY)), 'bin') + delimiter + base.PATH;
    } else {
      const folder = join(workspace, step['working-directory'] ?? '');
      const { status, output } = await bash(fill(step.run), folder, { ...base, ...filled(step.env) });
      job.status ||= status;
      job.output += output;
      for (const [key, value] of Object.entries(stepFiles(env).outputs))
        known[`steps.${step.id}.outputs.${key}`] = value;
    }
  }
  return { ...job, fill, workspace };
}
