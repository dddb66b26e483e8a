import type { GateContext, GateResult } from '../../gate.js';

export function typescriptFindings(_context: GateContext): Promise<GateResult> {
  return Promise.resolve({ findings: [] });
}
