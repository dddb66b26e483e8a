// npm run pack:dotnet [-- PLATFORM... | all] [--output FOLDER]: packs the built dist/ as a .NET tool.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { licenceText, PLATFORMS, PROJECT, writePayload } from './payload.js';

const KNOWN = Object.keys(PLATFORMS);

function runtimesIn(words) {
  const here = `${process.platform}-${process.arch}`;
  if (words.length === 0) words = [KNOWN.find((name) => PLATFORMS[name].platform === here) ?? here];
  const runtimes = words
    .flatMap((word) => word.split(','))
    .flatMap((word) => (word === 'all' ? KNOWN : word));
  const unknown = runtimes.find((name) => !KNOWN.includes(name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not one of ${KNOWN.join(', ')} or all.`);
  return new Set(runtimes);
}

function pack(runtimes, output, stage) {
  const { version, description } = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));
  cpSync(import.meta.dirname, stage, { recursive: true });
  cpSync(join(PROJECT, 'docs/dotnet-tool.md'), join(stage, 'README.md'));
  writeFileSync(join(stage, 'LICENSE.txt'), licenceText());
  // MSBuild takes variables as properties, and they need no quoting.
  const env = { ...process.env, Description: description, ToolPackageRuntimeIdentifiers: KNOWN.join(';') };
  const dotnetPack = (name, ...args) => {
    // The launcher needs no package, so no feed is asked.
    const shared = [
      `-p:Version=${version}`,
      '--output',
      output,
      '--source',
      stage,
      '--disable-build-servers',
    ];
    const options = { cwd: stage, env, stdio: 'inherit' };
    const { status, error } = spawnSync('dotnet', ['pack', '-v:q', ...shared, ...args], options);
    if (status !== 0)
      throw new Error(`dotnet pack failed. It takes the .NET SDK 10 or later. ${error ?? ''}`);
    console.log(join(output, `${name}.${version}.nupkg`));
  };

  // This one only names the others, always all, so that packages from separate runs go together.
  // The property is how the SDK is told that those are packed apart.
  dotnetPack('pawl-gate', '-p:_InnerToolsPublishAot=true', '-p:NoBuild=true');
  for (const runtime of runtimes) {
    writePayload(runtime, join(stage, 'payload', runtime));
    dotnetPack(`pawl-gate.${runtime}`, '--runtime', runtime);
  }
}

const stage = mkdtempSync(join(tmpdir(), 'pawl-pack-'));
try {
  const { values, positionals } = parseArgs({
    options: { output: { type: 'string' } },
    allowPositionals: true,
  });
  pack(runtimesIn(positionals), resolve(values.output ?? join(PROJECT, 'artifacts')), stage);
} catch (error) {
  console.error(`pack:dotnet: ${error.message}`);
  process.exitCode = 2;
} finally {
  rmSync(stage, { recursive: true, force: true });
}
