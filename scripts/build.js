import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import { writeDeclarations } from './declarations.js';

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: { pawl: 'src/pawl.ts', index: 'src/index.ts' },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  // Loaded on demand from node_modules: too heavy to bundle, or they look for files beside themselves.
  external: ['typescript', 'octokit', 'husky', 'lint-staged'],
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
  logLevel: 'warning',
});
writeDeclarations('dist');
