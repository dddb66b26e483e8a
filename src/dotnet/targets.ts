/**
 * Imported into every C# and VB project through environment variables. It makes Pawl's record of a project's
 * diagnostics one of the compiler's outputs, so MSBuild compiles again unless the record is up to date too.
 * The record's name holds a hash of the settings and the sources' times, so any change to those, even backwards,
 * leaves it missing. (Hashing content here took 3 ms a file.)
 */
export const TARGETS = `<Project>
  <Import Project="$(PawlEarlierCSharpTargets)" Condition="'$(Language)' == 'C#' and Exists('$(PawlEarlierCSharpTargets)')" />
  <Import Project="$(PawlEarlierVisualBasicTargets)" Condition="'$(Language)' == 'VB' and Exists('$(PawlEarlierVisualBasicTargets)')" />
  <PropertyGroup>
    <TargetsTriggeredByCompilation>$(TargetsTriggeredByCompilation);PawlAfterCompile</TargetsTriggeredByCompilation>
  </PropertyGroup>

  <Target Name="PawlBanMembers" Condition="'$(PawlBannedAnalyzers)' != ''">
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

  <Target Name="PawlBeforeCompile" BeforeTargets="CoreCompile" DependsOnTargets="PawlBanMembers">
    <ItemGroup>
      <_PawlSource Include="@(Compile);@(AdditionalFiles);@(EditorConfigFiles)" />
    </ItemGroup>
    <Hash ItemsToHash="@(_PawlSource->'%(Identity) %(ModifiedTime)');@(Analyzer);@(ReferencePath);$(NETCoreSdkVersion);$(DefineConstants);$(LangVersion);$(Nullable);$(WarningLevel);no $(NoWarn);as errors $(TreatWarningsAsErrors) $(WarningsAsErrors);but $(WarningsNotAsErrors);skip $(_SkipAnalyzers)">
      <Output TaskParameter="HashResult" PropertyName="_PawlContent" />
    </Hash>
    <Hash ItemsToHash="$(MSBuildProjectFullPath);$(TargetFramework);$(IntermediateOutputPath)">
      <Output TaskParameter="HashResult" PropertyName="_PawlProject" />
    </Hash>
    <PropertyGroup>
      <_PawlName>$(_PawlProject.Substring(0, 16))-$(_PawlContent.Substring(0, 24))</_PawlName>
    </PropertyGroup>
    <ItemGroup>
      <CustomAdditionalCompileOutputs Include="$(PawlRecords)/$(_PawlName).json" />
    </ItemGroup>
    <WriteLinesToFile File="$(PawlRun)/$(_PawlName).seen" Lines="=$([MSBuild]::Escape($(MSBuildProjectFullPath)));=$([MSBuild]::Escape($(TargetPath)));=$(ProjectAssetsFile);=$(TargetFramework);@(_PawlSource->'=%(FullPath)')" Overwrite="true" Encoding="utf-8" />
  </Target>

  <Target Name="PawlAfterCompile">
    <WriteLinesToFile File="$(PawlRun)/$(_PawlName).compiled" Lines="compiled" Overwrite="true" />
  </Target>
</Project>
`;
