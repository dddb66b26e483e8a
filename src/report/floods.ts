import { groupBy } from '../collections.js';
import type { Finding } from '../finding.js';
import { shellWord } from '../text/shell-word.js';
import { plural } from '../text/words.js';

/** More findings of one cause than this are told as one. */
const MAX_TOLD_APART = 10;
const EXAMPLES = 3;

/** Many findings with one cause. */
export interface Flood<F extends Finding = Finding> {
  /** As in "590 uses of X in 84 files". Holds the user's text. */
  title: string;
  findings: F[];
  /** The first few, from different files where there are enough. */
  examples: F[];
  /** What shows them all. */
  listedBy: string;
  /** What follows `pawl baseline` to accept these alone. Null where they cannot be accepted. */
  acceptArguments: string | null;
}

/** Splits findings of one status into floods, the largest first, and the rest in their order. */
export function floodsIn<F extends Finding>(findings: readonly F[]): { floods: Flood<F>[]; rest: F[] } {
  const causes = groupBy(findings.filter(causeOf), (finding) => `${finding.gate}\0${causeOf(finding)}`);
  const large = [...causes.values()].filter(({ length }) => length > MAX_TOLD_APART);
  const flooded = new Set(large.flat());
  return {
    floods: large.sort((a, b) => b.length - a.length).map((flood) => describe(flood, findings)),
    rest: findings.filter((finding) => !flooded.has(finding)),
  };
}

/** Null for a finding that is its own story, with its own way out. */
function causeOf({ gate, rule, member, release, due }: Finding): string | null {
  if (member !== undefined) return `uses of ${member}`;
  if (gate !== 'bombs') return gate === 'markers' ? null : `findings of ${gate}/${rule}`;
  if (release !== undefined) return `findings of bombs/${rule} for the release ${release}`;
  return due === undefined ? null : `findings of bombs/${rule} due at ${due}`;
}

function describe<F extends Finding>(findings: F[], all: readonly F[]): Flood<F> {
  const { gate, rule, member, release } = findings[0]!;
  const byFile = [...groupBy(findings, ({ path }) => path).values()];
  // Bombs of one rule can have other fuses, which no flag tells apart.
  const isAlone = gate !== 'bombs' || all.filter((other) => other.rule === rule).length === findings.length;
  const [flag, name] = member === undefined ? ['--rule', rule] : ['--member', member];
  return {
    title: `${findings.length} ${causeOf(findings[0]!)} in ${plural(byFile.length, 'file')}`,
    findings,
    examples: (byFile.length >= EXAMPLES ? byFile.map(([first]) => first!) : findings).slice(0, EXAMPLES),
    listedBy: release === undefined ? '--format json' : `pawl list --release ${quoted(release)}`,
    acceptArguments:
      isAlone && findings.some(({ acceptable }) => acceptable)
        ? `--accept ${flag}${name.startsWith('--') ? '=' : ' '}${quoted(name)} --reason "why they have to stay"`
        : null,
  };
}

/** Double quotes suit cmd.exe and PowerShell too, where nothing inside them is special. */
function quoted(word: string): string {
  const posix = shellWord(word);
  return posix !== word && !/["$`\\!%]/.test(word) ? `"${word}"` : posix;
}
