import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { writeDeclarations } from './declarations.js';
import { licenceNotices } from './licences.js';

const shared = { bundle: true, platform: 'node', target: 'node20.19', logLevel: 'warning' };

const importThroughLauncher = {
  name: 'import-through-launcher',
  setup: (bundler) =>
    bundler.onLoad({ filter: /src[\\/]import-installed\.ts$/ }, () => ({
      contents: 'export const importInstalled = launcherImport;',
    })),
};

rmSync('dist', { recursive: true, force: true });

// The command: one function for the launcher to call. Each module in it runs only when first imported.
const bundled = await build({
  ...shared,
  entryPoints: ['src/pawl.ts'],
  outfile: 'dist/command.cjs',
  format: 'cjs',
  mainFields: ['module', 'main'],
  plugins: [importThroughLauncher],
  define: { 'import.meta.url': 'launcherUrl' },
  banner: { js: '(function (require, launcherUrl, launcherImport) {' },
  footer: { js: '})' },
  minifyWhitespace: true,
  lineLimit: 200,
  legalComments: 'none',
  metafile: true,
});
const octokit = await build({
  ...shared,
  entryPoints: ['src/github/api/octokit.ts'],
  outfile: 'dist/octokit.js',
  format: 'esm',
  legalComments: 'none',
  metafile: true,
});
const inputs = [bundled, octokit].flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/LICENSES.txt', licenceNotices(inputs));

// esbuild escapes all but regular expressions. An ASCII file loads without decoding, in a tenth of the time.
const command = readFileSync('dist/command.cjs', 'utf8').replace(
  /[\u0080-\uffff]/g,
  (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
);
writeFileSync('dist/command.cjs', command);

const hash = createHash('sha256').update(command).digest('hex').slice(0, 16);
await build({
  ...shared,
  entryPoints: ['src/launcher.cts'],
  outfile: 'dist/pawl.cjs',
  format: 'cjs',
  define: { BUNDLE_HASH: JSON.stringify(hash) },
});

// The library.
await build({
  ...shared,
  entryPoints: ['src/index.ts'],
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  format: 'esm',
  splitting: true,
  packages: 'external',
});
writeDeclarations('dist');
