import { describe, expect, test } from 'vitest';
import { isDeprecation } from '../../src/logs/deprecation.js';
import { described, IGNORED, project } from '../dotnet/support.js';
import { missing } from '../support/programs.js';
import { Repo } from '../support/repo.js';

const API = `using System;
public class Api : System.Collections.IEnumerable {
  [Obsolete("Pass a timeout.")] public void Send(string a) { }
  public void Send(string a, int timeout = 0, bool retry = false) { }
  [Obsolete] public void Bare() { }
  [Obsolete("No.", DiagnosticId = "SHOP001")] public void Custom() { }
  [Obsolete("Shim.")] public void Shim() { Bare(); Send("a"); }
  [Obsolete("Use Put.")] public void Add(int item) { }
  public System.Collections.IEnumerator GetEnumerator() => null;
#if !DEBUG
  [Obsolete("Debug only.", true)]
#endif
  public void Dump() { }
  [System.Diagnostics.CodeAnalysis.Experimental("SHOP900")] public void Preview() { }
}
public class Namesake { public void Bare() { } }`;

const USES = `class Uses { void M(Api api) {
  api.Send("a");
  api.Send("a", retry: true); new Namesake().Bare();
  api.Bare();
  api.Custom();
  _ = new Api { 1 };
  _ = new System.Net.WebClient();
#pragma warning disable 618 // The compatibility layer.
  api.Send("b");
#pragma warning restore 618
  api.Dump();
  int unused;
} }`;

const FOUND = [
  'Uses.cs:2 deprecated/CS0618',
  'Uses.cs:4 deprecated/CS0612',
  'Uses.cs:5 deprecated/SHOP001',
  'Uses.cs:6 deprecated/CS1062',
  'Uses.cs:7 deprecated/SYSLIB0014',
  'Uses.cs:12 warnings/CS0168',
];
const TOOL_GATES = ['--gate', 'deprecated', '--gate', 'warnings'];
const building = (run) => ({ 'pawl.json': { tools: { build: { run, format: 'msbuild' } } } });

describe.skipIf(missing('dotnet'))('C# and VB', () => {
  test('obsolete uses belong to the deprecated gate, once, in any language', () => {
    const repo = new Repo({ ...IGNORED, 'A.csproj': project(), 'Api.cs': API, 'Uses.cs': USES });
    const result = repo.write(building('dotnet build')).json('check', ...TOOL_GATES);
    expect(described(result)).toEqual(FOUND);
    expect(result.findings[0]).toMatchObject({ member: 'Api.Send(string)', tool: 'build' });

    const japanese = repo.write(building('dotnet build -p:PreferredUILang=ja')).json('check', ...TOOL_GATES);
    expect(japanese.findings[2].message).toContain('旧形式');
    expect(described(japanese)).toEqual(FOUND);
  });

  test('error-level uses are rejected and never baselined', () => {
    const repo = new Repo({
      ...IGNORED,
      ...building('dotnet build -c Release'),
      'A.csproj': project(),
      'Api.cs': API,
      'Uses.cs': 'class Uses { void M(Api api) {\n api.Dump();\n api.Preview();\n} }',
    });
    const result = repo.json('check', ...TOOL_GATES);
    expect([result.status, described(result)]).toEqual([
      1,
      ['Uses.cs:2 deprecated/CS0619', 'Uses.cs:3 deprecated/SHOP900'],
    ]);
    repo.pawl('baseline', '--accept', '--reason', 'try');
    expect(repo.read('pawl.baseline')).not.toContain('Uses.cs');
    // The build stopped, and this gate has no finding to show for it.
    expect(repo.json('check', '--gate', 'warnings').status).toBe(2);
  });

  test("the policy's members are found in both languages, with no edit to a project", () => {
    const members = [
      {
        name: 'M:System.Console.WriteLine(System.String)',
        message: 'Use the logger.',
        allowIn: ['Lib/Log.cs'],
      },
      { name: 'T:System.Collections.ArrayList', message: 'Use List<T>.', removeBy: '2020-01-01' },
      { name: 'N:System.Xml', message: 'Use JSON.' },
    ];
    const repo = new Repo({
      ...IGNORED,
      'pawl.json': { gates: { deprecated: { members } }, tools: { build: { run: 'dotnet build App' } } },
      'Lib/Lib.csproj': project(
        '<TreatWarningsAsErrors>true</TreatWarningsAsErrors><RunAnalyzers>false</RunAnalyzers>',
      ),
      'Lib/Log.cs':
        'public class Log { [System.Obsolete] public static void Old() => System.Console.WriteLine("a"); }',
      'Lib/L.cs': `class L { void M() {
        System.Console.WriteLine("a");
        System.Console.WriteLine(1);
        _ = new System.Xml.XmlDocument();
      } }`,
      'App/App.vbproj': project('', ['../Lib/Lib.csproj']),
      'App/A.vb':
        'Module A\n Sub M()\n  Log.Old()\n  Dim list = New System.Collections.ArrayList()\n End Sub\nEnd Module\n',
    });
    repo.commit();
    repo.pawl('baseline', '--accept', '--reason', 'legacy');
    const result = repo.json('check');
    expect(
      result.findings.map(({ path, line, member, status }) => `${path}:${line} ${member} ${status}`),
    ).toEqual([
      'App/A.vb:3 Public Shared Overloads Sub Old() baselined',
      'App/A.vb:4 T:System.Collections.ArrayList blocking',
      'Lib/L.cs:2 M:System.Console.WriteLine(System.String) baselined',
      'Lib/L.cs:4 N:System.Xml baselined',
    ]);
    expect(repo.git('status', '--short')).toBe('?? pawl.baseline');
  });
});

test('.NET members that no build looks for get a notice', () => {
  const members = [{ name: 'T:System.Console', message: 'No.' }];
  const repo = new Repo({ 'pawl.json': { gates: { deprecated: { members } } } });
  expect(repo.json('check').findings).toMatchObject([{ rule: 'members-unchecked', status: 'notice' }]);
});

test.each([
  ['"A.B()" ist veraltet: "x"', true],
  ["'A.B()' est obsolète : 'x'", true],
  ["'Element „A.B()” jest przestarzały", true],
  ['A.B() je zastaralá: x.', true],
  ['“A.B()”已过时:“x”', true],
  ["'A.B()'은(는) 사용되지 않습니다. 'x'", true],
  ['Do not forget to remove this code, which is obsolete.', false],
])('a custom id that says %s is a deprecation: %s', (message, expected) => {
  expect(isDeprecation({ rule: 'SHOP001', path: 'A.cs', message })).toBe(expected);
});
