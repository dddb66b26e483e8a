import * as fs from 'node:fs';
import * as module from 'node:module';
import { totalmem } from 'node:os';
import * as path from 'node:path';
import * as url from 'node:url';
import { messageOf, PawlError } from '../../errors.js';
import type { Host } from '../../host.js';
import { importInstalled } from '../../import-installed.js';
import { Channel } from './channel.js';

/** Starts Pawl's own copy of the native compiler. The project's version plays no part. */
export async function startCompiler(root: string, host: Host): Promise<Channel> {
  const executable = await findExecutable();
  const caseSensitive = process.platform !== 'win32' && !fs.existsSync(executable.toUpperCase());
  const args = ['--api', '--async', '--cwd', root, `--useCaseSensitiveFileNames=${caseSensitive}`];
  // A process this short-lived gains little from collecting garbage, until memory runs short.
  const memory = {
    GOGC: '400',
    GOMEMLIMIT: String(Math.floor(Math.min(totalmem(), process.constrainedMemory() || Infinity) / 3)),
  };
  return new Channel(executable, args, { ...memory, ...host.env });
}

async function findExecutable(): Promise<string> {
  try {
    const manifest = module.createRequire(import.meta.url).resolve('typescript/package.json');
    const finder = new URL('lib/getExePath.js', url.pathToFileURL(manifest));
    const { default: find } = (await importInstalled(finder.href)) as {
      default: (modules: object) => string;
    };
    return find({ fs, module, path, url });
  } catch (error) {
    throw new PawlError(
      `The TypeScript compiler that Pawl depends on is missing. Install Pawl again, with optional dependencies. ${messageOf(error)}`,
    );
  }
}
