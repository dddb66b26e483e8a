import { chmodSync, cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { described, project } from '../dotnet/support.js';
import { entriesOf } from '../support/lint.ts';
import { missing } from '../support/programs.js';
import { Repo, scratchFolder } from '../support/repo.js';
import { hookOn, initialise } from './support.ts';

describe.skipIf(missing('dotnet'))('.NET', () => {
  test('a solution with no .gitignore is green once baselined, and its build stays in the commit hook', () => {
    const repo = new Repo({
      'All.slnx': '<Solution><Project Path="a/A.csproj" /></Solution>',
      'a/A.csproj': project(),
      'a/A.cs': 'class A { void M() { int old; } }\n',
    });
    expect(initialise(repo, '--budget', '0')).toMatch(/^ {2}guarded +deprecated, warnings: C# +dotnet$/m);
    repo.write({ 'a/B.cs': 'class B { void M() { int fresh; } }\n' }).git('add', 'a/B.cs');
    const result = repo.json('check', '--staged');
    expect([described(result), result.blocking]).toEqual([
      ['a/A.cs:1 warnings/CS0168', 'a/B.cs:1 warnings/CS0168'],
      ['a/B.cs:1'],
    ]);
  });

  test('a build that fails is not called guarded, and a second run adds it and its debt alone', () => {
    const repo = new Repo({
      '.gitignore': 'bin\nobj\n',
      'pawl.json': '{\n\t// Ours.\n\t"timeZone":   "UTC"\n}\n',
      'A.csproj': project(),
      'A.cs': 'class A { Missing m; }\n',
    });
    const failed = initialise(repo);
    expect(failed).toMatch(/^! not guarded +deprecated, warnings: C# [^]*CS0246/m);
    expect(failed).not.toContain('commits here are guarded');
    expect(repo.pawl('doctor').status).toBe(1);

    repo.commit({ 'A.cs': 'class A { void M() { int old; } }\n', 'new.py': 'import os  # noqa\n' });
    expect(initialise(repo)).toMatch(/updated pawl\.json \(added: dotnet\)[^]*commits here are guarded/);
    expect(repo.read('pawl.json')).toMatch(
      /^{\n\t\/\/ Ours\.\n\t"timeZone": {3}"UTC",\n\t"tools": {\n\t\t"dotnet"/,
    );
    expect(entriesOf(repo)).toEqual([expect.stringContaining('CS0168')]);

    repo.git('mv', 'A.csproj', 'B.csproj');
    const place = /pawl\.json:\d+: The tool "dotnet"/;
    expect(repo.pawl('doctor')).toMatchObject({ status: 1, stdout: expect.stringMatching(place) });
    expect(repo.pawl('check')).toMatchObject({ status: 2, output: expect.stringMatching(place) });
  });
});

// More than javac lists by default, and in a file before the one that changes.
const OLD = `class A { void f() {\n${Array.from({ length: 105 }, (_, n) => `int v${n} = new java.util.Date().getYear();\n`).join('')}}}\n`;
const JAVA = { '.gitignore': 'target\nbuild\n.gradle\n', 'src/main/java/A.java': OLD };

// These runs are too short to gain from the optimising compiler.
const BRIEF_JVM = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC';

function expectJavaGuarded(repo) {
  expect(initialise(repo)).toMatch(/^ {2}guarded +deprecated, warnings: Java/m);
  expect(entriesOf(repo).filter((entry) => entry.includes('getYear'))).toHaveLength(105);
  const use = 'class B {\n  int n = new java.util.Date().getMonth();\n}\n';
  expect(hookOn(repo, { 'src/test/java/B.java': use }).blocking).toEqual(['src/test/java/B.java:2']);
}

test.skipIf(missing('gradle'))('Gradle lists every deprecated use, through its wrapper', () => {
  const repo = new Repo({
    ...JAVA,
    'build.gradle': "apply plugin: 'java'\n",
    gradlew: `#!/bin/sh\nGRADLE_OPTS='${BRIEF_JVM}' exec gradle --offline --no-daemon "$@"\n`,
  });
  chmodSync(join(repo.root, 'gradlew'), 0o755);
  expectJavaGuarded(repo);
});

// Debian's packages of the plugins, so that nothing is downloaded.
const DEBIAN_PLUGINS = '/usr/share/maven-repo/org/apache/maven/plugins';
const hasPlugins = process.env.CI || existsSync(`${DEBIAN_PLUGINS}/maven-compiler-plugin`);

test.skipIf(missing('mvn') || !hasPlugins)('Maven lists every deprecated use', () => {
  const local = scratchFolder();
  cpSync('/usr/share/maven-repo', local, { recursive: true, dereference: true, filter: existsSync });
  const utils =
    '<dependency><groupId>org.codehaus.plexus</groupId><artifactId>plexus-utils</artifactId><version>2.x</version></dependency>';
  const plugins = ['clean', 'resources', 'compiler'].map((name) => {
    const version = readdirSync(`${DEBIAN_PLUGINS}/maven-${name}-plugin`)
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
      .at(-1);
    return `<plugin><artifactId>maven-${name}-plugin</artifactId><version>${version}</version><dependencies>${utils}</dependencies></plugin>`;
  });
  expectJavaGuarded(
    new Repo({
      ...JAVA,
      '.mvn/jvm.config': BRIEF_JVM,
      '.mvn/maven.config': `--offline\n-Dmaven.repo.local=${local}\n`,
      'pom.xml': `<project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>a</artifactId><version>1</version>
        <properties><maven.compiler.source>11</maven.compiler.source><maven.compiler.target>11</maven.compiler.target></properties>
        <build><plugins>${plugins.join('')}</plugins></build></project>`,
    }),
  );
});
