import { execFile } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { missing } from '../support/programs.js';
import { ENV, Repo, scratchFolder } from '../support/repo.js';
import { FRAMEWORK, IGNORED, project } from './support.js';

test.skipIf(missing('dotnet'))(
  "the hook tells of the latest restore's advisories, also where they are errors",
  async () => {
    let advisories = {
      dep: [{ url: 'https://example.com/GHSA-0000', severity: 2, versions: '[1.0.0, 2.0.0)' }],
    };
    const server = createServer(({ url }, response) => {
      const resources = [{ '@id': `${origin}/pages.json`, '@type': 'VulnerabilityInfo/6.7.0' }];
      const pages = [{ '@name': 'base', '@id': `${origin}/base.json`, '@updated': new Date().toISOString() }];
      response.end(
        JSON.stringify(
          { '/index.json': { version: '3.0.0', resources }, '/pages.json': pages }[url] ?? advisories,
        ),
      );
    });
    await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
    onTestFinished(() => void server.close());
    const origin = `http://127.0.0.1:${server.address().port}`;

    const feed = scratchFolder();
    const env = { NUGET_PACKAGES: join(feed, 'packages'), NUGET_HTTP_CACHE_PATH: join(feed, 'http') };
    expect(
      new Repo({ 'Dep.csproj': project() }).run('dotnet', ['pack', '-o', join(feed, 'feed')]).status,
    ).toBe(0);
    const app = (properties) =>
      `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>${FRAMEWORK}</TargetFramework>${properties}</PropertyGroup><ItemGroup><PackageReference Include="Dep" Version="1.0.0" /></ItemGroup></Project>`;
    const repo = new Repo({
      ...IGNORED,
      'pawl.json': { tools: { build: { run: 'dotnet build' } } },
      'nuget.config': `<configuration><packageSources><clear /><add key="f" value="${join(feed, 'feed')}" /></packageSources><auditSources><clear /><add key="a" value="${origin}/index.json" allowInsecureConnections="true" /></auditSources></configuration>`,
      'A.csproj': app(''),
    });
    const hook = async () => {
      const { status, stdout } = await repo
        .stage({ 'A.cs': 'class A { }' })
        .pawlAsync(['check', '--staged', '--format', 'json'], env);
      return [status, JSON.parse(stdout).findings.map(({ rule }) => rule)];
    };
    repo.commit();
    expect(await hook()).toEqual([0, ['NU1903']]);
    // This one skips the restore.
    expect(await hook()).toEqual([0, ['NU1903']]);

    const withdrawn = advisories;
    const publish = (next) => {
      advisories = next;
      rmSync(env.NUGET_HTTP_CACHE_PATH, { recursive: true });
    };
    publish({});
    await promisify(execFile)('dotnet', ['restore', '--force'], { cwd: repo.root, env: { ...ENV, ...env } });
    expect(await hook()).toEqual([0, []]);

    publish(withdrawn);
    repo.commit({ 'A.cs': null, 'A.csproj': app('<TreatWarningsAsErrors>true</TreatWarningsAsErrors>') });
    expect(await hook()).toEqual([0, ['NU1903']]);
  },
);
