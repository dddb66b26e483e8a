import type { GateResult, GateRun } from '../gate.js';
import type { WarningsContext } from './definition.js';
import { UNCHECKED, uncheckedFindings } from './unchecked.js';

export function start(context: WarningsContext): GateRun {
  return {
    async finish(): Promise<GateResult> {
      const [unchecked, said] = await Promise.all([uncheckedFindings(context), ofTools(context)]);
      return {
        ...said,
        findings: [...said.findings, ...unchecked],
        lookedAt: (sighting, byDefault) =>
          sighting.rule === UNCHECKED ? context.whole : (said.lookedAt?.(sighting, byDefault) ?? byDefault),
      };
    },
  };
}

async function ofTools(context: WarningsContext): Promise<GateResult> {
  return context.toolSettings.length > 0
    ? (await import('./findings.js')).warningsOfTools(context)
    : { findings: [] };
}
