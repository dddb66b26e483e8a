import { groupBy } from '../../collections.js';
import type { RawFinding } from '../../finding.js';
import { textFiles, type Snapshot } from '../../git/snapshot.js';
import { typesIn } from '../../syntax/csharp-types.js';
import { kindOf, withLimit, withOwner } from './subjects.js';

/** Adds to the findings' identities what the ratchet needs to follow them by subject. */
export async function noteSubjects(findings: readonly RawFinding[], snapshot: Snapshot): Promise<void> {
  const declarations: RawFinding[] = [];
  for (const finding of findings) {
    const kind = kindOf(finding.rule);
    if (kind === 'declaration') declarations.push(finding);
    else if (kind !== undefined) {
      const identity = withLimit(finding.identity!);
      if (identity !== undefined) Object.assign(finding, { identity, measures: kind });
    }
  }

  // The compiler says 'Name' alike for every class that has one.
  const inCsharp = groupBy(
    declarations.filter(({ path, line }) => line !== null && path?.endsWith('.cs')),
    ({ path }) => path!,
  );
  if (inCsharp.size === 0) return;
  for await (const file of textFiles(snapshot.read([...inCsharp.keys()]))) {
    const typeAt = typesIn(file);
    for (const finding of inCsharp.get(file.path)!) {
      const owner = typeAt(file.offsetOf(finding.line!) + (finding.column ?? 1) - 1);
      if (owner !== '') finding.identity = withOwner(finding.identity!, owner);
    }
  }
}
