import { posix } from 'node:path';
import { SaxesParser } from 'saxes';
import { folderOf } from '../../files/folders.js';
import type { SourceFile } from '../../text/source-file.js';

/** A value that may name files. */
export interface Mention {
  /** The element that holds it, in lower case. */
  element: string;
  value: string;
  /** It is an item's `Include`. */
  includes?: boolean;
}

/** A target that MSBuild skips while its outputs are newer than its inputs. */
export interface Step {
  name: string;
  outputs: string;
  condition: string;
}

/** What a project, props or targets file says, whatever its conditions. Paths in it start from `/`, the root. */
export interface ProjectFile {
  properties: Mention[];
  /** Attributes and metadata. */
  mentions: Mention[];
  steps: Step[];
  /** The names of the SDKs that it uses. */
  sdks: string[];
  /** It is not sound XML, so anything may be missing. */
  unreadable: boolean;
}

const NAMES_NO_INPUT = /^(?:Condition|Remove|Exclude|Update|Link|LinkBase|Label|Name|Sdk|Version|xmlns)$/i;

const NAMES_A_PACKAGE = /^(?:package(?:reference|version)|globalpackagereference|using|internalsvisibleto)$/;

/** `stepRoot` is how a step's paths start in a build. */
export function readProjectFile({ path, text }: SourceFile, stepRoot = '$(PawlRoot)'): ProjectFile {
  const file: ProjectFile = { properties: [], mentions: [], steps: [], sdks: [], unreadable: false };
  const anchored = (value: string, root = '/'): string =>
    value
      .replace(/\$\(MSBuildThisFileDirectory\)/gi, () => `${root}${folderOf(path)}/`)
      .replace(/\$\(MSBuildThisFileName\)/gi, () => posix.parse(path).name);
  const open: string[] = [];
  const parser = new SaxesParser();
  parser.on('error', () => (file.unreadable = true));
  parser.on('opentag', ({ name, attributes }) => {
    const element = name.toLowerCase();
    open.push(element);
    const { Name, Inputs, Outputs, Condition = '', Sdk = element === 'sdk' ? Name : undefined } = attributes;
    for (const sdk of Sdk?.split(';') ?? []) file.sdks.push(sdk.split('/')[0]!.trim());
    if (element === 'target' && Name && Inputs && Outputs)
      file.steps.push({
        name: Name,
        outputs: anchored(Outputs, stepRoot),
        condition: anchored(Condition, stepRoot),
      });
    if (NAMES_A_PACKAGE.test(element)) return;
    for (const [key, value] of Object.entries(attributes))
      if (!NAMES_NO_INPUT.test(key))
        file.mentions.push({ element, value: anchored(value), includes: key === 'Include' });
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', (content) => {
    const element = open.at(-1);
    if (element === undefined || content.trim() === '' || /^(?:link|linkbase)$/.test(element)) return;
    const list = open.at(-2) === 'propertygroup' ? file.properties : file.mentions;
    list.push({ element, value: anchored(content.trim()) });
  });
  parser.write(text.trimStart()).close();
  return file;
}
