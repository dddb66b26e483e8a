import { NAME } from '../../../../typescript/outline.js';

/** `to` may stand for whatever `from` does. */
export type Link = readonly [from: string, to: string];

/** The name under which links know a module's `export =` or `module.exports =`. */
export const ASSIGNED_EXPORT = 'export=';

const CLAUSE =
  /\b(?:import|export)\s{0,9}(?:type\s{1,9})?(?:[\w$]{1,200}\s?,\s{0,9})?\{([^{}]*)\}|\b(?:const|let|var)\s*\{([^{}]*)\}\s*=\s*require\b/g;
const RENAME = new RegExp(String.raw`(${NAME})["']?(?:\s+as\s+|\s*:\s*)["']?(${NAME})`);
const WORDS = new RegExp(NAME, 'g');
const LAST_NAME = String.raw`(?:${NAME}\.){0,9}(${NAME})`;

/** Each pattern, with the link that a match makes from its groups. */
const FORMS: [RegExp, (first: string, second: string | undefined) => Link][] = [
  [
    pattern(
      String.raw`export\s+default\s+(?:(?:abstract|async|class|function|interface)\b[\s*]*){0,2}${LAST_NAME}`,
    ),
    (name) => [name, 'default'],
  ],
  [
    pattern(String.raw`exports?\s*=\s*(?:(?:async|class|function)\b[\s*]*){0,2}${LAST_NAME}`),
    (name) => [name, ASSIGNED_EXPORT],
  ],
  [pattern(String.raw`exports\.(${NAME})\s*=\s*${LAST_NAME}`), (exported, name) => [name!, exported]],
  [pattern(String.raw`import\s+(?:type\s+)?(${NAME})\s*(?:,|from\b)`), (name) => ['default', name]],
  [pattern(String.raw`import\s+(?:type\s+)?\*\s*as\s+(${NAME})`), (name) => [ASSIGNED_EXPORT, name]],
  [
    pattern(String.raw`(?:import|const|let|var)\s+(${NAME})\s*=\s*require\([^()]{0,300}\)(?:\.(${NAME}))?`),
    (name, picked) => [picked ?? ASSIGNED_EXPORT, name],
  ],
  [pattern(String.raw`import\s+(${NAME})\s*=\s*${LAST_NAME}`), (name, aliased) => [aliased!, name]],
];
const EXPORTED_OBJECT = /\bexports\s*=\s*\{([^{}]*)\}/g;

function pattern(source: string): RegExp {
  return new RegExp(String.raw`\b${source}`, 'g');
}

/** The new names that imports and exports give to things, and all the names between their braces. */
export function aliasesIn(code: string): { links: Link[]; listed: string[] } {
  const clauses = Array.from(code.matchAll(CLAUSE), (clause) => clause[1] ?? clause[2]!);
  const links = clauses.flatMap(renamesIn);
  for (const [form, link] of FORMS)
    for (const found of code.matchAll(form)) links.push(link(found[1]!, found[2]));
  for (const found of code.matchAll(EXPORTED_OBJECT))
    for (const [key, value] of renamesIn(found[1]!)) links.push([value, key]);
  return {
    links,
    listed:
      clauses
        .join()
        .replace(/\sas\s/g, ' ')
        .match(WORDS) ?? [],
  };
}

function renamesIn(list: string): Link[] {
  if (!/\sas\s|:/.test(list)) return [];
  return list.split(',').flatMap((item) => {
    const rename = RENAME.exec(item);
    return rename ? [[rename[1]!, rename[2]!] as const] : [];
  });
}

const CONSTANT = new RegExp(String.raw`(["'\x60])(?<=(${NAME})\??\s?[=:]\s{0,9}.)([\w$-]{1,200})\1`, 'g');

/** The names that hold a string, and so may stand for a property's name in brackets. */
export function keyLinks(code: string): Link[] {
  return Array.from(code.matchAll(CONSTANT), (constant) => [constant[3]!, constant[2]!]);
}
