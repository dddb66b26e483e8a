import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { shellWord } from '../../text/shell-word.js';
import { STARTER_TEXT } from '../copy/starter.js';
import { hooksFor, START, type HookOptions } from '../hooks/hooks.js';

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

/** The element for a Directory.Build.targets in this folder. A Docker build may have that file and no `.pawl/`. */
export function importOf(folder: string): string {
  const path = `$(MSBuildThisFileDirectory)${posix.relative(`/${folder}`, `/${IMPORTED}`)}`;
  return `<Import Project="${path}" Condition="'$(PawlImported)' == '' and Exists('${path}')" />`;
}

/** All that every build reads. The work is a project of its own, which MSBuild runs once for a whole solution. */
export function importedText(hooks: HookOptions): string {
  const conditions = [
    `Exists('$(MSBuildThisFileDirectory)../.git')`,
    `!Exists('$(MSBuildThisFileDirectory)../.git/${stampOf(hooks)}')`,
    `'$(PawlAttach)' != 'false'`,
    ...UNATTENDED.map((name) => `('$(${name})' == '' or '$(${name})' == 'false')`),
  ];
  return `<!-- Turns Pawl's git hooks on at a clone's first build. "pawl init" rewrites it. Delete it to stop that. -->
<Project>
  <PropertyGroup>
    <PawlImported>true</PawlImported>
  </PropertyGroup>
  <Target Name="PawlAttach" BeforeTargets="PrepareForBuild" Condition="
      ${conditions.join('\n      and ')}">
    <MSBuild Projects="$(MSBuildThisFileDirectory)${posix.basename(ATTACH)}" UseResultsCache="true"
      RemoveProperties="Configuration;Platform;TargetFramework;RuntimeIdentifier;SelfContained" />
  </Target>
</Project>
`;
}

export function attachText(hooks: HookOptions): string {
  const policy = hooks.config === undefined ? '' : ` --config ${shellWord(hooks.config)}`;
  return `<!-- Run by ${posix.basename(IMPORTED)}. "pawl init" rewrites it. -->
<Project>
  <PropertyGroup>
    <Root>$([MSBuild]::NormalizeDirectory($(MSBuildThisFileDirectory), '..'))</Root>
    <GitFolder>$(Root).git</GitFolder>
    <!-- In a linked work tree or a submodule, .git is a file that names the folder. -->
    <GitFolder Condition="!Exists('$(GitFolder)/HEAD') and $([System.IO.File]::Exists($(GitFolder)))">$([System.IO.Path]::Combine($(Root), $([System.IO.File]::ReadAllText($(GitFolder)).Replace('gitdir:', '').Trim())))</GitFolder>
    <Stamp>$(GitFolder)/${stampOf(hooks)}</Stamp>
    <Alias>${escaped(`!${START} init --hooks-only${policy}`)}</Alias>
    <MSBuildWarningsNotAsErrors>PAWL001</MSBuildWarningsNotAsErrors>
  </PropertyGroup>
  <Target Name="Attach" Condition="Exists('$(GitFolder)/HEAD') and !Exists('$(Stamp)')">
    <!-- Through git, which has a shell on every system. -->
    <Exec Command="git --config-env=alias.pawl-attach=PAWL_ALIAS pawl-attach" EnvironmentVariables="PAWL_ALIAS=$(Alias)"
      WorkingDirectory="$(Root)" IgnoreExitCode="true" IgnoreStandardErrorWarningFormat="true" EchoOff="true"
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
