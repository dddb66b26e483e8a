import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { attachedState, checkAttachable, shareWithBuilds } from '../../src/init/attach.ts';
import { withLastChild } from '../../src/init/msbuild/edit.ts';
import { attachText, importedText } from '../../src/init/msbuild/texts.ts';
import { inDotnetWords } from '../../src/invocation.ts';
import { Repo } from '../support/repo.ts';

const HOOKS = { prePush: false };
const projectOf = (files) => ({ root: new Repo(files).root, files: Object.keys(files) });

const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(text, 'latin1'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
];

test.for([
  ['<Project>\n</Project>\n', '<Project>\n  <I />\n</Project>\n'],
  ['<Project />', '<Project>\n  <I />\n</Project>'],
  ['<Project><A/></Project>', '<Project><A/>\n  <I />\n</Project>'],
  [
    '<?xml version="1.0"?>\r\n<Project>\r\n\t<A>é</A>\r\n</Project >\r\n<!-- </Project> -->',
    '<?xml version="1.0"?>\r\n<Project>\r\n\t<A>é</A>\r\n\t<I />\r\n</Project >\r\n<!-- </Project> -->',
  ],
])('the import goes last in %j, in any encoding', ([before, after]) => {
  for (const encode of ENCODINGS) expect(withLastChild('f', encode(before), '<I />')).toEqual(encode(after));
});

test('every project gets the import, through the nearest file that does not go on up', () => {
  const project = projectOf({
    'a/A.csproj': '',
    'b/Directory.Build.targets': '<Project />',
    'b/deep/B.fsproj': '',
    'c/Directory.Build.targets': '<Project><Import Project="../Directory.Build.targets" /></Project>',
    'c/C.vbproj': '',
    'unused/Directory.Build.targets': '<Project />',
  });
  const changed = (asked, hooks = HOOKS) =>
    shareWithBuilds(project, hooks, asked, {}).flatMap(({ did, path }) => (did === 'kept' ? [] : path));
  expect(changed(false)).toEqual([]);
  expect(attachedState(project)).toMatchObject({
    state: 'off',
    fix: expect.stringContaining('init --attach'),
  });
  const own = ['.pawl/pawl.targets', '.pawl/attach.targets'];
  expect(changed(true)).toEqual([...own, 'Directory.Build.targets', 'b/Directory.Build.targets']);
  expect(readFileSync(join(project.root, 'b/Directory.Build.targets'), 'utf8')).toContain(
    'Project="$(MSBuildThisFileDirectory)../.pawl/pawl.targets"',
  );
  expect(attachedState(project).state).toBe('guarded');
  expect(changed(true)).toEqual([]);
  expect(changed(false, { prePush: true })).toEqual(own);

  new Repo({ 'b/Directory.Build.targets': '<Project />' }, project.root);
  expect(attachedState(project)).toMatchObject({ state: 'broken', detail: expect.stringContaining('b/Dir') });
});

test('what cannot be attached is refused before anything is written', () => {
  expect(() => checkAttachable(projectOf({ 'a.ts': '' }))).toThrow('no C#, F# or Visual Basic project');
  const project = projectOf({ 'A.csproj': '', 'Directory.Build.targets': '<Project>\n<A>\n</Project>' });
  expect(() => checkAttachable(project)).toThrow(/^Directory\.Build\.targets:3:\d+: /);
  expect(existsSync(join(project.root, '.pawl'))).toBe(false);
});

test('a tool manifest that names Pawl and no feed is told', () => {
  const pinned = { '.config/dotnet-tools.json': { tools: { 'pawl-gate': {} } } };
  const steps = (files) => shareWithBuilds(projectOf(files), HOOKS, false, {});
  expect(steps(pinned)).toEqual([{ note: expect.stringContaining('no nuget.config says where') }]);
  expect(steps({ ...pinned, 'NuGet.Config': '' })).toEqual([]);
});

test('the policy’s path stays text, and the imported file starts no program', () => {
  expect(attachText({ ...HOOKS, config: 'a $(b);<c>.json' })).toContain(
    '--config %27a %24(b)%3b%3cc%3e.json%27',
  );
  // With one, Pawl would rebuild a project for a change to any file beside it.
  expect(importedText(HOOKS)).not.toContain('<Exec');
});

test.for([
  ['Run `pawl baseline`, or `pawl list`.', 'Run `dotnet pawl baseline`, or `dotnet pawl list`.'],
  ['Usage: pawl COMMAND\n  pawl --version', 'Usage: dotnet pawl COMMAND\n  dotnet pawl --version'],
  ['  dotnet pawl baseline --accept'],
  ['pawl: expected "# pawl baseline, version 1"; `sh .pawl/pawl init`'],
  ['  12 | // see `pawl check`\n  \x1b[2m12 |\x1b[22m `pawl check`'],
  ['// HACK until 2030-01-01: `pawl list`'],
  ['{ "text": "`pawl check`" }'],
])('the .NET tool words %j', ([text, worded = text]) => {
  expect(inDotnetWords(text)).toBe(worded);
});
