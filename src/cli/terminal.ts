import type { Host } from '../host.js';
import { painter, type Paint } from '../report/paint.js';
import { printable } from '../text/printable.js';

const PATIENCE_MS = 1500;

/** The process as commands see it. */
export interface Terminal extends Omit<Host, 'now'> {
  paint: Paint;
  /** Standard output, as given. */
  print(text: string): void;
  /** Standard error, a message made printable line by line. */
  warn(message: string): void;
}

export function processTerminal(): Terminal {
  const { env, stdout } = process;
  // A reader that stops early, such as `head`, is no failure.
  stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = 2;
  });
  const warn = (message: string): void => {
    process.stderr.write(`pawl: ${message.split('\n').map(printable).join('\n')}\n`);
  };
  return {
    cwd: process.cwd(),
    env,
    paint: painter(stdout.isTTY && !env['NO_COLOR'] && env['TERM'] !== 'dumb'),
    print: (text) => void stdout.write(text),
    warn,
    progress(activity) {
      const timer = setTimeout(() => warn(`${activity}…`), PATIENCE_MS).unref();
      return () => clearTimeout(timer);
    },
  };
}
