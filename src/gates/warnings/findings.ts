import { matchWildcards } from '../../text/wildcards.js';
import { resultOfTools } from '../from-tools.js';
import type { GateResult } from '../gate.js';
import { weighAdvisories } from './advisories.js';
import type { WarningsContext } from './definition.js';
import { noteSubjects } from './note-subjects.js';

export async function warningsOfTools(context: WarningsContext): Promise<GateResult> {
  const { settings, snapshot } = context;
  const isIgnored = matchWildcards(settings.ignore);
  const isNotice = matchWildcards(settings.notices);
  const result = resultOfTools('warnings', context, await context.tools(), (finding, { halt }) => {
    // What stops the build hides the rest, so no setting lets it through.
    if (halt) return { ...finding, remedy: 'Fix it: it stops the build, so it cannot be baselined.' };
    if (isIgnored(finding.rule)) return null;
    return isNotice(finding.rule)
      ? { ...finding, treatment: 'remark' }
      : { ...finding, remedy: 'Fix it, or suppress it with a reason.' };
  });
  await noteSubjects(
    result.findings.filter(({ treatment }) => treatment === 'debt'),
    snapshot,
  );
  return weighAdvisories(result, snapshot);
}
