import type { GateDefinition } from '../../gates/gate.js';
import { gates } from '../../gates/index.js';
import type { Continues } from '../../ratchet/pairing.js';
import type { SubjectOf } from '../../ratchet/subject.js';

// What each gate tells the ratchet, which knows no gate, about when two findings are the same debt.
const definitions: Partial<Record<string, GateDefinition>> = gates;

export const continues: Continues = (entry, finding) =>
  entry.identity === finding.identity ||
  (definitions[entry.gate]?.continues?.(entry.identity, finding.identity) ?? true);

export const subjectOf: SubjectOf = ({ gate, rule, identity }) =>
  definitions[gate]?.subjectOf?.(rule, identity);
