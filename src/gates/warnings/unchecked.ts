import type { RawFinding } from '../../finding.js';
import { matchWildcards } from '../../text/wildcards.js';
import { uncheckedProjects } from '../../tools/unchecked.js';
import type { WarningsContext } from './definition.js';

export const UNCHECKED = 'project-unchecked';

/** A project that no tool checks is debt, so that one added after `init`, or taken out of a solution, cannot pass unseen. */
export async function uncheckedFindings(context: WarningsContext): Promise<RawFinding[]> {
  const { snapshot, settings, toolSettings: tools, inScope, paths, whole, edition } = context;
  if (matchWildcards(settings.ignore)(UNCHECKED) || (tools.length === 0 && edition < 2)) return [];
  const changed = whole ? null : [...paths, ...(snapshot.change?.deleted ?? [])];
  const projects = await uncheckedProjects({ snapshot, tools, changed, inScope, anyLanguage: edition >= 2 });
  return projects.map((path) => ({
    gate: 'warnings',
    rule: UNCHECKED,
    path,
    line: null,
    column: null,
    message: 'No tool in the policy checks this project.',
    remedy: 'Add it to a solution or build that is checked, or run `pawl init` again to give it a tool.',
    treatment: matchWildcards(settings.notices)(UNCHECKED) ? 'remark' : 'debt',
    // So that giving one project a tool is no credit for another.
    identity: `No tool checks ${path}`,
    since: 2,
  }));
}
