// A hook manager's settings, in whichever format the project chose.
import { parse as parseJson, type ParseError } from 'jsonc-parser';
import { parse as parseToml, stringify as writeToml } from 'smol-toml';
import { parse as parseYaml } from 'yaml';
import { messageOf, PawlError } from '../../../errors.js';
import { at } from '../../../logs/formats/json.js';
import { lineEndOf, readText, writeText } from '../../copy/files.js';
import type { Step } from '../../step.js';
import { readHookTable, setInHookTable } from './javascript.js';
import { setInJson } from './json.js';
import { nested } from './nested.js';
import { setInYaml } from './yaml.js';

interface Format {
  get(text: string, path: readonly string[]): unknown;
  set(text: string, path: readonly string[], value: unknown): string;
}

const JSON_FORMAT: Format = {
  get(text, path) {
    const errors: ParseError[] = [];
    const settings: unknown = parseJson(text, errors, { allowTrailingComma: true });
    if (errors.length > 0) throw new Error('is not valid JSON');
    return at(settings, ...path);
  },
  set: setInJson,
};
const YAML_FORMAT: Format = {
  get: (text, path) => at(parseYaml(text, { merge: true, logLevel: 'error' }), ...path),
  set: setInYaml,
};
const TOML_FORMAT: Format = {
  get: (text, path) => at(parseToml(text), ...path),
  set: (text, path, value) =>
    `${text.trimEnd()}${`\n\n${writeToml(nested(path, value)).trim()}\n`.replaceAll('\n', lineEndOf(text))}`,
};
const JAVASCRIPT_FORMAT: Format = { get: readHookTable, set: setInHookTable };

export class SettingsFile {
  #text: string;
  readonly #mark: string;
  readonly #format: Format;

  constructor(
    readonly root: string,
    readonly path: string,
  ) {
    const text = readText(root, path) ?? '';
    this.#mark = text.startsWith('\ufeff') ? '\ufeff' : '';
    this.#text = text.slice(this.#mark.length);
    this.#format = formatOf(path, this.#text);
  }

  get(...keys: string[]): unknown {
    return this.#naming(() => this.#format.get(this.#text, keys));
  }

  set(keys: readonly string[], value: unknown): void {
    this.#text = this.#naming(() => this.#format.set(this.#text, keys, value));
    // What is saved must still parse.
    this.get(...keys);
  }

  save(detail: string): Step {
    return writeText(this.root, this.path, this.#mark + this.#text, detail);
  }

  #naming<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw new PawlError(`${this.path}: ${messageOf(error).split('\n')[0]}`);
    }
  }
}

function formatOf(path: string, text: string): Format {
  if (/\.[cm]?js$/.test(path)) return JAVASCRIPT_FORMAT;
  if (path.endsWith('.toml')) return TOML_FORMAT;
  return /\.jsonc?$/.test(path) || /^\s*\{/.test(text) ? JSON_FORMAT : YAML_FORMAT;
}
