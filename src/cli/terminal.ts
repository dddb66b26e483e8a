import { once } from '../collections.js';
import type { Host } from '../host.js';
import { inDotnetWords, isDotnetTool } from '../invocation.js';
import { painter, type Paint } from '../report/paint.js';
import { printable } from '../text/printable.js';

const PATIENCE_MS = 1500;

/** The process as commands see it. */
export interface Terminal extends Omit<Host, 'now'> {
  paint: Paint;
  /** Standard output, as given but for the name of Pawl's command. */
  print(text: string): void;
  /** Standard error, a message made printable line by line. */
  warn(message: string): void;
}

/** `onLostOutput` is told when the result could not be written, as on a full disk. */
export function processTerminal(onLostOutput: () => void): Terminal {
  const { env, stdout } = process;
  // A reader that stops early, such as `head`, is no failure.
  stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') onLostOutput();
  });
  // Nobody may be left to read a message, and that must not end a run which has files to put back.
  const stderr = once(() => process.stderr.on('error', () => {}));
  const worded = isDotnetTool() ? inDotnetWords : (text: string): string => text;
  const warn = (message: string): void => {
    stderr().write(`pawl: ${worded(message).split('\n').map(printable).join('\n')}\n`);
  };
  return {
    cwd: process.cwd(),
    env,
    paint: painter(stdout.isTTY && !env['NO_COLOR'] && env['TERM'] !== 'dumb'),
    print: (text) => void stdout.write(worded(text)),
    warn,
    progress(activity) {
      const timer = setTimeout(() => warn(`${activity}…`), PATIENCE_MS).unref();
      return () => clearTimeout(timer);
    },
  };
}
