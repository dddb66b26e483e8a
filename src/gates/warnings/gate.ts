import type { GateContext, GateResult, GateRun } from '../gate.js';

export function start(context: GateContext): GateRun {
  return {
    async finish(): Promise<GateResult> {
      if (Object.keys(context.policy.tools).length === 0) return { findings: [] };
      const { resultOfTools } = await import('../../tools/gate-result.js');
      return resultOfTools('warnings', context, await context.tools(), (finding, { halt }) => ({
        ...finding,
        remedy: halt
          ? 'Fix it: it stops the build, so it cannot be baselined.'
          : 'Fix it, or suppress it with a reason.',
      }));
    },
  };
}
