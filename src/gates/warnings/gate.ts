import type { GateResult, GateRun } from '../gate.js';
import type { WarningsContext } from './definition.js';

export function start(context: WarningsContext): GateRun {
  return {
    finish: async (): Promise<GateResult> =>
      context.hasTools ? (await import('./findings.js')).warningsOfTools(context) : { findings: [] },
  };
}
