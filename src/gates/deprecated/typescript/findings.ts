import type { GateResult } from '../../gate.js';
import type { DeprecatedContext } from '../definition.js';
import { typescriptMembers } from '../member-name.js';
import { isScript } from '../../../typescript/paths.js';
import { mayAffectScripts } from './paths.js';

/** Uses of deprecated members in TypeScript and JavaScript. Loads nothing more while neither is in play. */
export async function typescriptFindings(context: DeprecatedContext): Promise<GateResult> {
  const { paths, snapshot, whole, settings } = context;
  const inPlay =
    paths.some(isScript) ||
    (whole && typescriptMembers(settings.members).length > 0) ||
    (snapshot.kind === 'index' && [...snapshot.change!.touched].some(mayAffectScripts));
  return inPlay ? (await import('./check.js')).checkScripts(context) : { findings: [] };
}
