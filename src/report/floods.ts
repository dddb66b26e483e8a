import { groupBy } from '../collections.js';
import type { Finding } from '../finding.js';
import { shellWord } from '../text/shell-word.js';
import { plural } from '../text/words.js';

/** More findings of one cause than this are told as one. */
const MAX_TOLD_APART = 10;
const EXAMPLES = 3;
// Each of these is its own story, with its own way out.
const NEVER_GROUPED = new Set(['markers', 'bombs']);

/** Many findings with one cause. */
export interface Flood<F extends Finding = Finding> {
  /** As in "590 uses of X in 84 files". Holds the user's text. */
  title: string;
  findings: F[];
  /** The first few, from different files where there are enough. */
  examples: F[];
  /** What follows `pawl baseline` to accept these alone. Null where they cannot be accepted. */
  acceptArguments: string | null;
}

/** Splits findings of one status into floods, the largest first, and the rest in their order. */
export function floodsIn<F extends Finding>(findings: readonly F[]): { floods: Flood<F>[]; rest: F[] } {
  const causes = groupBy(
    findings.filter(({ gate }) => !NEVER_GROUPED.has(gate)),
    ({ gate, rule, member }) => (member === undefined ? `${gate}\0${rule}` : `${gate}\0\0${member}`),
  );
  const large = [...causes.values()].filter(({ length }) => length > MAX_TOLD_APART);
  const flooded = new Set(large.flat());
  return {
    floods: large.sort((a, b) => b.length - a.length).map(describe),
    rest: findings.filter((finding) => !flooded.has(finding)),
  };
}

function describe<F extends Finding>(findings: F[]): Flood<F> {
  const { gate, rule, member } = findings[0]!;
  const byFile = [...groupBy(findings, ({ path }) => path).values()];
  const what = member === undefined ? `findings of ${gate}/${rule}` : `uses of ${member}`;
  const [flag, name] = member === undefined ? ['--rule', rule] : ['--member', member];
  return {
    title: `${findings.length} ${what} in ${plural(byFile.length, 'file')}`,
    findings,
    examples: (byFile.length >= EXAMPLES ? byFile.map(([first]) => first!) : findings).slice(0, EXAMPLES),
    acceptArguments: findings.some(({ acceptable }) => acceptable)
      ? `--accept ${flag}${name.startsWith('--') ? '=' : ' '}${quoted(name)} --reason "why they have to stay"`
      : null,
  };
}

/** Double quotes suit cmd.exe and PowerShell too, where nothing inside them is special. */
function quoted(word: string): string {
  const posix = shellWord(word);
  return posix !== word && !/["$`\\!%]/.test(word) ? `"${word}"` : posix;
}
