import { loneCommand } from '../shell/words.js';
import type { Tool } from './schema.js';

// Builds that take in whatever such files they find, tracked or not, and the commands that start them.
const BUILDS = [
  {
    format: 'msbuild',
    command: /\b(?:dotnet|msbuild)\b/i,
    sources: /\.(?:cs|vb|fs|razor|cshtml|xaml|props|targets|editorconfig|globalconfig)$/i,
  },
  { format: 'tsc', command: /\b(?:tsc|tsgo)\b/, sources: /\.[cm]?tsx?$/ },
  { format: 'javac', command: /\b(?:javac|mvnw?|gradlew?)\b/, sources: /\.(?:java|kt)$/ },
  { format: 'cargo', command: /\bcargo\b/, sources: /\.rs$/ },
  { format: 'gcc', command: /\b(?:gcc|clang|make|cmake|ninja)\b/, sources: /\.[ch](?:c|pp|xx)?$/ },
];
const SCRIPTS = /\.(?:[cm]?jsx?|vue|svelte|py|rb|go|php|swift|scala|dart|lua|sh|ps1|sql|s?css)$/i;

export function isSource(path: string): boolean {
  return SCRIPTS.test(path) || BUILDS.some(({ sources }) => sources.test(path));
}

/** Whether the tool would compile this file merely because it is there. */
export function isPickedUp({ format, run = '' }: Tool, path: string): boolean {
  return BUILDS.some(
    (build) => (build.format === format || build.command.test(run)) && build.sources.test(path),
  );
}

/** What a TypeScript project can import code from. */
export const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|mdx)$/;
export const TYPE_CHECKERS = /^(?:tsc|tsgo|vue-tsc)$/;
// None of their own ids is one that Pawl takes for a deprecated use.
const SCRIPT_LINTERS = /^(?:eslint|oxlint|biome|stylelint|svelte-check)$/;

/** `rules` are the ids that the policy adds to those which report a deprecated use. */
export function mayReportDeprecations({ format, run }: Tool, rules: readonly string[]): boolean {
  const kind = format ?? loneCommand(run)?.program ?? '';
  if (TYPE_CHECKERS.test(kind)) return rules.some((rule) => /^TS\d+$/.test(rule));
  return rules.length > 0 || !SCRIPT_LINTERS.test(kind);
}

export const NOT_THE_PRODUCT =
  /(?:^|\/)(?:\.pawl|\.husky|\.yarn|vendor|third[-_]?party|fixtures?|__fixtures__|testdata|templates?)\//i;
/** Folders whose projects are seldom installed or meant to pass. */
export const EXAMPLE = /(?:^|\/)(?:examples?|samples?|demos?)(?:\/|$)/i;
