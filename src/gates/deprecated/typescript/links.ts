import { NAME } from './outline.js';

/** `to` may stand for whatever `from` does. */
export type Link = readonly [from: string, to: string];

const CLAUSE =
  /\b(?:import|export)\s[\w$\s,]{0,200}\{([^{}]*)\}|\b(?:const|let|var)\s*\{([^{}]*)\}\s*=\s*require\b/g;
const RENAME = new RegExp(String.raw`(${NAME})["']?(?:\s+as\s+|\s*:\s*)["']?(${NAME})`);
const DEFAULT_EXPORT = new RegExp(
  String.raw`\b(?:export\s+default\s+(?:(?:abstract|async|class|function|interface)\b[\s*]*){0,2}|exports?\s*=\s*)(?:${NAME}\.){0,9}(${NAME})`,
  'g',
);
const DEFAULT_IMPORT = new RegExp(
  String.raw`\bimport\s+(?:type\s+)?(?:\*\s*as\s+)?(${NAME})(?:\s*=\s*(?:${NAME}\.){1,9}(${NAME}))?|\b(?:const|let|var)\s+(${NAME})\s*=\s*require\([^()]{0,300}\)(?:\.(${NAME}))?`,
  'g',
);
const COMMONJS_EXPORT = new RegExp(
  String.raw`\bexports\.(${NAME})\s*=\s*(?:${NAME}\.){0,9}(${NAME})|\bexports\s*=\s*\{([^{}]*)\}`,
  'g',
);

/** The new names that imports and exports give to things. */
export function aliasLinks(code: string): Link[] {
  const links: Link[] = [];
  for (const clause of code.matchAll(CLAUSE)) links.push(...renamesIn(clause[1] ?? clause[2]!));
  for (const [, name] of code.matchAll(DEFAULT_EXPORT)) links.push([name!, 'default'], ['default', name!]);
  for (const [, imported, aliased, required, picked] of code.matchAll(DEFAULT_IMPORT))
    links.push([aliased ?? picked ?? 'default', imported ?? required!]);
  for (const [, exported, local, list] of code.matchAll(COMMONJS_EXPORT)) {
    if (list === undefined) links.push([local!, exported!]);
    else links.push(...renamesIn(list).map(([key, value]): Link => [value, key]));
  }
  return links;
}

function renamesIn(list: string): Link[] {
  if (!/\sas\s|:/.test(list)) return [];
  return list.split(',').flatMap((item) => {
    const rename = RENAME.exec(item);
    return rename ? [[rename[1]!, rename[2]!] as const] : [];
  });
}

const CONSTANT = new RegExp(String.raw`[=:](?<=(${NAME})\??\s?.)\s*(["'\x60])([\w$-]{1,200})\2`, 'g');

/** The names that hold a string, and so may stand for a property's name in brackets. */
export function keyLinks(code: string): Link[] {
  return [...code.matchAll(CONSTANT)].map((constant) => [constant[3]!, constant[1]!]);
}

// Read backwards from a name: `holder = a.name`, `holder: typeof name`, `holder<T> extends name`, `holder(): name`.
const HOLDER = new RegExp(
  String.raw`(?<=(?<![\w$])(${NAME})\s{0,9}(?:<[^;{}]{0,200}?>)?(?:\([^;{}()]{0,200}\))?[?!]?\s{0,40}(?:=|:|\sextends\s)(?:[\s|&(]|typeof\s|${NAME}(?:\.|\s?[|&,]\s(?=\w))){0,40})`,
  'y',
);
const DESTRUCTURED = new RegExp(String.raw`:\s*(${NAME})\s*[,}=]`, 'y');

/** The names that take over a value or type from the name at `start`. */
export function holdersOf(code: string, start: number, end: number): string[] {
  if (code[end] === '.' && !code.startsWith('.bind(', end)) return [];
  HOLDER.lastIndex = start;
  DESTRUCTURED.lastIndex = end;
  return [HOLDER.exec(code)?.[1], DESTRUCTURED.exec(code)?.[1]].filter((name) => name !== undefined);
}
