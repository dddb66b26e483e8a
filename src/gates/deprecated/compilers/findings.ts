import type { GateContext, GateResult } from '../../gate.js';

export function compilerFindings(_context: GateContext): Promise<GateResult> {
  return Promise.resolve({ findings: [] });
}
