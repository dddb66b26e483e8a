import type { Project, Symbol } from 'typescript/async';
import type { CompilerOptions } from 'typescript/proto';
import type { Channel } from '../../../../typescript/compiler/channel.js';
import { Module } from '../../../../typescript/compiler/option-values.js';
import type { Plan } from '../../../../typescript/projects/programs.js';
import type { Sources } from '../../../../typescript/projects/sources.js';

const ENDINGS = ['', '/index'].flatMap((index) =>
  ['.ts', '.tsx', '.d.ts', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'].map(
    (extension) => index + extension,
  ),
);

/** The files that `module` resolves to as a package or an alias. There are two if `require` gets its own. */
export async function resolvePackage(
  channel: Channel,
  { program, folder }: Plan,
  module: string,
): Promise<string[]> {
  if (module.startsWith('.')) return [];
  const resolver = await channel.call('createModuleResolver', {
    compilerOptions: program.compilerOptions as CompilerOptions,
  });
  const results = await Promise.all(
    [Module.ESNext, Module.CommonJS].map((resolutionMode) =>
      channel.call('resolveModuleName', {
        resolver,
        moduleName: module,
        containingDirectory: folder,
        resolutionMode,
      }),
    ),
  );
  return [...new Set(results.flatMap(({ resolvedModule }) => resolvedModule?.resolvedFileName ?? []))];
}

/** The program's files that `module` names as a path: one file, or with `orBelow` all in a folder. */
export function filesAtPath(
  sources: Sources,
  files: ReadonlySet<string>,
  module: string,
  orBelow: boolean,
): string[] {
  const base = sources.scriptAt(module.replace(/^\.\/|\/$/g, ''));
  const file = [base, ...ENDINGS.map((ending) => base + ending), base.replace(/js(x?)$/, 'ts$1')].find(
    (name) => files.has(name),
  );
  const isFile = file !== undefined && !file.startsWith(`${base}/`);
  if (orBelow && !isFile) return [...files].filter((name) => name.startsWith(`${base}/`));
  return file === undefined ? [] : [file];
}

/** As `declare module 'name'` declares it. Node's own modules go by two names. */
export async function ambientModules({ checker }: Project, module: string): Promise<Symbol[]> {
  const names = [`"${module}"`, `"node:${module}"`];
  return (await checker.getAmbientModules()).filter(({ name }) => names.includes(name));
}
