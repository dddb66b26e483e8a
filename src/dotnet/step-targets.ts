import type { Step } from './projects/project-file.js';

export function ticksOf(path: string): string {
  return `$([System.IO.File]::GetLastWriteTime('${path}').ToUniversalTime().Ticks)`;
}

/**
 * Puts in `@(_PawlOutput)` those of `@(_PawlNamed)` that were written behind Pawl's back. The assemblies that other projects
 * compile against must keep their times, or those would miss a change.
 */
export const KEEP_UNSEEN = `
    <ItemGroup>
      <_PawlNamed Remove="@(_PawlNamed)" Condition="!Exists('%(Identity)')" />
      <_PawlOutput Include="@(_PawlNamed->'%(FullPath)')" Exclude="$(TargetPath);$(TargetRefPath)" />
      <_PawlNamed Remove="@(_PawlNamed)" />
      <_PawlOutput Remove="@(_PawlOutput)" Condition="'@(_PawlOutput)' != '' and (${ticksOf('%(FullPath)')} &lt; $(_PawlQuietSince) or ${ticksOf('%(FullPath)')} &gt; $(_PawlStart) or !$([System.IO.File]::Exists('%(FullPath)')))" />
    </ItemGroup>`;

/** Makes `@(_PawlOutput)` look old, so that their steps run again. Unlike deleting, that can lose nothing. */
export const BACKDATE = `
    <Touch Files="@(_PawlOutput)" Time="2000-01-01" ForceTouch="true" />
    <Touch Files="$(PawlRun)/$(_PawlProject).warm" AlwaysCreate="true" Condition="'@(_PawlOutput)' != ''" />
    <ItemGroup>
      <_PawlOutput Remove="@(_PawlOutput)" />
    </ItemGroup>`;

/**
 * The steps of the repository and its packages can write anywhere, so each has its outputs looked at just before it runs. Those that
 * are committed, or lie outside the repository, are there for a clean build too.
 */
export function stepTargets(steps: readonly Step[]): string {
  const xml = (text: string): string => text.replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const targets = steps
    // MSBuild takes such an output for the name of a missing file, and never skips the step.
    .filter(({ outputs }) => !outputs.includes('*'))
    .map(
      ({ name, outputs, condition }, index) => `
  <Target Name="PawlRedo${index}" BeforeTargets="${xml(name)}" DependsOnTargets="PawlNameProject" Condition="${xml(condition)}">
    <ItemGroup>
      <_PawlNamed Include="${xml(outputs)}" />
    </ItemGroup>${KEEP_UNSEEN}
    <ReadLinesFromFile File="$(PawlRun)/committed" Condition="'@(_PawlOutput)' != '' and '@(_PawlCommitted)' == ''">
      <Output TaskParameter="Lines" ItemName="_PawlCommitted" />
    </ReadLinesFromFile>
    <ItemGroup Condition="'@(_PawlOutput)' != ''">
      <_PawlOutput Remove="@(_PawlOutput)" Condition="!$([System.String]::Copy('%(FullPath)').StartsWith('$(PawlRoot)', System.StringComparison.OrdinalIgnoreCase))" />
      <_PawlOutput Remove="@(_PawlCommitted)" />
    </ItemGroup>${BACKDATE}
  </Target>`,
    );
  return `<Project>${targets.join('')}\n</Project>\n`;
}
