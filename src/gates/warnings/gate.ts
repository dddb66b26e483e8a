import type { GateContext, GateRun } from '../gate.js';

export function start(_context: GateContext): GateRun {
  return { finish: () => ({ findings: [] }) };
}
