import type { Language } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';
import { candidateCounter } from '../limit.js';
import { MAX_FOLLOWED_LENGTH, usesOf } from './variables.js';

// Finds, without lexing, the few conditions and assertions that could be bombs. It starts from literal dates,
// since digits are searched for several times faster than words.

const DATE_LITERAL = new RegExp(
  `\\d[\\d_]\\d\\d(?<!\\w.{4})(?:${[
    // A year as the first of several arguments, as a named one, or compared with the present one.
    /(?<=\(\s{0,80}2\d{3})(?= ?,)|(?<=year ?[:=] ?2\d{3}|[yY]ear[\w().]{0,20} ?[<>]=? ?2\d{3})(?!\d)|(?= ?[<>]=? ?[\w(). ]{1,40}[yY]ear)/,
    // In a string.
    /(?<=["'`]2\d{3})(?=[-/.]\d)|(?<=["'`][\w ,./-]{3,24}[ ./-]2\d{3})(?=["'` ,])/,
    // Seconds, milliseconds or ticks since an epoch.
    /(?<=1...|2[0_]..|6[34]..)(?:\d{6}|\d{9}|\d{14}|\d{0,9}e\d|\d?_[\d_]{7,11})(?![\d_])/,
    /(?<=1\.\d{4})\d{0,9}[eE]\+?(?:9|12)/,
  ]
    .map(({ source }) => source)
    .join('|')})`,
  'g',
);
const JAVA_DATE = /1\d\d,(?<=Date\(\s{0,80}.{4})/g;
const OWN_LITERALS: Partial<Record<Language, RegExp>> = {
  java: JAVA_DATE,
  kotlin: JAVA_DATE,
  php: /mktime\(|date\(['"]Y/g,
};
const OWN_CLOCKS: Partial<Record<Language, RegExp>> = {
  go: /\btime\.(?:Now|Since|Until)\(/,
  php: /\b(?:time|now|today)\(\)|date\(|date_create|DateTime|Carbon|['"](?:now|today)['"]/,
};

const CLOCK =
  /Now\b|\.(?:utc)?now\b|\.[tT]oday|Date ?\(\)|new Date\b(?! ?\()|\btime\(\)|currentTimeMillis|Calendar(?:\.getInstance|\(\))|(?:moment|dayjs)[.(]|[cC]lock\.|isPast|isFuture/;
const GUARD =
  /(?<![\w$.#])(?:if|elif|elseif|(?:\w{1,30}\.){0,3}(?:[aA]ssert\w{0,20}|expect|invariant|check(?:State|Argument)?|require))(?![\w$])/g;
/** Guards with no word in front: `x.Should()`, `x && exit()`, and a branch of Kotlin's `when`. */
const BARE_GUARD = /\.Should|(?:&&|\|\||\band|\bor)\s{0,80}[\w.]{0,40}(?:exit|abort|fail|quit|die)\(|\s->\s/;
const UP_TO_STATEMENT = /^[^]*(?:[{}]|=>|<script[^>]*>|<\?php|(?<![(,&|=]| [<>])\n(?!\s*[.&|]))\s*|^\s*/;
const ASSIGNED_NAME =
  /(?<![\w$])([\w$]{1,80})(?: ?: ?[\w.[\]]{1,60}\??|(?:, (?:_|err))? :|, _| time\.Time)?[ \t]{0,40}=(?!=)/g;
const REACH = 300;
const MAX_NAMES = 200;

export interface Guard {
  offset: number;
  /** It starts with its condition, and not with a word such as `if`. */
  bare: boolean;
}

/** The guards, in order, that are near a literal date, or near a name that was given one. */
export function guardsNearDates({ path, text }: SourceFile, language: Language): Guard[] {
  const own = OWN_LITERALS[language];
  const clock = OWN_CLOCKS[language] ?? CLOCK;
  const literals = [...offsetsOf(DATE_LITERAL, text), ...(own ? offsetsOf(own, text) : [])];
  // In a very long file, only the surroundings of each date are searched for a clock.
  if (literals.length === 0 || (text.length <= MAX_FOLLOWED_LENGTH && !clock.test(text))) return [];
  const nearClock = (place: number): boolean => clock.test(text.slice(Math.max(0, place - 100), place + 100));
  // Generated code gives one name many meanings, so its names are not followed.
  const isGenerated = (place: number): boolean =>
    text.length > MAX_FOLLOWED_LENGTH || (place > REACH && !text.slice(place - REACH, place).includes('\n'));

  const named = usesOfNamesAt(
    literals.filter((place) => !isGenerated(place)),
    text,
  );
  // `end = start.AddDays(30)` or `late = DateTime.Now > end`
  const derived = named.filter((use) => /= ?$/.test(text.slice(use - 2, use)) || nearClock(use));
  const direct = literals.filter((place) => !isGenerated(place) || nearClock(place));

  const guards = new Map<number, Guard>();
  const count = candidateCounter(path);
  const add = (offset: number, bare: boolean): void => {
    if (!guards.has(offset)) count();
    if (!bare || !guards.has(offset)) guards.set(offset, { offset, bare });
  };
  for (const place of [...direct, ...named, ...usesOfNamesAt(derived, text)]) {
    // Go's `if` may have a statement before its condition.
    const statement =
      language === 'go' ? text.slice(Math.max(0, place - REACH), place) : statementBefore(text, place);
    const start = place - statement.length;
    for (const { index } of statement.matchAll(GUARD)) add(start + index, false);
    if (BARE_GUARD.test(statement + text.slice(place, place + 100).split(';', 1)[0]))
      add(start + UP_TO_STATEMENT.exec(statement)![0].length, true);
  }
  return [...guards.values()].sort((a, b) => a.offset - b.offset);
}

function statementBefore(text: string, place: number): string {
  const before = text.slice(Math.max(0, place - REACH), place);
  return before.slice(before.lastIndexOf(';') + 1);
}

function usesOfNamesAt(places: readonly number[], text: string): number[] {
  const names = new Set(places.flatMap((place) => nameAssigned(statementBefore(text, place)) ?? []));
  return [...names].slice(0, MAX_NAMES).flatMap((name) => usesOf(name, text));
}

/** The name that the statement ending the text gives a value. */
function nameAssigned(text: string): string | undefined {
  const statement = text.split(/(?<![=(,+\s])\n/).at(-1)!;
  return [...statement.matchAll(ASSIGNED_NAME)].find(({ 1: name }) => name !== 'year')?.[1];
}

function offsetsOf(pattern: RegExp, text: string): number[] {
  const offsets: number[] = [];
  for (pattern.lastIndex = 0; pattern.test(text);) offsets.push(pattern.lastIndex);
  return offsets;
}
