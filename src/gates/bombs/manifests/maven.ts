import { posix } from 'node:path';
import type { Manifest, Tree } from './manifest.js';
import { elementsOf, type Element } from './xml.js';

const JAVA_PROPERTIES = [
  'maven.compiler.release',
  'maven.compiler.target',
  'maven.compiler.source',
  'java.version',
];

/** A pom.xml, with the properties and managed versions of its parents in the folders above. */
export function readPom(folder: string, tree: Tree): Manifest | undefined {
  const own = tree.at(posix.join(folder, 'pom.xml'));
  if (!own) return undefined;
  const childOfProject = (elements: Element[], name: string): Element | undefined =>
    elements.find((element) => element.name === name && element.parent === elements[0]);
  const chain = [elementsOf(own)];
  for (const above of tree.above(own.path, 'pom.xml').slice(1).map(elementsOf)) {
    const wanted = childOfProject(chain[0]!, 'parent')?.values.get('artifactid');
    if (wanted !== undefined && wanted === above[0]?.values.get('artifactid')) chain.unshift(above);
  }
  const elements = chain.flat();
  const properties = new Map(
    elements
      .filter(({ parent }) => parent?.name === 'properties' && parent.parent?.name === 'project')
      .map(({ name, text }) => [name, text.trim()]),
  );
  const expand = (text: string | undefined, depth = 0): string | undefined =>
    text
      ?.replace(
        /\$\{([\w.-]+)\}/g,
        (all, name: string) =>
          (depth < 3 ? expand(properties.get(name.toLowerCase()), depth + 1) : undefined) ?? all,
      )
      .slice(0, 200);

  const dependencies = new Map<string, string | undefined>();
  for (const { name, values } of elements) {
    const id = name === 'dependency' ? values.get('artifactid')?.toLowerCase() : undefined;
    if (id !== undefined) dependencies.set(id, expand(values.get('version')) ?? dependencies.get(id));
  }
  const project = chain.at(-1)!;
  const version =
    project[0]!.values.get('version') ?? childOfProject(project, 'parent')?.values.get('version');
  // Java 8 was called 1.8.
  const java = expand(JAVA_PROPERTIES.map((name) => properties.get(name)).find(Boolean))?.replace(/^1\./, '');
  return {
    path: own.path,
    name: project[0]!.values.get('artifactid'),
    version: { value: expand(version), source: own.path },
    dependencies,
    engines: new Map(java === undefined ? [] : [['java', java]]),
  };
}
