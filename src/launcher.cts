#!/usr/bin/env node
// Runs the bundle from V8's code cache, since Node 20 has no compile cache of its own.
import fs = require('node:fs');
import path = require('node:path');
import url = require('node:url');
import vm = require('node:vm');

/** A hash of the bundle, filled in by the build. */
declare const BUNDLE_HASH: string;

if (Number.parseInt(process.versions.node, 10) < 20) {
  const remedy = 'For the hooks, name another with `git config pawl.node /path/to/node`.';
  fs.writeSync(
    2,
    `pawl: needs Node 20.19 or later, but ${process.execPath} is ${process.version}. ${remedy}\n`,
  );
  process.exit(2);
}

const bundle = path.join(__dirname, 'command.cjs');
// A cache holds what one run compiled, and costs by its size. So each command has its own, which is replaced
// once, by the first run that loads the TypeScript compiler or another outside module.
const command = /^[a-z]+$/.exec(process.argv[2] ?? '')?.[0] ?? 'other';
// Beside the code, so that whoever can write the one could write the other.
const lean = path.join(__dirname, '.cache', `${BUNDLE_HASH}-${process.version}-${process.arch}-${command}`);
const full = `${lean}-full`;
const found = [full, lean].find((cache) => fs.existsSync(cache));
let wanted = found ?? lean;

/** The cache only saves time: a read-only installation works without it. */
function ignoringFailure<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Cached code cannot use import() itself. */
function importInstalled(specifier: string): Promise<unknown> {
  wanted = full;
  return import(specifier);
}

const cachedData = found === undefined ? undefined : ignoringFailure(() => fs.readFileSync(found));
const script = new vm.Script(fs.readFileSync(bundle, 'latin1'), { filename: bundle, cachedData });
process.once('exit', () => {
  if (wanted === found && !script.cachedDataRejected) return;
  ignoringFailure(() => {
    fs.mkdirSync(path.dirname(wanted), { recursive: true });
    fs.writeFileSync(`${wanted}.${process.pid}`, script.createCachedData(), { flush: true });
    fs.renameSync(`${wanted}.${process.pid}`, wanted);
  });
});
(script.runInThisContext() as (...host: unknown[]) => void)(
  require,
  url.pathToFileURL(bundle).href,
  importInstalled,
);
