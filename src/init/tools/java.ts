import { folderOf } from '../../files/folders.js';
import { fromRoot } from '../../files/join-paths.js';
import { outermost } from './paths.js';
import { runningIn, type Proposal } from './proposal.js';
import type { Survey } from './survey.js';

// javac stops listing at 100.
const UNCAPPED = ['-Xmaxwarns', '1000000'];

const GRADLE_SCRIPT = 'gradle/pawl.init.gradle';
const GRADLE_SCRIPT_TEXT = `// For Pawl's runs only: has javac list every warning, and names a task that compiles all the code.
allprojects {
    tasks.withType(JavaCompile) { task ->
        task.doFirst { task.options.compilerArgs += ['-Xlint:deprecation', '${UNCAPPED.join("', '")}'] }
    }
    task('pawlCompile').dependsOn(tasks.withType(JavaCompile))
}
`;

/** A full compilation for each outermost build: neither Maven nor Gradle repeats a warning of a step it skips. */
export function suggestJava(survey: Survey): void {
  const builds = survey.find(/(?:^|\/)(?:pom\.xml|(?:settings|build)\.gradle(?:\.kts)?)$/);
  for (const folder of outermost(builds.map(folderOf))) {
    const sources = survey.find(/\.(?:java|kt)$/, folder);
    if (sources.length === 0) continue;
    const manifests = builds.filter((path) => folderOf(path) === folder);
    // In quotes, cmd.exe takes the path too, and finds the batch file of that name.
    const launcher = (program: string): string =>
      survey.files.includes(fromRoot(folder, `${program}w`)) ? `"./${program}w"` : program;
    const pom = manifests.find((path) => path.endsWith('pom.xml'));
    const target = pom ?? manifests.at(-1)!;
    const common = { format: 'javac', ...runningIn(folder), project: target };
    const specific: Pick<Proposal, 'program' | 'tool' | 'support'> = pom
      ? {
          program: 'mvn',
          tool: {
            run: `${launcher('mvn')} --batch-mode clean test-compile ${['showWarnings', 'showDeprecation', 'fork'].map((name) => `-Dmaven.compiler.${name}=true`).join(' ')}`,
            // Maven takes javac's options from the pom alone, but a forked javac also reads them here.
            env: { JDK_JAVAC_OPTIONS: UNCAPPED.join(' ') },
            ...common,
          },
        }
      : {
          program: 'gradle',
          support: { path: fromRoot(folder, GRADLE_SCRIPT), text: GRADLE_SCRIPT_TEXT },
          tool: {
            run: `${launcher('gradle')} --init-script ${GRADLE_SCRIPT} --console plain --rerun-tasks pawlCompile`,
            ...common,
          },
        };
    survey.proposals.push({ label: folder, folder, target, sources, ...specific });
  }
}
