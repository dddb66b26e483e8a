import type { Health } from '../init/health.js';
import { printable } from '../text/printable.js';
import { plural } from '../text/words.js';
import type { Terminal } from './terminal.js';

const LABELS = { guarded: '  guarded    ', off: '  not guarded', broken: '! not guarded' };
const MAX_SUBJECT_WIDTH = 40;

/** Prints the table and the closing line. Returns whether all is well. */
export function printHealth(terminal: Terminal, rows: readonly Health[], closing = ''): boolean {
  const width = Math.min(MAX_SUBJECT_WIDTH, Math.max(...rows.map(({ subject }) => subject.length)));
  for (const { subject, state, detail, fix } of rows) {
    const [first, ...rest] = [...detail.split('\n'), ...(fix === undefined ? [] : [`Fix: ${fix}`])].map(
      printable,
    );
    const label = state === 'broken' ? terminal.paint('red', LABELS[state]) : LABELS[state];
    const margin = ' '.repeat(LABELS[state].length + width + 4);
    terminal.print(
      `${label}  ${printable(subject).padEnd(width)}  ${[first, ...rest].join(`\n${margin}`)}\n`,
    );
  }
  const broken = rows.filter(({ state }) => state === 'broken').length;
  const verdict =
    broken === 0
      ? 'commits here are guarded as the table says.'
      : `${plural(broken, 'row marked ! needs', 'rows marked ! need')} mending.`;
  terminal.print(`pawl: ${verdict}${closing}\n`);
  return broken === 0;
}
