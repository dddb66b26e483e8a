import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { STARTER_TEXT } from '../copy/starter.js';
import { hooksFor, policyFlag, START, type HookOptions } from '../hooks/hooks.js';
import { relativeTo } from '../tools/paths.js';

export const IMPORTED = '.pawl/pawl.targets';
export const ATTACH = '.pawl/attach.targets';

// Any value but "false" means that nobody commits from this build. Pawl sets the last for the builds that it starts.
const UNATTENDED = [
  'CI',
  'GITHUB_ACTIONS',
  'TF_BUILD',
  'JENKINS_URL',
  'TEAMCITY_VERSION',
  'CODEBUILD_BUILD_ID',
  'bamboo_buildKey',
  'ContinuousIntegrationBuild',
  'DesignTimeBuild',
  'PAWL_TOOL',
];

const ROOT = '$(MSBuildThisFileDirectory)..';
const DOT_GIT = `${ROOT}/.git`;
// In a linked work tree or a submodule, .git is a file that names the git folder.
const IS_LINKED = `$([System.IO.File]::Exists(${DOT_GIT}))`;
const LINKED_FOLDER = `$([System.IO.Path]::Combine(${ROOT}, $([System.IO.File]::ReadAllText(${DOT_GIT}).Replace(\`gitdir:\`, \`\`).Trim())))`;

/** The element for a Directory.Build.targets in this folder. A Docker build may have that file and no `.pawl/`. */
export function importOf(folder: string): string {
  const path = `$(MSBuildThisFileDirectory)${relativeTo(folder, IMPORTED)}`;
  return `<Import Project="${path}" Condition="'$(PawlImported)' == '' and Exists('${path}')" />`;
}

/** All that every build reads. The work is a project of its own, which MSBuild runs once for a whole solution. */
export function importedText(hooks: HookOptions): string {
  const attach = `$(MSBuildThisFileDirectory)${posix.basename(ATTACH)}`;
  const conditions = [
    `Exists('${DOT_GIT}')`,
    `!Exists('${DOT_GIT}/${stampOf(hooks)}')`,
    `(!${IS_LINKED} or !Exists('${LINKED_FOLDER}/${stampOf(hooks)}'))`,
    `'$(PawlAttach)' != 'false'`,
    ...UNATTENDED.map((name) => `('$(${name})' == '' or '$(${name})' == 'false')`),
  ];
  return `<!-- Turns Pawl's git hooks on at a clone's first build. "pawl init" rewrites it. Delete it to stop that. -->
<Project>
  <PropertyGroup>
    <PawlImported>true</PawlImported>
  </PropertyGroup>
  <ItemGroup>
    <GraphIsolationExemptReference Include="${attach}" />
  </ItemGroup>
  <Target Name="PawlAttach" BeforeTargets="PrepareForBuild" Condition="
      ${conditions.join('\n      and ')}">
    <!-- A clone that cannot get Pawl must still build, whatever makes warnings errors. -->
    <MSBuild Projects="${attach}" Properties="MSBuildWarningsNotAsErrors=PAWL001"
      RemoveProperties="Configuration;Platform;TargetFramework;RuntimeIdentifier;SelfContained" />
  </Target>
</Project>
`;
}

export function attachText(hooks: HookOptions): string {
  return `<!-- Run by ${posix.basename(IMPORTED)}. "pawl init" rewrites it. -->
<Project TreatAsLocalProperty="GitFolder;Stamp;Alias;Status">
  <PropertyGroup>
    <GitFolder>${DOT_GIT}</GitFolder>
    <GitFolder Condition="${IS_LINKED}">${LINKED_FOLDER}</GitFolder>
    <Stamp>$(GitFolder)/${stampOf(hooks)}</Stamp>
    <Alias>${escaped(`!${START} init --hooks-only${policyFlag(hooks.config)}`)}</Alias>
  </PropertyGroup>
  <Target Name="Attach" Condition="Exists('$(GitFolder)/HEAD')">
    <!-- Through git, which has a shell on every system. -->
    <Exec Command="git --config-env=alias.pawl-attach=PAWL_ALIAS pawl-attach" EnvironmentVariables="PAWL_ALIAS=$(Alias)"
      WorkingDirectory="${ROOT}" IgnoreExitCode="true" IgnoreStandardErrorWarningFormat="true" EchoOff="true"
      ConsoleToMSBuild="true" StandardOutputImportance="low" StandardErrorImportance="low">
      <Output TaskParameter="ExitCode" PropertyName="Status" />
      <Output TaskParameter="ConsoleOutput" ItemName="Said" />
    </Exec>
    <Touch Condition="'$(Status)' == '0'" Files="$(Stamp)" AlwaysCreate="true" ContinueOnError="true" />
    <Message Condition="'$(Status)' == '0'" Importance="high" Text="Pawl now guards the commits of this clone." />
    <Warning Condition="'$(Status)' != '0'" Code="PAWL001"
      Text="Pawl does not guard the commits of this clone. @(Said, ' ') To build without trying again, set the variable PawlAttach to false." />
  </Target>
</Project>
`;
}

/** A file in the git folder. Its name changes with the hooks, so that every clone takes those up again. */
function stampOf(hooks: HookOptions): string {
  const digest = createHash('sha256').update(JSON.stringify([hooksFor(hooks), STARTER_TEXT]));
  return `pawl-attached-${digest.digest('hex').slice(0, 8)}`;
}

/** Plain text to both XML and MSBuild. */
function escaped(text: string): string {
  return text.replace(/[%$@';?*<>&"\\]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}
