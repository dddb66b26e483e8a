import { SaxesParser } from 'saxes';
import { messageOf, PawlError } from '../../../errors.js';
import type { SourceFile } from '../../../text/source-file.js';
import type { Manifest } from './manifest.js';

interface Element {
  /** In lower case, as are the keys of `values`: MSBuild ignores case. */
  name: string;
  parent: Element | undefined;
  text: string;
  /** Its attributes, and the text of its children. */
  values: Map<string, string>;
}

const VERSION_PROPERTIES = ['packageversion', 'version', 'versionprefix', 'assemblyversion'];

/** `files` are in the order MSBuild reads them. Conditions and imports are not evaluated. */
export function readProject(path: string, files: readonly SourceFile[]): Manifest {
  const elements = files.flatMap(elementsOf);
  const properties = new Map<string, string>();
  const expand = (text: string | undefined): string | undefined =>
    text
      ?.replace(/\$\(([\w.-]+)\)/g, (all, name: string) => properties.get(name.toLowerCase()) ?? all)
      .slice(0, 200);
  for (const { name, parent, text } of elements)
    if (parent?.name === 'propertygroup') properties.set(name, expand(text.trim())!);

  const central = new Map<string, string | undefined>();
  const dependencies = new Map<string, string | undefined>();
  for (const { name, values } of elements) {
    const version = expand(values.get('versionoverride') ?? values.get('version'));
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
  const version = VERSION_PROPERTIES.map((name) => properties.get(name)).find(Boolean);
  return { path, version, dependencies, engines: new Map() };
}

function elementsOf({ path, text }: SourceFile): Element[] {
  const elements: Element[] = [];
  let current: Element | undefined;
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const values = new Map(Object.entries(attributes).map(([key, value]) => [key.toLowerCase(), value]));
    elements.push((current = { name: name.toLowerCase(), parent: current, text: '', values }));
  });
  parser.on('text', (content) => {
    if (current) current.text += content;
  });
  parser.on('closetag', () => {
    current!.parent?.values.set(current!.name, current!.text.trim());
    current = current!.parent;
  });
  try {
    parser.write(text).close();
  } catch (error) {
    throw new PawlError(`${path}: a bomb depends on this file, but it is not valid XML: ${messageOf(error)}`);
  }
  return elements;
}
