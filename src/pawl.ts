import { main } from './cli/main.js';
import { processTerminal } from './cli/terminal.js';

// Should the event loop ever drain before a verdict, that must not read as a pass.
process.exitCode = 2;
void main(process.argv.slice(2), processTerminal()).then((status) => {
  process.exitCode = status;
});
