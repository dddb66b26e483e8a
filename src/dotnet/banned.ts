import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PawlError } from '../errors.js';
import type { Diagnostic } from '../logs/formats/format.js';
import { readLog } from '../logs/read-log.js';
import { outputOf, runShell, type ShellCommand } from '../shell/shell.js';

// New enough to ban namespaces, which 3.3.4 cannot.
const PACKAGE = { id: 'Microsoft.CodeAnalysis.BannedApiAnalyzers', version: '4.14.0' };

// A project of its own, so that the user's restore, lock files and central versions are untouched.
const RESTORE_PROJECT = `<Project>
  <PropertyGroup>
    <ImportDirectoryBuildProps>false</ImportDirectoryBuildProps>
    <ImportDirectoryBuildTargets>false</ImportDirectoryBuildTargets>
    <ImportDirectoryPackagesProps>false</ImportDirectoryPackagesProps>
    <TargetFramework>netstandard2.0</TargetFramework>
    <DisableImplicitFrameworkReferences>true</DisableImplicitFrameworkReferences>
    <NuGetAudit>false</NuGetAudit>
  </PropertyGroup>
  <Import Project="Sdk.props" Sdk="Microsoft.NET.Sdk" />
  <ItemGroup>
    <PackageDownload Include="${PACKAGE.id}" Version="[${PACKAGE.version}]" />
  </ItemGroup>
  <Import Project="Sdk.targets" Sdk="Microsoft.NET.Sdk" />
</Project>
`;

/** The files that tell the analyzer what to report. Each name comes back in its message, in any language. */
export function bannedFiles(names: readonly string[]): Record<string, string> {
  return {
    'BannedSymbols.Pawl.txt': names.map((name) => `${name};pawl<${name}>\n`).join(''),
    'banned.globalconfig':
      'is_global = true\nglobal_level = 1000\ndotnet_diagnostic.RS0030.severity = warning\n',
  };
}

export function bannedMemberIn({ rule, message }: Diagnostic): string | undefined {
  return rule === 'RS0030' ? /pawl<(.+)>/.exec(message)?.[1] : undefined;
}

/** A compiler that cannot load or run an analyzer only warns, and goes on without it. */
export function requireAnalyzerRan(diagnostics: readonly Diagnostic[]): void {
  const failure = diagnostics.find(
    ({ rule, message }) =>
      /^(?:CS803[24]|CS9057|BC4237[68]|BC42506|AD0001)$/.test(rule) && message.includes('BannedApi'),
  );
  if (failure) throw new PawlError(`cannot look for the policy's .NET members: ${failure.message}`);
}

/** The analyzer's folder in NuGet's cache, restored from the repository's feeds the first time. */
export async function bannedAnalyzers(state: string, command: ShellCommand): Promise<string> {
  const folder = join(state, 'analyzers');
  const cached = restoredTo(folder);
  if (cached !== undefined) return cached;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'restore.csproj'), RESTORE_PROJECT);
  await runShell({ ...command, line: 'dotnet restore restore.csproj --force', cwd: folder });
  const restored = restoredTo(folder);
  if (restored !== undefined) return restored;
  const said = readLog(outputOf(command), 'msbuild').signs.tail.map((line) => `\n  ${line}`);
  throw new PawlError(
    `cannot look for the policy's .NET members: NuGet did not supply ${PACKAGE.id} ${PACKAGE.version}.${said.join('')}`,
  );
}

function restoredTo(folder: string): string | undefined {
  try {
    const assets = JSON.parse(readFileSync(join(folder, 'obj', 'project.assets.json'), 'utf8')) as {
      packageFolders: object;
    };
    return Object.keys(assets.packageFolders)
      .map((packages) => join(packages, PACKAGE.id.toLowerCase(), PACKAGE.version, 'analyzers', 'dotnet'))
      .find((analyzers) => existsSync(join(analyzers, 'cs', `${PACKAGE.id}.dll`)));
  } catch {
    return undefined;
  }
}
