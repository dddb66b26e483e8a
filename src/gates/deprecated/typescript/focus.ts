import { countBy } from '../../../collections.js';
import { textFiles } from '../../../git/snapshot.js';
import type { DeprecatedContext } from '../definition.js';
import { typescriptMembers } from '../member-name.js';
import { withoutComments } from '../../../typescript/outline.js';
import { isPolicy, isProjectFile, isScript } from '../../../typescript/paths.js';
import { TAG, taggedDeclarations } from './names/tags.js';

const RE_EXPORT = /\bexport\s+(?:type\s+)?(?:\*(?:\s*as\s+[\w$]+)?|\{([^{}]*)\})\s*from\s*['"]([^'"\n]*)/g;

/** Whether the staged change could put a finding in a file that it leaves alone. */
export async function reachesFurther({ settings, snapshot }: DeprecatedContext): Promise<boolean> {
  const change = snapshot.change!;
  const touched = [...change.touched];
  if (touched.some(isProjectFile)) return true;
  if (touched.some(isPolicy) && typescriptMembers(settings.members).length > 0) return true;

  const telling: [path: string, text: string][] = [];
  for await (const { path, text } of textFiles(snapshot.read(touched.filter(isScript))))
    if (text.includes(TAG) || reExports(text).length > 0) telling.push([path, text]);
  const earlier = new Map<string, string>();
  for await (const { path, text } of textFiles(change.readBefore(telling.map(([path]) => path))))
    earlier.set(path, text);
  return telling.some(([path, after]) => {
    const before = earlier.get(path) ?? '';
    return (
      exceeds(deprecations(after), deprecations(before)) ||
      // With an overload gone, its callers may fall to a deprecated one.
      exceeds(signatures(before, after), signatures(after, after)) ||
      exceeds(reExports(before), reExports(after))
    );
  });
}

/** Whether `some` holds anything more often than `others` does. */
function exceeds(some: readonly string[], others: readonly string[]): boolean {
  const allowed = countBy(others, (item) => item);
  return [...countBy(some, (item) => item)].some(([item, count]) => count > (allowed.get(item) ?? 0));
}

/** Each deprecated declaration's first line, with the name of what holds it. */
function deprecations(text: string): string[] {
  const holders = [...text.matchAll(/\b(?:class|interface|enum|namespace|type) [\w$]+/g)];
  let passed = 0;
  return taggedDeclarations(text).map(({ names, at }) => {
    while (passed < holders.length && holders[passed]!.index < at) passed++;
    return `${holders[passed - 1]?.[0]} ${names.join()} ${text.slice(at, at + 200).split('\n', 1)[0]}`;
  });
}

/** The lines of `text` that may declare an overload of something that `tagged` deprecates. */
function signatures(text: string, tagged: string): string[] {
  const names = new Set(
    taggedDeclarations(tagged).flatMap(({ names, isCallable }) =>
      isCallable ? (names[0] ?? ['constructor', 'new']) : [],
    ),
  );
  if (names.size === 0) return [];
  const heads = withoutComments(text).matchAll(/^[ \t]*(?:[a-z]+ ){0,4}([\w$]+) ?[(<][^;{]{0,2000};/gm);
  return [...heads].filter((head) => names.has(head[1]!)).map((head) => head[0].replace(/\s+/g, ''));
}

function reExports(text: string): string[] {
  return [...text.matchAll(RE_EXPORT)].flatMap(([, list = '*', module]) =>
    list.split(',').flatMap((item) => (item.trim() ? `${item.trim()} ${module}` : [])),
  );
}
