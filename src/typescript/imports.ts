import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import type { StringLiteral } from 'typescript/ast';
import { ModuleKind, type Project } from 'typescript/async';
import { append, once, remember } from '../collections.js';
import { folderOf } from '../files/folders.js';
import { isJavaScript } from './paths.js';
import type { Sources } from './projects/sources.js';
import { specifiersIn } from './specifiers.js';
import type { Trees } from './compiler/trees.js';

const ASSET =
  /[?!]|\.(?:css|s[ac]ss|less|styl|svg|png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[ot]tf|eot|mp[34]|webm|wav|ogg|pdf|html?|mdx?|txt|csv|json5?|ya?ml|toml|xml|g(?:raph)?ql|wasm|node|vue|svelte|astro)$/;

/** An import that leads to no types: to nothing at all, or to a package's bare JavaScript. */
export interface BlindImport {
  file: string;
  specifier: string;
  /** Counted from 1. Null when the import resolves, though not to types. */
  place: { line: number; column: number } | null;
}

export interface ImportGraph {
  blind: BlindImport[];
  /** The given files, and all that import them at any remove. */
  dependents: (files: readonly string[]) => Set<string>;
}

/** Follows imports from the judged files through the repository's own. `files` are all of the program's. */
export async function traceImports(
  project: Project,
  treeOf: Trees,
  sources: Sources,
  files: ReadonlySet<string>,
  judged: readonly string[],
): Promise<ImportGraph> {
  const own = new Set([...files].filter((file) => sources.pathOf(file) !== null && !file.endsWith('.json')));
  const importers = new Map<string, string[]>();
  const blind: BlindImport[] = [];
  const resolve = resolver(project, treeOf);
  const reached = new Set(judged);
  for (let fresh = judged; fresh.length > 0;) {
    const imports = fresh.flatMap((file) =>
      [...specifiersIn(sources.text(file) ?? '')]
        .filter((specifier) => !ASSET.test(specifier))
        .map((specifier) => ({ file, specifier })),
    );
    const targets = await Promise.all(
      imports.map(
        async ({ file, specifier }) => obviousTarget(file, specifier, own) ?? resolve(file, specifier),
      ),
    );
    const known = reached.size;
    for (const [index, target] of targets.entries()) {
      if (typeof target === 'object') blind.push({ ...imports[index]!, ...target });
      else if (target !== undefined && own.has(target)) {
        append(importers, target, imports[index]!.file);
        reached.add(target);
      } else if (target !== undefined && isJavaScript(target))
        blind.push({ ...imports[index]!, place: null });
    }
    fresh = [...reached].slice(known);
  }
  return {
    blind,
    dependents(some) {
      const all = new Set(some);
      for (const file of all) for (const importer of importers.get(file) ?? []) all.add(importer);
      return all;
    },
  };
}

/** Most imports name a file beside them, which is not worth a question to the compiler. */
function obviousTarget(file: string, specifier: string, files: ReadonlySet<string>): string | undefined {
  if (!specifier.startsWith('.')) return undefined;
  const base = posix.join(folderOf(file), specifier).replace(/\.js$/, '');
  return ['.ts', '.tsx', '.js', '/index.ts'].map((ending) => base + ending).find((name) => files.has(name));
}

const MODES = [ModuleKind.ESNext, ModuleKind.CommonJS, ModuleKind.None];

/** A file's name; nothing for a declared module or for what is no import after all; or the place of a failure. */
type Resolution = string | undefined | Pick<BlindImport, 'place'>;

function resolver(
  { program, checker }: Project,
  treeOf: Trees,
): (file: string, specifier: string) => Promise<Resolution> {
  const ambient = once(async () => new Set((await checker.getAmbientModules()).map(({ name }) => name)));
  const byFolder = new Map<string, Promise<string | undefined>>();
  return async (file, specifier) => {
    if (isBuiltin(specifier) && (await ambient()).has(`"${specifier}"`)) return undefined;
    const ask = async (): Promise<string | undefined> => {
      for (const mode of MODES) {
        const module = await program.getResolvedModule(file, specifier, mode);
        if (module) return module.resolvedFileName;
      }
      return undefined;
    };
    const key = `${folderOf(file)}\0${specifier}`;
    // The neighbour that asked first may have had the name in a comment only.
    const resolved = byFolder.has(key)
      ? ((await byFolder.get(key)) ?? (await ask()))
      : await remember(byFolder, key, ask);
    if (resolved) return resolved;

    const tree = await treeOf(file);
    const literal = tree?.imports.find((node) => (node as StringLiteral).text === specifier);
    if (!tree || !literal || (await checker.getSymbolAtLocation(literal))) return undefined;
    if (isBuiltin(specifier)) return { place: null };
    const { line, character } = tree.getLineAndCharacterOfPosition(literal.getStart());
    return { place: { line: line + 1, column: character + 1 } };
  };
}
