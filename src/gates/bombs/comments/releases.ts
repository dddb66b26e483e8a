import { readDate } from '../../../time/dates.js';
import type { ManifestFuse, Release } from '../bomb.js';
import { paragraphBefore, type Mention, type Prose } from '../wording/context.js';
import { DEPENDENCY_RULES, WHEN } from '../wording/dependencies.js';
import { RELEASE_RULES } from '../wording/releases.js';
import { pattern, type Reading } from '../wording/rule.js';
import { LABEL_RULES } from '../wording/version-labels.js';
import type { ReleaseRule } from '../wording/versions.js';
import { matchesNear, TELLS_VERSION, VERSION_CUE } from './cues.js';
import { applyRules, type Phrase } from './phrase.js';

export const VERSION_RULES: readonly ReleaseRule[] = [...DEPENDENCY_RULES, ...LABEL_RULES, ...RELEASE_RULES];

const NUMBER = '(?:0|[1-9]\\d{0,3})(?:\\.(?:\\d{1,4}|x|\\*)){0,3}';
const VERSION = new RegExp(
  `(?:(?:(?<![\\w./#$%])|(?<=todo_))(?<mark>v\\.?|(?:version|ver\\.?|release)\\s+v?)?|(?<=\\b(?:node|net|netstandard)))(?<number>${NUMBER})` +
    // Of "Node 16 and 18", the last counts.
    `(?<pre>-(?:alpha|beta|rc|pre(?:view)?|next)[.\\d]*(?<!\\.))?(?:(?:, | and | or | & )v?(?<last>${NUMBER}))?(?![\\w%/]|[.-]\\d)`,
  'gi',
);

interface VersionMention extends Mention {
  version: string;
}

function* versionsIn({ text, dialect }: Prose): Generator<[VersionMention, string]> {
  for (const { 0: found, index: start, groups } of matchesNear(VERSION_CUE, VERSION, text, 40)) {
    const { mark, number, pre = '', last } = groups!;
    const before = paragraphBefore(text, start);
    const around = before + text.slice(start, start + 80);
    if (!TELLS_VERSION.test(around) && !(dialect.ownTags && around.search(dialect.ownTags) !== -1)) continue;
    // 3.4.21 may be a day, and 10.0.0.1 an address.
    if (
      !mark &&
      (/^\d\d?\.[01]?\d\.[12]\d$|\.0\d|^(?:\d+\.){3}[1-9]/.test(number!) ||
        readDate(text.slice(start, start + 40), 'UTC'))
    )
      continue;
    const end = start + found.length;
    const isMarked =
      mark !== undefined || /\..*\.|x/i.test(number!) || /^ release\b/i.test(text.slice(end, end + 9));
    const kind = isMarked ? 'marked-version' : number!.includes('.') ? 'version' : 'number';
    if (kind !== 'version' && mark === undefined && /^\d{4}$/.test(number!)) continue;
    yield [
      { link: 'none', kind, start, end, version: (last ?? number!).replace(/\.[x*].*/i, '') + pre },
      before,
    ];
  }
}

const MAY_WAIT = pattern(WHEN);
const LEADS_ON =
  /\b(?:in|before|by|to|of|starting|than|after|at|on|for|with|from|until|when|once)\b(?:\W+\w+){0,8}\W*$/i;

/** Compiling a rule's pattern costs more than all its uses, so those that cannot fit are left out. */
function rulesAfter(before: string): ReleaseRule[] {
  const [waits, leads] = [MAY_WAIT.test(before.replace(/\s+/g, ' ')), LEADS_ON.test(before.slice(-120))];
  return [...(waits ? DEPENDENCY_RULES : []), ...LABEL_RULES, ...(leads ? RELEASE_RULES : [])];
}

/** "TODO(v7)", "will be removed in version 6", "remove when we drop Node 18". */
export function* releasePhrases(prose: Prose, count: () => void): Generator<Phrase> {
  let spent = 0;
  for (const [mention, before] of versionsIn(prose)) {
    const held = applyRules(rulesAfter(before), prose, mention, before);
    if (!held || held.wordsStart < spent) continue;
    count();
    spent = mention.end;
    const tagAfter = held.tagStart === undefined ? /^\W{1,4}(?=todo|fixme)/i.exec(held.reading.after) : null;
    const tagStart = tagAfter ? mention.end + tagAfter[0].length : held.tagStart;
    yield { ...held, tagStart, fuse: fuseOf(mention, held.rule, held.reading) };
  }
}

function fuseOf(
  { version, kind }: VersionMention,
  rule: ReleaseRule,
  { parts, after, tag, deprecated }: Reading,
): ManifestFuse {
  const { name, sign, past } = parts;
  // "After v5" is after the last of the 5s, and "after v5 is released" after the first.
  const isPast = past !== undefined && !/^ (?:is|has|gets|ships|lands|release)\b/i.test(after);
  const isLater = rule.is === 'dropped' ? sign !== '<' : sign === '>' || isPast;
  const range = `${isLater ? '>' : '>='}${version}`;
  const is = {
    dropped: 'dependency',
    dependency: 'dependency',
    own: tag && !deprecated ? undefined : 'own',
    label: kind === 'version' && /^[0-3]\.[1-9]$/.test(version) ? 'label' : undefined,
  } as const;
  return releaseFuse({ range, name, is: rule.is && is[rule.is] });
}

export function releaseFuse(release: Omit<Release, 'on'>): ManifestFuse {
  const label = `${release.name === undefined ? '' : `${release.name.toLowerCase()}@`}${release.range}`;
  return { kind: 'manifest', label, condition: { on: 'release', ...release } };
}
