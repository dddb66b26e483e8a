import { messageOf } from '../errors.js';
import { suggestion } from '../text/words.js';

export const FORMAT_NAMES = [
  'tsc',
  'msbuild',
  'javac',
  'cargo',
  'gcc',
  'eslint',
  'checkstyle',
  'sarif',
  'rdjson',
  'oxlint',
  'biome',
  'stylelint',
  'svelte-check',
  'pyright',
  'shellcheck',
  'cppcheck',
  'flake8',
  'pylint',
  'ruff',
  'govet',
] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];

export function isFormatName(format: string | undefined): format is FormatName {
  return FORMAT_NAMES.includes(format as FormatName);
}

/** Also takes `(?P<name>…)`, as patterns copied from Python or Go have it. */
export function compileFormat(source: string): RegExp {
  return new RegExp(source.replaceAll('(?P<', '(?<'));
}

/** What is wrong with a format as the user gave it, or null. */
export function formatFault(format: string): string | null {
  if (isFormatName(format)) return null;
  if (!/\(\?P?<(?:path|file|message)>/.test(format)) {
    return `expected one of ${FORMAT_NAMES.join(', ')}, or a regular expression with a named group "path" or "message".${suggestion(format, FORMAT_NAMES)}`;
  }
  try {
    compileFormat(format);
    return null;
  } catch (error) {
    return `expected a regular expression. ${messageOf(error)}`;
  }
}
