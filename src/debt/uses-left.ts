import { append, groupBy } from '../collections.js';
import { textFiles, type Snapshot } from '../git/snapshot.js';
import type { Observation } from '../ratchet/entry.js';
import { typesIn } from '../syntax/csharp-types.js';

interface Declaration {
  bomb: Observation;
  /** The name of the type that holds it, where that is known. */
  type: string | undefined;
  source: string;
}

/** For each bomb on a deprecated declaration, the number of `uses` that are its own. */
export async function countUsesLeft(
  bombs: readonly Observation[],
  uses: readonly Observation[],
  snapshot: Snapshot,
  toolsRan: boolean,
): Promise<Map<Observation, number>> {
  const counts = new Map<Observation, number>();
  const byPath = groupBy(bombs, ({ path }) => path!);
  const byName = new Map<string, Declaration[]>();
  for await (const file of textFiles(snapshot.read([...byPath.keys()]))) {
    const typeAt = file.path.endsWith('.cs') ? typesIn(file) : undefined;
    for (const bomb of byPath.get(file.path)!) {
      const { name, line, endLine } = bomb.declares!;
      const source = file.text.slice(file.offsetOf(line), file.offsetOf(endLine + 1));
      append(byName, name, { bomb, type: typeAt?.(file.offsetOf(line)).split('.').at(-1), source });
      // Where no compiler has spoken for the language, no uses found is not the same as none left.
      if (/\.(?:[cm]?[jt]sx?|vue|svelte)$/.test(file.path) || toolsRan) counts.set(bomb, 0);
    }
  }

  for (const use of uses) {
    const bomb = use.declaredAt ? declaredAt(use.declaredAt, byPath) : use.tool && namedBy(use, byName);
    if (bomb) counts.set(bomb, (counts.get(bomb) ?? 0) + 1);
  }
  return counts;
}

function declaredAt(
  { path, line }: { path: string; line: number },
  byPath: Map<string, Observation[]>,
): Observation | undefined {
  return byPath.get(path)?.find(({ declares }) => declares!.line <= line && line <= declares!.endLine);
}

/** Other compilers give only a name, such as `Client<T>.Send(string)`, and quote the deprecation's text. */
function namedBy(
  { member = '', message }: Observation,
  byName: Map<string, Declaration[]>,
): Observation | undefined {
  const [name = '', type] = member
    .replace(/[([].*|<[^.]*>/g, '')
    .split(/\.|::/)
    .reverse();
  const fitting = (byName.get(name) ?? []).filter((one) => !type || !one.type || one.type === type);
  const text = /: '(.{1,60})/.exec(message)?.[1]?.replace(/'$/, '');
  // Overloads share a name, and one that names no end has no bomb.
  const quoting = fitting.filter(
    ({ source }) => !text || source.includes(text) || !/\("[^"]*"[,)]/.test(source),
  );
  return quoting[0]?.bomb;
}
