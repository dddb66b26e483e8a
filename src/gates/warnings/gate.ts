import type { GateResult, GateRun } from '../gate.js';
import type { WarningsContext } from './definition.js';

export function start(context: WarningsContext): GateRun {
  return {
    async finish(): Promise<GateResult> {
      if (!context.hasTools) return { findings: [] };
      const { resultOfTools } = await import('../from-tools.js');
      return resultOfTools('warnings', context, await context.tools(), (finding, { halt }) => ({
        ...finding,
        remedy: halt
          ? 'Fix it: it stops the build, so it cannot be baselined.'
          : 'Fix it, or suppress it with a reason.',
      }));
    },
  };
}
