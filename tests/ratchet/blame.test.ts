// Findings that a change is not to blame for, and near misses that it is.
import { describe, expect, test } from 'vitest';
import { blameFor } from '../../src/check/verdict/blame.ts';
import { Diff } from '../../src/diff/diff.ts';
import { printLines } from '../../src/diff/line-prints.ts';
import { subjectOf } from '../../src/gates/warnings/subjects.ts';
import { BaselineEntries, formatBaseline } from '../../src/ratchet/baseline-format.ts';
import { typesIn } from '../../src/syntax/csharp-types.ts';
import { SourceFile } from '../../src/text/source-file.ts';
import { entriesOf, lines } from '../support/lint.ts';
import { Repo } from '../support/repo.ts';

test.for([
  ['max-lines', 'File has too many lines (30). Maximum allowed is 10.', '', 30],
  ['eslint(complexity)', 'function `v2` has a complexity of 12. Maximum allowed is 2.', 'v2', 12],
  [
    '@typescript-eslint/max-params',
    "Method '404' has too many parameters (5). Maximum allowed is 3.",
    '404',
    5,
  ],
  [
    'lint/complexity/noExcessiveCognitiveComplexity',
    'Excessive complexity of 19 detected (max: 15).',
    undefined,
    19,
  ],
  ['CA1502', "'Run' has a cyclomatic complexity of '30'. Decrease its complexity below '26'.", 'Run', 30],
  ['clippy::too_many_lines', 'this function has too many lines (120/100)', undefined, 120],
  ['FileLength', 'File length is 2,300 lines (max allowed is 2,000).', '', 2300],
])('%s is a measure', ([rule, message, name, amount]) => {
  expect(subjectOf(rule, message)).toMatchObject({ name, amount });
});

test('a long line is no measure: any edit would change its number', () => {
  expect(subjectOf('max-len', 'This line has a length of 130. Maximum allowed is 80.')).toBeUndefined();
});

test('the C# type at a place is named in full', () => {
  const text = `namespace Shop.Core;
record Point(int X) @A;
class Order<T> where T : class where U : new() {
  string Text = "class Fake {"; // }
  struct Line { int @B; }
  int @C { get { return 1; } }
}
partial record class @D { }`;
  const typeAt = typesIn(new SourceFile('a.cs', text));
  expect(['@A', '@B', '@C', '@D'].map((mark) => typeAt(text.indexOf(mark)))).toEqual(
    ['Point', 'Order.Line', 'Order', 'D'].map((name) => `Shop.Core.${name}`),
  );
});

/** The tool's output is a file, written with the sources it describes. */
function reported(files, log, more = {}) {
  const policy = { tools: { build: { report: 'build.log', format: 'msbuild' } }, ...more };
  const repo = new Repo({ 'pawl.json': policy, 'build.log': lines(...log), ...files });
  repo.accept();
  return Object.assign(repo, {
    change: (edits, said) => repo.stage({ ...edits, 'build.log': lines(...said) }),
  });
}

describe('a measure', () => {
  const body = (count) => lines(...Array.from({ length: count }, (_, index) => `step(${count}, ${index});`));
  const long = (path, count) =>
    `${path}(11,1): warning S104: This file has ${count} lines, which is greater than 10 authorized.`;

  test('may fall and not rise, and tightening keeps the lower number', () => {
    const repo = reported({ 'a.cs': body(30) }, [long('a.cs', 30)]);
    expect(repo.change({ 'a.cs': body(26) }, [long('a.cs', 26)]).json('check', '--staged').status).toBe(0);
    expect(repo.json('check', '--fail-on-stale').blocking).toEqual(['pawl.baseline:4']);
    repo.pawl('baseline');
    const base = repo.commit();

    repo.change({ 'a.cs': `${body(26)}more();\n` }, [long('a.cs', 27)]);
    const grown = repo.json('check', '--staged');
    expect(grown.findings).toMatchObject([{ status: 'blocking', remedy: 'Bring it back to 26 or less.' }]);
    expect(grown.fixed).toEqual({});
    repo.pawl('baseline');
    expect(entriesOf(repo)).toEqual([expect.stringContaining('[at most 26]')]);

    repo.accept();
    expect(entriesOf(repo)).toEqual([expect.stringContaining('[at most 27]')]);
    expect(repo.json('check', '--base', base).findings.map(({ rule }) => rule)).toContain('baseline-grown');
  });

  test('stays known when its file is renamed and its line rewritten, and its entry cannot be inflated', () => {
    const repo = reported({ 'a.cs': body(30) }, [long('a.cs', 30)]);
    const base = repo.git('rev-parse', 'HEAD');
    repo
      .change({ 'a.cs': null, 'b.cs': body(30).replace(/step\(30, 9\)[^]*?13\);/, 'first();\nsecond();') }, [
        long('b.cs', 27),
      ])
      .commit();
    expect([repo.json('check', '--base', base).status, repo.json('check').status]).toEqual([0, 0]);
    repo.commit({ 'pawl.baseline': repo.read('pawl.baseline').replaceAll(/\b30\b/g, '900') });
    expect(repo.json('check', '--base', base).blocking).toContain('pawl.baseline:4');
  });

  test('that rose under an entry of the first release is a notice until the team opts in', () => {
    const repo = reported({ 'a.cs': body(30) }, [long('a.cs', 30)]);
    repo
      .change(
        {
          'a.cs': body(30) + body(9),
          'pawl.baseline': repo.read('pawl.baseline').replace(' [at most 30]', ''),
        },
        [long('a.cs', 39)],
      )
      .commit();
    expect(repo.json('check')).toMatchObject({ status: 0, notices: ['a.cs:11'] });
    repo.write({ 'pawl.json': { ...JSON.parse(repo.read('pawl.json')), edition: 2 } });
    expect(repo.json('check').blocking).toEqual(['a.cs:11']);
  });

  test('of the first release stops a change that makes its file longer still', () => {
    const repo = reported({ 'a.cs': body(30) }, [long('a.cs', 30)]);
    repo.commit({ 'pawl.baseline': repo.read('pawl.baseline').replace(' [at most 30]', '') });
    expect(
      repo.change({ 'a.cs': body(30) + body(9) }, [long('a.cs', 39)]).json('check', '--staged').status,
    ).toBe(1);
  });

  test('is no credit for another function, and follows its own through a rename', () => {
    const source = (name, first, second) =>
      `void ${name}() {\n${body(first)}}\nvoid Other() {\n${body(second)}}\n`;
    const complex = (line, amount) => [
      `a.cs(${line},1): warning S1541: The complexity of this method is ${amount}.`,
    ];
    const repo = reported({ 'a.cs': source('Run', 9, 1) }, complex(1, 9));
    expect(
      repo.change({ 'a.cs': source('Run', 1, 8) }, complex(4, 8)).json('check', '--staged').blocking,
    ).toEqual(['a.cs:4']);
    repo.change({ 'a.cs': source('Start', 8, 1) }, complex(1, 8)).commit();
    expect(repo.json('check').status).toBe(0);
  });
});

describe('a warning about a declaration', () => {
  const unset = (place, name) =>
    `${place}: warning CS8618: Non-nullable property '${name}' must contain a non-null value when exiting constructor.`;
  const ORDER = ['partial class Order {', '  string Id { get; }', '  string Name { get; }', '}'];
  const SAID = [unset('Order.cs(2,10)', 'Id'), unset('Order.cs(3,10)', 'Name')];
  const ctor = (type) => lines(`partial class ${type} {`, `  ${type}(string id) { Id = id; }`, '}');

  test.for(['this release', 'the first release'])(
    'follows the constructor, in a baseline of %s',
    (release) => {
      const repo = reported({ 'Order.cs': lines(...ORDER) }, SAID);
      if (release !== 'this release')
        repo.commit({ 'pawl.baseline': repo.read('pawl.baseline').replaceAll(' [in Order]', '') });
      const part = release === 'this release' ? 'Making.cs' : 'Order.Making.cs';
      repo.change({ [part]: ctor('Order') }, [unset(`${part}(2,3)`, 'Name')]);
      expect(repo.json('check', '--staged')).toMatchObject({ status: 0, baselined: [`${part}:2`] });

      // Another class's property of the same name is new, though Order's has gone.
      repo.change({ 'Order.cs': lines(...ORDER, 'class Cart {', '  public string Id { get; set; }', '}') }, [
        unset(`${part}(2,3)`, 'Name'),
        unset('Order.cs(6,17)', 'Id'),
      ]);
      expect(repo.json('check', '--staged').blocking).toEqual(['Order.cs:6']);
    },
  );

  const built = (...members) => ({
    'Order.cs': lines('class Order {', '  Order() { }', ...members.map((one) => `  ${one} { get; }`), '}'),
  });
  const atConstructor = (...names) => names.map((name) => unset('Order.cs(2,3)', name));

  test('may be renamed, but is no credit for another at the same constructor', () => {
    const repo = reported(built('string Id', 'string Name'), atConstructor('Id', 'Name'));
    repo.change(built('string Id', 'string? Name', 'string Email'), atConstructor('Id', 'Email'));
    expect(repo.json('check', '--staged').blocking).toEqual(['Order.cs:2']);
    repo.change(built('string Id', '[Column("Name")] string Title'), atConstructor('Id', 'Title'));
    expect(repo.json('check', '--staged').status).toBe(0);
    repo.pawl('baseline');
    expect(entriesOf(repo).join()).toContain("'Title'");
  });

  test('is no credit for another in a second part of its type', () => {
    const part = (...members) => ({ 'Parts.cs': lines('partial class Order {', ...members, '}') });
    const repo = reported({ ...built(), ...part('string Name;') }, atConstructor('Name'));
    repo.change(part('string? Name;', 'string Email;'), atConstructor('Email'));
    expect(repo.json('check', '--staged').blocking).toEqual(['Order.cs:2']);
  });

  test('follows the constructor after its namespace has changed', () => {
    const repo = reported({ 'Order.cs': lines(...ORDER) }, SAID);
    repo.commit({
      'pawl.baseline': repo.read('pawl.baseline').replaceAll('[in Order]', '[in Former.Order]'),
    });
    repo.change({ 'Order.cs': lines(...ORDER) + ctor('Order') }, [unset('Order.cs(6,3)', 'Name')]);
    expect(repo.json('check', '--staged').status).toBe(0);
  });

  test('keeps its own entry of the first release when its neighbour is fixed', () => {
    const repo = reported(built('string Id', 'string Name'), atConstructor('Id', 'Name'));
    repo.commit({ 'pawl.baseline': repo.read('pawl.baseline').replaceAll(' [in Order]', '') });
    repo.change(built('string? Id', 'string Name'), atConstructor('Name')).pawl('baseline');
    expect(entriesOf(repo)).toEqual([expect.stringMatching(/'Name'.*constructor\.\t/)]);
  });
});

test('an advisory blocks only a change to packages, and a failed feed is never debt nor a fix', () => {
  const project = (version, more = '') =>
    `<Project><PropertyGroup><DepVersion>${version}</DepVersion>${more}</PropertyGroup><ItemGroup><PackageReference Include="Dep" Version="$(DepVersion)"/></ItemGroup></Project>`;
  const advisory = "App.csproj : warning NU1903: Package 'Dep' has a known high severity vulnerability";
  const repo = reported({ 'App.csproj': project(1) }, []);
  repo.change({ 'App.csproj': project(1, '<LangVersion>12</LangVersion>') }, [advisory]);
  expect(repo.json('check', '--staged')).toMatchObject({ status: 0, notices: ['App.csproj:null'] });
  expect(repo.change({ 'App.csproj': project(2) }, [advisory]).json('check', '--staged').status).toBe(1);

  repo.accept();
  repo.change({ 'App.csproj': project(3) }, [
    'App.csproj : warning NU1900: Error occurred while getting package vulnerability data',
  ]);
  expect(repo.json('check', '--staged').status).toBe(0);
  repo.pawl('baseline', '--accept', '--reason', 'all');
  expect(entriesOf(repo)).toEqual([expect.stringContaining('NU1903')]);
});

test('rules can be ignored or made notices', () => {
  const gates = { warnings: { ignore: ['sa1*'], notices: ['CA1822'] } };
  const repo = reported({}, [], { gates });
  repo.change(
    { 'a.cs': lines('a', 'b', 'c') },
    ['SA1200', 'CA1822', 'CS0168'].map((rule, index) => `a.cs(${index + 1},1): warning ${rule}: Hm.`),
  );
  expect(repo.json('check', '--staged')).toMatchObject({ blocking: ['a.cs:3'], notices: ['a.cs:2'] });
});

test.for([
  ['a teammate’s commit', { whole: false, focus: ['b.cs'] }, 1, true],
  ['a commit that upgrades', { whole: false, focus: ['b.cs', 'global.json'] }, 1, false],
  ['a pull request', { whole: true, focus: [] }, 1, false],
  ['a line of their own', { whole: false, focus: ['b.cs'] }, 2, undefined],
])('another SDK than the baseline’s, in %s', ([, run, line, excused]) => {
  const entries = new BaselineEntries(new SourceFile('b', formatBaseline([], { build: '.NET SDK 9.0.100' })));
  const diff = new Diff(
    new Map([['b.cs', printLines('old\n')]]),
    new Map([['b.cs', printLines('old\nnew\n')]]),
  );
  const found = { ...run, edition: 2, versions: { build: '.NET SDK 10.0.401' } };
  const blame = blameFor(
    { path: 'b.cs', line, tool: 'build' },
    found,
    { baseline: { entries }, outgrown: new Map() },
    diff,
  );
  expect(blame?.excused).toBe(excused);
  if (blame) expect(blame.remark).toMatch(/9\.0\.100.*10\.0\.401/);
});

test('what another version of a tool does not see is not taken for a fix unasked', () => {
  // A tool's version is that of the package with its program's name.
  const release = (version, said) => ({
    'node_modules/sh/package.json': { version },
    'node_modules/lint.sh': `echo '${said}'`,
  });
  const policy = { tools: { lint: { run: 'sh node_modules/lint.sh', format: 'gcc' } } };
  const repo = new Repo({
    '.gitignore': 'node_modules\n',
    'pawl.json': policy,
    'a.c': 'a\n',
    ...release('2.0.0', 'a.c:1:1: warning: hm [-Whm]'),
  });
  repo.accept();
  repo.stage({ 'b.c': 'b\n', ...release('1.0.0', '') });
  expect(repo.pawl('check', '--staged', '--tighten').status).toBe(0);
  expect(entriesOf(repo)).toHaveLength(1);
  for (const command of [['check', '--fail-on-stale'], ['baseline']])
    expect(repo.pawl(...command).stdout).toContain('made with sh 2.0.0 and this is sh 1.0.0');
});

test('of identical directives that moved, the new one is named', () => {
  const guarded = (call) => ['try {', '// @ts-ignore', call, '} catch {', 'return false;', '}'];
  const helper = (name, call) => [`function ${name}(value: any) {`, ...guarded(call), '}'];
  const filler = (name) =>
    Array.from({ length: 12 }, (_, index) => `export const ${name}${index} = ${index};`);
  const repo = new Repo({
    'a.ts': lines(
      ...filler('a'),
      ...guarded('probeHost(p.value);'),
      ...filler('b'),
      ...guarded('probePort(port);'),
    ),
  });
  repo.accept('--gate', 'suppressions');
  const old = [...helper('host', 'probeHost(value);'), ...helper('port', 'probePort(port);')];
  const fresh = helper('fresh', 'brandNew(s);');
  for (const [place, top] of Object.entries({
    'a.ts:3': [...fresh, ...old],
    'a.ts:19': [...old, ...fresh],
  })) {
    repo.stage({ 'a.ts': lines(...top, ...filler('a'), 'host(p.value);', ...filler('b'), 'port(1);') });
    expect(repo.json('check', '--staged', '--gate', 'suppressions').blocking).toEqual([place]);
  }
});
