import type { GateResult, GateRun } from '../gate.js';
import type { DeprecatedContext } from './definition.js';
import { compilerFindings } from './compilers/findings.js';
import { typescriptFindings } from './typescript/findings.js';

export function start(context: DeprecatedContext): GateRun {
  const checking = context.diskSettled().then(() => typescriptFindings(context));
  // Its failure is met in `finish`.
  checking.catch(() => {});
  return {
    async finish(): Promise<GateResult> {
      const compiled = await compilerFindings(context);
      const checked = await checking;
      return {
        findings: [...compiled.findings, ...checked.findings],
        problems: [...(compiled.problems ?? []), ...(checked.problems ?? [])],
        lookedAt: (sighting, byDefault) =>
          (sighting.tool === undefined ? checked : compiled).lookedAt?.(sighting, byDefault) ?? byDefault,
      };
    },
  };
}
