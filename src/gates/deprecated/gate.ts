import type { GateResult, GateRun } from '../gate.js';
import type { DeprecatedContext } from './definition.js';
import { compilerFindings } from './compilers/findings.js';
import { typescriptFindings } from './typescript/findings.js';

export function start(context: DeprecatedContext): GateRun {
  // While a tool runs, the disk may hold staged content in place of the user's, so the checker waits for any.
  const early = !context.hasTools ? typescriptFindings(context) : undefined;
  // Its failure is met in `finish`.
  early?.catch(() => {});
  return {
    async finish(): Promise<GateResult> {
      const compiled = await compilerFindings(context);
      const checked = await (early ?? typescriptFindings(context));
      return {
        findings: [...compiled.findings, ...checked.findings],
        problems: [...(compiled.problems ?? []), ...(checked.problems ?? [])],
        lookedAt: (sighting, byDefault) =>
          (sighting.tool === undefined ? checked : compiled).lookedAt?.(sighting, byDefault) ?? byDefault,
      };
    },
  };
}
