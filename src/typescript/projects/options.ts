import { posix } from 'node:path';
import type { RawCompilerOptions } from 'typescript/proto';
import { ES2015, Module, Resolution } from '../compiler/option-values.js';

/** As a tsconfig is parsed: with the options that TypeScript 7 still reads but no longer obeys. */
type ParsedOptions = Omit<RawCompilerOptions, 'baseUrl'> & { baseUrl?: string | undefined };

/** Options under which TypeScript 7 resolves names as the project's own compiler does, whatever its age. */
export function modernOptions(parsed: ParsedOptions, oldCompiler: boolean): RawCompilerOptions {
  const { baseUrl: _baseUrl, ...options } = parsed;
  return {
    ...options,
    ...resolution(parsed, oldCompiler),
    paths: pathsOf(parsed),
    // Up to TypeScript 5, every installed @types package was loaded unless the tsconfig listed some.
    types: parsed.types ?? ['*'],
    strict: parsed.strict ?? !oldCompiler,
    target: parsed.target === undefined ? undefined : Math.max(parsed.target, ES2015),
    allowJs: true,
    // Each of these would make the compiler pass over files that it is asked about.
    checkJs: parsed.checkJs || undefined,
    skipLibCheck: false,
    noCheck: false,
    noResolve: false,
    traceResolution: false,
  };
}

function resolution({ module, moduleResolution }: ParsedOptions, oldCompiler: boolean): RawCompilerOptions {
  const followsNode = module !== undefined && module >= Module.Node16 && module <= Module.NodeNext;
  if (moduleResolution === undefined ? followsNode : moduleResolution >= Resolution.Node16) return {};
  const bundler = { module: Module.Preserve, moduleResolution: Resolution.Bundler };
  // `node` and `classic` are gone. They resolved like `bundler`, but knew nothing of "exports".
  const blind = moduleResolution !== undefined || (oldCompiler && module !== Module.Preserve);
  return blind ? { ...bundler, resolvePackageJsonExports: false } : bundler;
}

/** `baseUrl` is gone: it was where `paths` start from, and the last place to look for any name. */
function pathsOf({ paths, baseUrl }: ParsedOptions): RawCompilerOptions['paths'] {
  if (baseUrl === undefined) return paths;
  const rooted = (target: string): string =>
    /^(?:\w:)?\//.test(target) ? target : posix.join(baseUrl, target);
  return Object.fromEntries(
    Object.entries({ '*': [], ...paths }).map(([pattern, targets]) => [
      pattern,
      [...(targets ?? []), pattern].map(rooted),
    ]),
  );
}
