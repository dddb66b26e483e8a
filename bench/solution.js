// A C# solution of eight projects, in layers.
import { csharpClass } from './corpora.js';
import { commitAll, newRepository, run, write } from './workspace.js';

const REFERENCES = {
  Core: [],
  Domain: ['Core'],
  Data: ['Domain'],
  Billing: ['Domain'],
  Shipping: ['Domain'],
  Api: ['Data', 'Billing', 'Shipping'],
  Worker: ['Data', 'Billing'],
  Reports: ['Data'],
};
const CLASSES = 60;

/** No other project refers to it. */
export const LEAF = 'Reports';

function project(name, references) {
  const items = references.map((other) => `<ProjectReference Include="../${other}/${other}.csproj" />`);
  const classes = Array.from({ length: CLASSES }, (_, index) => [
    `${name}/Part${index}.cs`,
    csharpClass(index).replace('Shop', `Shop.${name}`),
  ]);
  return [
    ...classes,
    [
      `${name}/${name}.csproj`,
      `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework></PropertyGroup><ItemGroup>${items.join('')}</ItemGroup></Project>`,
    ],
  ];
}

export function solution(name) {
  const folder = newRepository(name);
  const files = Object.entries(REFERENCES).flatMap((entry) => project(...entry));
  write(folder, { ...Object.fromEntries(files), '.gitignore': 'bin/\nobj/\n' });
  run(folder, ['dotnet', 'new', 'sln', '--name', 'Shop']);
  run(folder, ['dotnet', 'sln', 'add', ...Object.keys(REFERENCES)]);
  commitAll(folder);
  return folder;
}
