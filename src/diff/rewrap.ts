import type { Span } from './span.js';
import { FLOW_BASE, type LinePrints } from './line-prints.js';

const MAX_RUN_LINES = 400;

/** Joins the flow of consecutive lines, read forwards or backwards, as if they were one line. */
class Run {
  lines = 0;
  length = 0;
  flow = 0;

  constructor(
    private readonly prints: LinePrints,
    private readonly start: number,
    private readonly end: number,
    private readonly step: 1 | -1,
  ) {}

  extend(): boolean {
    if (this.lines >= Math.min(this.end - this.start, MAX_RUN_LINES)) return false;
    const index = this.step === 1 ? this.start + this.lines : this.end - 1 - this.lines;
    const flow = this.prints.flow[index]!;
    const length = this.prints.length[index]!;
    this.flow = this.step === 1 ? join(this.flow, flow, length) : join(flow, this.flow, this.length);
    this.length += length;
    this.lines++;
    return true;
  }

  bounds(): [number, number] {
    return this.step === 1 ? [this.start, this.start + this.lines] : [this.end - this.lines, this.end];
  }
}

/** The shortest runs of lines at one end of the span that hold the same code on both sides, or null. */
export function rewrappedRun(before: LinePrints, after: LinePrints, span: Span, step: 1 | -1): Span | null {
  const old = new Run(before, span.beforeStart, span.beforeEnd, step);
  const fresh = new Run(after, span.afterStart, span.afterEnd, step);
  do {
    if (!(old.length <= fresh.length ? old : fresh).extend()) return null;
  } while (old.length !== fresh.length || old.length === 0);
  // One line for one line is an edit, such as `f` to `f()`.
  if (old.flow !== fresh.flow || old.lines + fresh.lines === 2) return null;
  const [beforeStart, beforeEnd] = old.bounds();
  const [afterStart, afterEnd] = fresh.bounds();
  return { beforeStart, beforeEnd, afterStart, afterEnd };
}

function join(left: number, right: number, rightLength: number): number {
  let shifted = left;
  for (let power = FLOW_BASE, rest = rightLength; rest > 0; rest >>>= 1, power = Math.imul(power, power)) {
    if (rest & 1) shifted = Math.imul(shifted, power);
  }
  return (shifted + right) | 0;
}
