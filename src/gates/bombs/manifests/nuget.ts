import { posix } from 'node:path';
import { syntaxOf } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';
import { isPlaceholder, type Manifest, type Stated, type Tree } from './manifest.js';
import { Evaluation } from './msbuild.js';
import { ASSEMBLY_INFO, PROJECT_FILE, READ_AFTER_PROJECT, READ_BEFORE_PROJECT } from './paths.js';

const VERSION_PROPERTIES = ['packageversion', 'version', 'versionprefix', 'assemblyversion'];

export function readProject(folder: string, tree: Tree): Manifest | undefined {
  const projects = tree.filesIn(folder).filter(({ path }) => PROJECT_FILE.test(path));
  const config = tree.at(posix.join(folder, 'packages.config'));
  const own = config ? [...projects, config] : projects;
  return own[0] && evaluated(own[0].path, own, tree);
}

/** For sources that lie in no project's folder, and are linked into several. */
export function readSharedProperties(folder: string, tree: Tree): Manifest | undefined {
  const shared = tree.at(posix.join(folder, 'directory.build.props'));
  return shared && evaluated(shared.path, [], tree);
}

function evaluated(path: string, own: readonly SourceFile[], tree: Tree): Manifest {
  const inherited = (name: string): SourceFile[] => {
    const chain = tree.above(path, name);
    // The nearest hides those above, unless it imports the next.
    const last = chain.findIndex(({ text }) => !/<Import\b/i.test(text));
    return (last === -1 ? chain : chain.slice(0, last + 1)).reverse();
  };
  const project = new Evaluation(tree);
  for (const file of [
    ...READ_BEFORE_PROJECT.flatMap(inherited),
    ...own,
    ...READ_AFTER_PROJECT.flatMap(inherited),
  ])
    project.read(file);

  const versions = VERSION_PROPERTIES.flatMap((name) => project.property(name) ?? []).filter(
    ({ value }) => value,
  );
  const usable =
    tree.edition > 1
      ? (versions.find(({ value }) => !isPlaceholder(value)) ?? attributedVersion(path, tree))
      : undefined;
  return {
    path,
    name: project.property('packageid')?.value ?? posix.parse(path).name,
    version: usable ?? versions[0] ?? { value: undefined, source: path },
    dependencies: dependenciesOf(project),
    engines: tree.edition > 1 ? frameworksOf(project) : new Map<string, string>(),
  };
}

/** The package's version comes first, since an assembly's is often held back. Visual Studio's 1.0.0.0 counts as none. */
function attributedVersion(path: string, tree: Tree): Stated | undefined {
  const files = ASSEMBLY_INFO.flatMap((name) => tree.above(path, name));
  for (const kind of ['Informational', 'File', '']) {
    const attribute = new RegExp(`\\bAssembly${kind}Version(?:Attribute)?\\(\\s*"([^"]*)"`, 'g');
    for (const file of files)
      for (const { 1: value, index } of file.text.matchAll(attribute))
        if (
          syntaxOf(file).kindAt(index) === 'code' &&
          !isPlaceholder(value) &&
          !/^1\.0\.(?:0\.0|\*)$/.test(value!)
        )
          return { value, source: file.path };
  }
  return undefined;
}

function dependenciesOf(project: Evaluation): Map<string, string | undefined> {
  const central = new Map<string, string | undefined>();
  const dependencies = new Map<string, string | undefined>();
  for (const { name, values } of project.elements) {
    const version = project.expand(values.get('versionoverride') ?? values.get('version'));
    const ids = (key: string): string[] =>
      values
        .get(key)
        ?.toLowerCase()
        .match(/[^\s;]+/g) ?? [];
    if (name === 'packageversion')
      for (const id of [...ids('include'), ...ids('update')]) central.set(id, version);
    if (name === 'package') for (const id of ids('id')) dependencies.set(id, version);
    if (name !== 'packagereference' && name !== 'globalpackagereference') continue;
    for (const id of ids('include')) dependencies.set(id, version);
    for (const id of ids('update')) if (version && dependencies.has(id)) dependencies.set(id, version);
    for (const id of ids('remove')) dependencies.delete(id);
  }
  for (const [id, version] of dependencies) dependencies.set(id, version ?? central.get(id));
  return dependencies;
}

/** A project's targets under any condition, as a range of .NET versions. .NET Standard counts as its own number. */
function frameworksOf(project: Evaluation): Manifest['engines'] {
  const targets = project.elements
    .filter(({ name }) => /^targetframework(?:s|version)?$/.test(name))
    .flatMap(
      ({ text }) => project.expand(text.replace(/\$\(TargetFrameworks?\)/gi, ''))!.match(/[^\s;]+/g) ?? [],
    );
  const versions = targets.map((target) =>
    target
      .replace(/^(?:net[a-z]*|v)/i, '')
      .replace(/^(\d)(\d)(\d?)\b(?!\.)/, '$1.$2.$3')
      .replace(/\.$|-.*/, ''),
  );
  return new Map(versions.length > 0 ? [['dotnet', [...new Set(versions)].join(' || ')]] : []);
}
