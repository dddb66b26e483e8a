import type { GateContext, GateResult, GateRun } from '../gate.js';
import { compilerFindings } from './compilers/findings.js';
import { typescriptFindings } from './typescript/findings.js';

export function start(context: GateContext): GateRun {
  return {
    async finish(): Promise<GateResult> {
      // One after the other: while a tool runs, the disk may hold staged content in place of the user's.
      const compiled = await compilerFindings(context);
      const checked = await typescriptFindings(context);
      return {
        findings: [...compiled.findings, ...checked.findings],
        problems: [...(compiled.problems ?? []), ...(checked.problems ?? [])],
        lookedAt: (sighting, byDefault) =>
          (sighting.tool === undefined ? checked : compiled).lookedAt?.(sighting, byDefault) ?? byDefault,
      };
    },
  };
}
