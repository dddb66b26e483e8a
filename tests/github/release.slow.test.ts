import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, delimiter, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { packed } from '../support/packages.js';
import { ENV, PROJECT, scratchFolder } from '../support/repo.js';
import { readYaml, runSteps } from './support/runner.js';

const { jobs } = readYaml('.github/workflows/release.yml');
const { version } = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));

test('a release stops at a tag that is not the version', async () => {
  const steps = jobs.pack.steps.filter(({ name }) => name === 'The tag names the version');
  const statusFor = async (GITHUB_REF_NAME) =>
    (await runSteps(steps, { env: { GITHUB_REF_NAME }, workspace: PROJECT })).status;
  expect([await statusFor(`v${version}`), await statusFor('v0.0.1')]).toEqual([0, 1]);
});

test('the package goes on a release, and to a registry only with a token', async () => {
  const published = [];
  const answer = async (request, response) => {
    if (request.method === 'PUT')
      published.push([request.headers.authorization, (await json(request))['dist-tags']]);
    response.writeHead(request.method === 'PUT' ? 200 : 404).end('{}');
  };
  const registry = createServer((request, response) => void answer(request, response));
  await new Promise((listening) => registry.listen(0, '127.0.0.1', listening));
  onTestFinished(() => registry.close().closeAllConnections());
  const programs = scratchFolder();
  writeFileSync(join(programs, 'gh'), '#!/bin/sh\necho gh "$@"\n', { mode: 0o755 });
  const { tarball } = packed();

  for (const token of ['', 'token-for-npm']) {
    const { status, output } = await runSteps(jobs.publish.steps, {
      env: {
        PATH: programs + delimiter + ENV.PATH,
        GITHUB_REF_NAME: `v${version}`,
        GITHUB_TOKEN: 'token-of-actions',
        RUNNER_TEMP: scratchFolder(),
        NPM_CONFIG_REGISTRY: undefined,
        npm_config_registry: `http://127.0.0.1:${registry.address().port}/`,
      },
      values: { 'secrets.NPM_TOKEN': token, 'github.repository': 'owner/repo' },
      artifacts: new Map([['packages', tarball]]),
    });
    expect([status, output]).toEqual([
      0,
      expect.stringContaining(`gh release create v${version} artifacts/${basename(tarball)}`),
    ]);
    expect(published).toEqual(token ? [['Bearer token-for-npm', { latest: version }]] : []);
  }
});
