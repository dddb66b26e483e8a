import type { GateContext, GateResult } from '../../gate.js';
import { typescriptMembers } from '../member-name.js';
import { isScript, mayAffectScripts } from './paths.js';

/** Uses of deprecated members in TypeScript and JavaScript. Loads nothing more while neither is in play. */
export async function typescriptFindings(context: GateContext): Promise<GateResult> {
  const { paths, snapshot, whole, policy } = context;
  const inPlay =
    paths.some(isScript) ||
    (whole && typescriptMembers(policy.gates.deprecated.members).length > 0) ||
    (snapshot.kind === 'index' && [...snapshot.change!.touched].some(mayAffectScripts));
  return inPlay ? (await import('./check.js')).checkScripts(context) : { findings: [] };
}
