import { main } from './cli/main.js';
import { processTerminal } from './cli/terminal.js';
import { messageOf } from './errors.js';

let hasFailed = false;
const fail = (): void => {
  hasFailed = true;
  process.exitCode = 2;
};
const terminal = processTerminal(fail);

process.on('uncaughtException', (error) => {
  fail();
  terminal.warn(
    terminal.env['PAWL_DEBUG'] ? String(error.stack) : `failed unexpectedly: ${messageOf(error)}`,
  );
  // While tools run, something listens for this, and puts the user's files back before the end.
  if (!process.emit('SIGTERM')) process.exit();
});

// Should the event loop ever drain before a verdict, that must not read as a pass.
process.exitCode = 2;
void main(process.argv.slice(2), terminal).then((status) => {
  if (!hasFailed) process.exitCode = status;
});
