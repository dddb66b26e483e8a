#!/usr/bin/env node
// Runs the bundle from V8's code cache. Compiling it would be a fifth of a hook's time, and Node 20 has no
// compile cache of its own.
import fs = require('node:fs');
import path = require('node:path');
import url = require('node:url');
import vm = require('node:vm');

/** A hash of the bundle, filled in by the build. */
declare const BUNDLE_HASH: string;

const bundle = path.join(__dirname, 'command.cjs');
// Only what a run has compiled is cached, so each command keeps its own.
const command = /^[a-z]+$/.exec(process.argv[2] ?? '')?.[0] ?? 'other';
// Beside the code, so that whoever can write the one could write the other.
const cache = path.join(__dirname, '.cache', `${BUNDLE_HASH}-${process.version}-${process.arch}-${command}`);

/** The cache only saves time: a read-only installation works without it. */
function ignoringFailure<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

const cachedData = ignoringFailure(() => fs.readFileSync(cache));
const script = new vm.Script(fs.readFileSync(bundle, 'utf8'), { filename: bundle, cachedData });
if (!cachedData || script.cachedDataRejected) {
  process.once('exit', () =>
    ignoringFailure(() => {
      fs.mkdirSync(path.dirname(cache), { recursive: true });
      fs.writeFileSync(`${cache}.${process.pid}`, script.createCachedData(), { flush: true });
      fs.renameSync(`${cache}.${process.pid}`, cache);
    }),
  );
}
// Cached code cannot use import() itself.
(script.runInThisContext() as (...host: unknown[]) => void)(
  require,
  url.pathToFileURL(bundle).href,
  (name: string) => import(name),
);
