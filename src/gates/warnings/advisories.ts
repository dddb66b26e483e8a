import type { RawFinding } from '../../finding.js';
import { textFiles, type Snapshot } from '../../git/snapshot.js';
import type { SourceFile } from '../../text/source-file.js';
import type { GateResult } from '../gate.js';

const ADVISORY = /^NU190[1-4]$/;
const FEED_FAILURE = /^NU190[05]$/;
const MSBUILD_FILE = /(?:proj|\.props|\.targets)$/i;
const PACKAGE_LIST = /(?:^|\/)packages\.(?:config|lock\.json)$/i;
const PACKAGE_ITEM = /^(?:(?:Global)?PackageReference|PackageVersion|PackageDownload|ProjectReference)$/i;

/** NuGet's audit reports what the world has learnt, which may be news on a day when no code changed. */
export async function weighAdvisories(
  result: Required<GateResult>,
  snapshot: Snapshot,
): Promise<Required<GateResult>> {
  const isAudit = ({ rule }: RawFinding): boolean => ADVISORY.test(rule) || FEED_FAILURE.test(rule);
  const audited = result.findings.filter(isAudit);
  if (audited.length === 0) return result;
  const toBlame = await changesPackages(snapshot);
  const problems = new Set(result.problems);
  const unaudited = new Set<string | undefined>();

  for (const finding of audited) {
    const isFailure = FEED_FAILURE.test(finding.rule);
    if (isFailure) unaudited.add(finding.tool);
    if (toBlame && !isFailure) finding.remedy = 'Move to a version that the advisory does not cover.';
    else if (finding.treatment === 'error') {
      problems.add(
        `The tool "${finding.tool}" was stopped by NuGet's audit (${finding.rule}), which is no fault of this change, so its warnings are unknown. Add NU1900;NU1901;NU1902;NU1903;NU1904;NU1905 to <WarningsNotAsErrors>.`,
      );
      finding.treatment = 'notice';
    } else if (isFailure) finding.treatment = 'notice';
    else finding.excuse = 'An advisory blocks only a change to packages.';
  }
  return {
    findings: result.findings,
    problems: [...problems],
    lookedAt: (sighting, byDefault) =>
      result.lookedAt(sighting, byDefault) && !(ADVISORY.test(sighting.rule) && unaudited.has(sighting.tool)),
  };
}

async function changesPackages(snapshot: Snapshot): Promise<boolean> {
  const { change } = snapshot;
  if (change === null) return false;
  const touched = [...change.touched];
  if (touched.some((path) => PACKAGE_LIST.test(path))) return true;
  const edited = touched.filter((path) => MSBUILD_FILE.test(path));
  if (edited.length === 0) return false;

  const earlier = [...edited, ...[...change.deleted].filter((path) => MSBUILD_FILE.test(path))];
  const [before, after] = [new Map<string, string[]>(), new Map<string, string[]>()];
  for await (const file of textFiles(change.readBefore(earlier)))
    before.set(file.path, await packagesIn(file));
  for await (const file of textFiles(snapshot.read(edited))) after.set(file.path, await packagesIn(file));
  const diff = await change.diff();
  return [...after].some(([path, packages]) =>
    packages.some((one) => !before.get(diff.pathBefore(path))?.includes(one)),
  );
}

/** What a project says of its packages: the items, and the properties that may hold their versions. */
async function packagesIn({ text }: SourceFile): Promise<string[]> {
  const parser = new (await import('saxes')).SaxesParser();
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
