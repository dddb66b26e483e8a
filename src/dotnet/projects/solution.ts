import { parse } from 'jsonc-parser';
import { folderOf } from '../../files/folders.js';
import { fromRoot } from '../../files/join-paths.js';
import { listAt, textAt } from '../../logs/formats/json.js';
import type { MsbuildFiles } from './sources.js';

/** A solution's projects, each with those that the solution says to build before it. */
export function readSolution(path: string, files: MsbuildFiles): Map<string, string[]> {
  const text = files.text(path);
  const find = (named: string): string[] =>
    files.find(fromRoot(folderOf(path), named.replaceAll('&amp;', '&')));
  const listed = /\.slnf$/i.test(path) ? inFilter(text) : /\.slnx$/i.test(path) ? inSlnx(text) : inSln(text);
  return new Map(
    listed.flatMap(({ named, after }) =>
      find(named).map((project) => [project, after.flatMap((other) => find(other))]),
    ),
  );
}

interface Listed {
  named: string;
  after: string[];
}

function inSln(text: string): Listed[] {
  const entries = [...text.matchAll(/^\s*Project\(.*?,\s*"(.*?)"\s*,\s*"(.*?)"([^]*?)^\s*EndProject\b/gm)];
  const byId = new Map(entries.map(([, named, id]) => [id!.toUpperCase(), named!]));
  return entries.map(([, named, , sections]) => ({
    named: named!,
    after: (sections!.match(/\{[\w-]+\}/g) ?? []).flatMap((id) => byId.get(id.toUpperCase()) ?? []),
  }));
}

function inSlnx(text: string): Listed[] {
  const values = (part: string, attribute: RegExp): string[] =>
    [...part.matchAll(attribute)].map((found) => found[2]!);
  return text
    .split(/<Project\b/)
    .slice(1)
    .map((part) => ({
      named: values(part, /\bPath\s*=\s*(["'])(.*?)\1/g)[0] ?? '',
      after: values(part, /<BuildDependency\s+Project\s*=\s*(["'])(.*?)\1/g),
    }));
}

function inFilter(text: string): Listed[] {
  const filter: unknown = parse(text);
  const folder = folderOf(fromRoot('', textAt(filter, 'solution', 'path') ?? ''));
  return listAt(filter, 'solution', 'projects').map((named) => ({
    named: fromRoot(folder, String(named)),
    after: [],
  }));
}
