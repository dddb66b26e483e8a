export const FRAMEWORK = 'net$(NETCoreAppMaximumVersion)';

/** A project that restores without a network. */
export function project(properties = '', references: string[] = []) {
  const items = references.map((path) => `<ProjectReference Include="${path}" />`).join('');
  const framework = properties.includes('TargetFramework')
    ? ''
    : `<TargetFramework>${FRAMEWORK}</TargetFramework>`;
  return `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>${framework}<NuGetAudit>false</NuGetAudit>${properties}</PropertyGroup>
  <ItemGroup>${items}</ItemGroup>
</Project>`;
}

export function described({ findings }) {
  return findings.map(({ path, line, gate, rule }) => `${path}:${line} ${gate}/${rule}`);
}

export const IGNORED = { '.gitignore': 'bin/\nobj/\n' };
