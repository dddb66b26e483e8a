import { isFormatName, type FormatName } from '../format-names.js';
import { cargo } from './cargo.js';
import { checkstyle } from './checkstyle.js';
import { eslint } from './eslint.js';
import type { Format } from './format.js';
import { gcc } from './gcc.js';
import { javac } from './javac.js';
import { biome } from './linters/biome.js';
import { cppcheck } from './linters/cppcheck.js';
import { flake8 } from './linters/flake8.js';
import { govet } from './linters/govet.js';
import { oxlint } from './linters/oxlint.js';
import { pylint } from './linters/pylint.js';
import { pyright } from './linters/pyright.js';
import { ruff } from './linters/ruff.js';
import { shellcheck } from './linters/shellcheck.js';
import { stylelint } from './linters/stylelint.js';
import { svelteCheck } from './linters/svelte-check.js';
import { msbuild } from './msbuild.js';
import { patternFormat } from './pattern.js';
import { rdjson } from './rdjson.js';
import { sarif } from './sarif.js';
import { tsc } from './tsc.js';

/** Formats that one linter alone writes. Each is known by what only it has. */
const linters = {
  biome,
  oxlint,
  stylelint,
  'svelte-check': svelteCheck,
  pyright,
  shellcheck,
  cppcheck,
  pylint,
  ruff,
  flake8,
  govet,
};

/** Where two formats can read the same line, detection takes the earlier one. */
export const formats: Record<FormatName, Format> = {
  ...linters,
  sarif,
  rdjson,
  checkstyle,
  tsc,
  javac,
  cargo,
  gcc,
  eslint,
  msbuild,
};

/** The other formats that a name stands for: those that the tool borrows, or that pass for this one. */
const KIN: Partial<Record<FormatName, readonly string[]>> = {
  gcc: Object.keys(linters),
  eslint: ['checkstyle', 'oxlint', 'stylelint'],
  rdjson: ['oxlint', 'biome'],
  oxlint: ['gcc', 'eslint', 'checkstyle', 'sarif'],
  biome: ['rdjson', 'checkstyle', 'sarif'],
  shellcheck: ['gcc', 'checkstyle'],
  cppcheck: ['gcc', 'sarif'],
  ruff: ['flake8', 'rdjson', 'sarif'],
  flake8: ['ruff'],
};

export function isLinter(format: string | undefined): boolean {
  return format !== undefined && Object.hasOwn(linters, format);
}

/** The formats that listen when a policy names this one, or none. */
export function formatsFor(format: string | undefined): [string, Format][] {
  if (format === undefined) return Object.entries(formats);
  if (!isFormatName(format)) return [['pattern', patternFormat(format)]];
  return Object.entries(formats).filter(([name]) => name === format || KIN[format]?.includes(name));
}
