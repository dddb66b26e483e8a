import { BACKDATE, KEEP_UNSEEN, ticksOf } from './step-targets.js';

/**
 * Imported into every C# and VB project through environment variables. It makes Pawl's record of a project's
 * diagnostics one of the compiler's outputs, so MSBuild compiles again unless the record is up to date too.
 * The record's name holds a hash of the settings and the sources' times, so any change to those, even backwards,
 * leaves it missing. (Hashing content here took 3 ms a file.)
 */
export const PROJECT_TARGETS = `<Project>
  <Import Project="$(PawlEarlierCSharpTargets)" Condition="'$(IsCrossTargetingBuild)' != 'true' and '$(Language)' == 'C#' and Exists('$(PawlEarlierCSharpTargets)')" />
  <Import Project="$(PawlEarlierVisualBasicTargets)" Condition="'$(IsCrossTargetingBuild)' != 'true' and '$(Language)' == 'VB' and Exists('$(PawlEarlierVisualBasicTargets)')" />
  <Import Project="$(PawlEarlierOuterTargets)" Condition="'$(IsCrossTargetingBuild)' == 'true' and Exists('$(PawlEarlierOuterTargets)')" />
  <PropertyGroup>
    <_PawlUnaffected>$([System.IO.File]::ReadAllText('$(PawlRun)/unaffected').Contains('|$(MSBuildProjectFullPath.Replace('\\', '/').ToLowerInvariant())|'))</_PawlUnaffected>
    <TargetsTriggeredByCompilation>$(TargetsTriggeredByCompilation);PawlAfterCompile</TargetsTriggeredByCompilation>
    <BuildDependsOn>PawlRedoSteps;$(BuildDependsOn)</BuildDependsOn>
  </PropertyGroup>
  <PropertyGroup Condition="'$(PawlAdvisories)' != ''">
    <WarningsNotAsErrors>$(WarningsNotAsErrors);$(PawlAdvisories)</WarningsNotAsErrors>
  </PropertyGroup>
  <Import Project="$(PawlRun)/steps.targets" Condition="!$(_PawlUnaffected)" />

  <Target Name="PawlNameProject">
    <Hash ItemsToHash="$(MSBuildProjectFullPath);$(TargetFramework);$(IntermediateOutputPath)">
      <Output TaskParameter="HashResult" PropertyName="_PawlProject" />
    </Hash>
    <PropertyGroup>
      <_PawlProject>$(_PawlProject.Substring(0, 16))</_PawlProject>
      <_PawlQuietSince>${ticksOf('$(PawlRecords)/$(_PawlProject).quiet')}</_PawlQuietSince>
      <!-- MSBuild lists the newest of the project's files first. An edit there may make a quiet step speak. -->
      <_PawlNewest>$(MSBuildAllProjects.Split(';')[0])</_PawlNewest>
      <_PawlNewest Condition="'$(_PawlNewest)' == ''">$(MSBuildProjectFullPath)</_PawlNewest>
      <_PawlQuietSince Condition="${ticksOf('$(_PawlNewest)')} &gt; $(_PawlQuietSince)">0</_PawlQuietSince>
      <_PawlStart>${ticksOf('$(PawlRun)/unaffected')}</_PawlStart>
    </PropertyGroup>
  </Target>

  <Target Name="PawlRedoSteps" BeforeTargets="BeforeBuild" DependsOnTargets="PawlNameProject" Condition="!$(_PawlUnaffected) and '$(IntermediateOutputPath)' != ''">
    <PropertyGroup>
      <_PawlFolder>$([MSBuild]::NormalizeDirectory('$(MSBuildProjectDirectory)', '$(IntermediateOutputPath)'))</_PawlFolder>
      <_PawlBase>$([MSBuild]::NormalizeDirectory('$(MSBuildProjectDirectory)', '$(BaseIntermediateOutputPath)'))</_PawlBase>
    </PropertyGroup>
    <ItemGroup>
      <_PawlNamed Include="$(_PawlFolder)**" Exclude="$(_PawlFolder)*Inputs.cache" Condition="!$(MSBuildProjectFullPath.StartsWith('$(_PawlFolder)'))" />
      <_PawlNamed Include="$(_PawlBase)*" Exclude="$(_PawlBase)*.nuget.*;$(ProjectAssetsFile)" Condition="!$(MSBuildProjectFullPath.StartsWith('$(_PawlBase)'))" />
      <_PawlNamed Include="$(NuspecOutputPath)/*.nuspec" Condition="'$(NuspecOutputPath)' != ''" />
    </ItemGroup>${KEEP_UNSEEN}${BACKDATE}
  </Target>

  <!-- The SDK writes the commit's id into every assembly. Keeping the one that is there spares a compile. -->
  <Target Name="PawlKeepRevision" AfterTargets="InitializeSourceControlInformationFromSourceControlManager" Condition="'$(ContinuousIntegrationBuild)' != 'true'">
    <PropertyGroup>
      <_PawlLinks>$(IntermediateOutputPath)$(MSBuildProjectName).sourcelink.json</_PawlLinks>
      <_PawlStamped Condition="Exists('$(GeneratedAssemblyInfoFile)')">$([System.IO.File]::ReadAllText('$(GeneratedAssemblyInfoFile)'))</_PawlStamped>
      <_PawlStamped Condition="Exists('$(_PawlLinks)')">$(_PawlStamped)$([System.IO.File]::ReadAllText('$(_PawlLinks)'))</_PawlStamped>
      <_PawlRevision>$([System.Text.RegularExpressions.Regex]::Match($(_PawlStamped), '\\b[0-9a-f]{40}\\b').Value)</_PawlRevision>
    </PropertyGroup>
    <ItemGroup Condition="'$(_PawlRevision)' != ''">
      <SourceRoot Condition="'%(SourceRoot.RevisionId)' == '$(SourceRevisionId)'" RevisionId="$(_PawlRevision)" />
    </ItemGroup>
    <PropertyGroup Condition="'$(_PawlRevision)' != '' and @(SourceRoot->AnyHaveMetadataValue('RevisionId', '$(_PawlRevision)'))">
      <SourceRevisionId>$(_PawlRevision)</SourceRevisionId>
    </PropertyGroup>
  </Target>

  <Target Name="PawlBanMembers" Condition="'$(PawlBannedAnalyzers)' != '' and !$(_PawlUnaffected)">
    <PropertyGroup>
      <_PawlLanguage>cs</_PawlLanguage>
      <_PawlLanguage Condition="'$(Language)' == 'VB'">vb</_PawlLanguage>
      <_SkipAnalyzers>false</_SkipAnalyzers>
      <NoWarn>$(NoWarn.Replace('RS0030', ''))</NoWarn>
      <WarningsNotAsErrors>$(WarningsNotAsErrors),RS0030</WarningsNotAsErrors>
    </PropertyGroup>
    <ItemGroup>
      <Analyzer Remove="@(Analyzer)" Condition="$([System.String]::Copy('%(Filename)').EndsWith('.BannedApiAnalyzers'))" />
      <Analyzer Include="$(PawlBannedAnalyzers)/$(_PawlLanguage)/*.dll" />
      <AdditionalFiles Include="$(PawlRecords)/BannedSymbols.Pawl.txt" />
      <EditorConfigFiles Include="$(PawlRecords)/banned.globalconfig" />
    </ItemGroup>
  </Target>

  <Target Name="PawlBeforeCompile" BeforeTargets="CoreCompile" DependsOnTargets="PawlNameProject;PawlBanMembers">
    <ItemGroup Condition="!$(_PawlUnaffected)">
      <_PawlSource Include="@(Compile);@(AdditionalFiles);@(EditorConfigFiles)" />
    </ItemGroup>
    <Hash ItemsToHash="@(_PawlSource->'%(Identity) %(ModifiedTime)');@(Analyzer);@(ReferencePath);$(NETCoreSdkVersion);$(DefineConstants);$(LangVersion);$(Nullable);$(WarningLevel);no $(NoWarn);as errors $(TreatWarningsAsErrors) $(WarningsAsErrors);but $(WarningsNotAsErrors);skip $(_SkipAnalyzers)">
      <Output TaskParameter="HashResult" PropertyName="_PawlContent" />
    </Hash>
    <PropertyGroup>
      <_PawlName>$(_PawlProject)-$(_PawlContent.Substring(0, 24))</_PawlName>
      <_PawlVersion>MSBuild $(MSBuildVersion)</_PawlVersion>
      <_PawlVersion Condition="'$(NETCoreSdkVersion)' != ''">.NET SDK $(NETCoreSdkVersion)</_PawlVersion>
    </PropertyGroup>
    <ItemGroup Condition="!$(_PawlUnaffected)">
      <CustomAdditionalCompileOutputs Include="$(PawlRecords)/$(_PawlName).json" />
    </ItemGroup>
    <WriteLinesToFile File="$(PawlRun)/$(_PawlName).seen" Lines="=$([MSBuild]::Escape($(MSBuildProjectFullPath)));=$([MSBuild]::Escape($(TargetPath)));=$(ProjectAssetsFile);=$(TargetFramework);=$(_PawlVersion);=$(_PawlUnaffected);@(_PawlSource->'=%(FullPath)');@(Analyzer->'+%(FullPath)')" Overwrite="true" Encoding="utf-8" />
  </Target>

  <!-- The outer build of a project with several frameworks compiles nothing, but has steps of its own. -->
  <Target Name="PawlOuterBuild" BeforeTargets="DispatchToInnerBuilds" DependsOnTargets="PawlNameProject" Condition="!$(_PawlUnaffected)">
    <WriteLinesToFile File="$(PawlRun)/$(_PawlProject).outer" Lines="$([MSBuild]::Escape($(MSBuildProjectFullPath)))" Overwrite="true" Encoding="utf-8" />
  </Target>

  <Target Name="PawlAfterCompile">
    <WriteLinesToFile File="$(PawlRun)/$(_PawlName).compiled" Lines="compiled" Overwrite="true" />
  </Target>
</Project>
`;

/** Stands in for Directory.Solution.props, and takes the projects that are not needed out of a solution's build. */
export const SOLUTION_PROPS = `<Project>
  <PropertyGroup>
    <_PawlOwnProps>$(PawlEarlierSolutionProps)</_PawlOwnProps>
    <_PawlOwnProps Condition="'$(_PawlOwnProps)' == ''">$([MSBuild]::GetPathOfFileAbove('Directory.Solution.props', '$(MSBuildProjectDirectory)'))</_PawlOwnProps>
  </PropertyGroup>
  <Import Project="$(_PawlOwnProps)" Condition="Exists('$(_PawlOwnProps)')" />
  <Target Name="PawlLeaveOut" BeforeTargets="Build;Rebuild">
    <PropertyGroup>
      <_PawlUnneeded>$([System.IO.File]::ReadAllText('$(PawlRun)/unneeded'))</_PawlUnneeded>
    </PropertyGroup>
    <ItemGroup>
      <ProjectReference Remove="@(ProjectReference)" Condition="$(_PawlUnneeded.Contains(\`|$([System.String]::Copy('%(FullPath)').Replace('.metaproj', '').Replace('\\', '/').ToLowerInvariant())|\`))" />
    </ItemGroup>
  </Target>
</Project>
`;
