import type { Policy } from '../../../policy/schema.js';
import type { Tree } from './tree.js';

const USUAL_JDK = 21;
/** It still compiles for Java 8, and runs the Maven and Gradle of recent years. */
const OLDEST_JDK = 17;

/** The inputs of actions/setup-java, or null where no tool needs a JDK. */
export function javaOf(tree: Tree, policy: Policy): Record<string, string | number> | null {
  const tool = Object.values(policy.tools).find(({ run = '' }) => /\b(?:mvnw?|gradlew?|javac)\b/.test(run));
  if (!tool) return null;
  const first = (pattern: RegExp, ...names: string[]): number => {
    const texts = tree.above(tool.cwd ?? '', ...names).map((path) => tree.text(path));
    return Number(texts.map((text) => pattern.exec(text)?.[1]).find(Boolean));
  };
  const scripts = ['pom.xml', 'build.gradle', 'build.gradle.kts'];
  const pinned =
    first(/^\D*(?:1\.)?(\d+)/, '.java-version') ||
    first(/^java[ =]\D*(\d+)/m, '.tool-versions', '.sdkmanrc') ||
    first(/(?:JavaLanguageVersion\.of|jvmToolchain)\((\d+)/, ...scripts);
  const level = first(
    /(?:<(?:java\.version|(?:maven\.compiler\.)?(?:release|target))>|Compatibility\D{1,30})(?:1[._])?(\d+)/,
    ...scripts,
  );
  const cache = /\bgradle/.test(tool.run!) ? 'gradle' : /\bmvn/.test(tool.run!) ? 'maven' : undefined;
  return {
    distribution: 'temurin',
    'java-version': pinned || Math.max(level || USUAL_JDK, OLDEST_JDK),
    ...(cache && { cache }),
  };
}
