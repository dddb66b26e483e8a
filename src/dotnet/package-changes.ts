import { SaxesParser } from 'saxes';
import { textFiles, type Snapshot } from '../git/snapshot.js';
import type { SourceFile } from '../text/source-file.js';

const MSBUILD_FILE = /(?:proj|\.props|\.targets)$/i;
const PACKAGE_LIST = /(?:^|\/)packages\.(?:config|lock\.json)$/i;
const PACKAGE_ITEM = /^(?:(?:Global)?PackageReference|PackageVersion|PackageDownload|ProjectReference)$/i;

/** Whether the change adds a NuGet package, or moves one to another version. */
export async function changesPackages(snapshot: Snapshot): Promise<boolean> {
  const { change } = snapshot;
  if (change === null) return false;
  const touched = [...change.touched];
  if (touched.some((path) => PACKAGE_LIST.test(path))) return true;
  const edited = touched.filter((path) => MSBUILD_FILE.test(path));
  if (edited.length === 0) return false;

  const earlier = [...edited, ...[...change.deleted].filter((path) => MSBUILD_FILE.test(path))];
  const [before, after] = [new Map<string, string[]>(), new Map<string, string[]>()];
  for await (const file of textFiles(change.readBefore(earlier))) before.set(file.path, packagesIn(file));
  for await (const file of textFiles(snapshot.read(edited))) after.set(file.path, packagesIn(file));
  const diff = await change.diff();
  return [...after].some(([path, packages]) =>
    packages.some((one) => !before.get(diff.pathBefore(path))?.includes(one)),
  );
}

/** What a project says of its packages: the items, and the properties that may hold their versions. */
function packagesIn({ text }: SourceFile): string[] {
  const parser = new SaxesParser();
  const packages: string[] = [];
  const open: string[] = [];
  parser.on('error', () => undefined);
  parser.on('opentag', ({ name, attributes }) => {
    const isItem = PACKAGE_ITEM.test(name);
    open.push(isItem ? `package ${attributes['Include'] ?? attributes['Update']}` : name);
    if (isItem) packages.push([open.at(-1), attributes['Version'], attributes['VersionOverride']].join(' '));
  });
  parser.on('text', (value) => {
    const [parent = '', name = ''] = open.slice(-2);
    const holdsVersion = parent.startsWith('package ')
      ? name.startsWith('Version')
      : /.Version$/.test(name) &&
        !/^(?:Lang|Assembly|File|Informational|Package|Product|Application)Version$/.test(name);
    if (holdsVersion) packages.push(`${parent} ${name} ${value.trim()}`);
  });
  parser.on('closetag', () => open.pop());
  parser.write(text).close();
  return packages;
}
