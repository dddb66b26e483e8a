import type { Subject } from '../../ratchet/subject.js';
import { firstQuoted, truncate } from '../../text/words.js';

type Kind = 'file' | 'part' | 'declaration';

/** By a rule's id, less any plug-in's prefix. A measure's message gives its number before any other. */
const RULES: Record<Kind, string[]> = {
  file: [
    'max-lines max-classes-per-file noExcessiveLinesPerFile', // ESLint, oxlint, Biome
    'S104 C0302 too-many-lines FileLength FileLengthCheck', // Sonar, pylint, Checkstyle
  ],
  part: [
    'complexity max-lines-per-function max-statements max-params max-depth max-nested-callbacks',
    'cognitive-complexity cyclomatic-complexity noExcessiveCognitiveComplexity noExcessiveLinesPerFunction useMaxParams',
    'CA1501 CA1502 CA1506 S107 S138 S1541 S3776', // .NET analyzers, Sonar
    'C901 PLR0904 PLR0911 PLR0912 PLR0913 PLR0914 PLR0915 R0902 R0904 R0911 R0912 R0913 R0914 R0915 R1260', // Python
    'too-many-arguments too-many-branches too-many-locals too-many-statements too-many-return-statements',
    'too-many-instance-attributes too-many-public-methods too-complex',
    'too_many_lines too_many_arguments cognitive_complexity readability-function-cognitive-complexity', // clippy, clang-tidy
    'MethodLength MethodLengthCheck CyclomaticComplexity CyclomaticComplexityCheck NPathComplexity NPathComplexityCheck',
  ],
  // Reported at a constructor where there is one, or at whichever part of a type the compiler reads first.
  declaration: [
    'CS8618 CS0067 CS0169 CS0282 CS0414 CS0649 CS0659 CS0660 CS0661 CS1591 CS8981',
    'CA1001 CA1032 CA1036 CA1052 CA1063 CA1515 CA1711 CA1812 CA1815 CA1852 CA2213',
    'uninitMemberVar C26495',
  ],
};

const KINDS = new Map(
  Object.entries(RULES).flatMap(([kind, rows]) =>
    rows.flatMap((row) => row.split(' ')).map((rule) => [rule, kind as Kind]),
  ),
);
const NOTE = / \[(?:at most \d+|in (?<owner>[^\s\]]+))\]$/;
// Leaves room for a note within the length of a baseline's message.
const MAX_NOTED = 250;

export function kindOf(rule: string): Kind | undefined {
  return KINDS.get(/([\w-]+)\)?$/.exec(rule)?.[1] ?? rule);
}

/** What the baseline is to say of a measure: the note marks its number as a limit. */
export function withLimit(identity: string): string | undefined {
  const amount = amountIn(identity);
  return amount === undefined ? undefined : `${truncate(identity, MAX_NOTED)} [at most ${amount}]`;
}

export function withOwner(identity: string, owner: string): string {
  return `${truncate(identity, MAX_NOTED)} [in ${owner.slice(-140)}]`;
}

export function subjectOf(rule: string, identity: string): Subject | undefined {
  const kind = kindOf(rule);
  if (kind === undefined) return undefined;
  const note = NOTE.exec(identity);
  const name = kind === 'file' ? '' : firstQuoted(identity);
  if (kind === 'declaration') return { name, owner: note?.groups?.['owner'], travels: true };
  const amount = amountIn(identity);
  // An entry with no note was written when the number was free to rise.
  return amount === undefined ? undefined : { name, amount, since: note ? undefined : 2 };
}

function amountIn(message: string): number | undefined {
  // A name may hold digits. .NET quotes its numbers too, but never first.
  const unnamed = message.replace(firstQuoted(message) ?? '', '');
  const digits = /(?<![\w.$])\d+(?:,\d{3})*(?!\w)/.exec(unnamed)?.[0];
  return digits === undefined ? undefined : Number(digits.replaceAll(',', ''));
}
