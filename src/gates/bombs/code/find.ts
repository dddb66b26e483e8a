import { languageOfFile, syntaxOf, type Language } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';
import { DAY } from '../../../time/spans.js';
import { isoDay, isoMinute, wallAt } from '../../../time/zone.js';
import type { Fuse, Sighted } from '../bomb.js';
import { bracedBranches, indentedBranches, stopIn } from './branches.js';
import { Evaluator } from './evaluate.js';
import { firstStatement, is, leadingName, split, tokensFrom, type Token } from './tokens.js';
import { not, type Value } from './values.js';
import { MAX_FOLLOWED_LENGTH } from './variables.js';

const LANGUAGES = new Set<Language | null>([
  'csharp',
  'java',
  'kotlin',
  'javascript',
  'typescript',
  'python',
]);

/** A year as an argument, in a comparison or in a string; or a count of seconds, milliseconds or ticks. */
const DATE_LITERAL =
  /2\d\d\d(?!\d)(?<=(?:[(<>=]\s{0,80}|year: ?|["'`][\w ,./-]{0,24})\d{4})|[\d_]{4}(?<!\w.{4})(?:\d{6}|\d{9}|\d{14}|\d{0,9}e\d|\d_[\d_]{7,11})(?![\d_])/;
const JAVA_YEAR = /Date\(\s*1\d\d,/;
const CLOCK =
  /[nN]ow\b|[tT]oday|Date ?\(\)|new Date\b(?! ?\()|\btime\(\)|currentTimeMillis|Calendar(?:\.getInstance|\(\))|moment|dayjs|[cC]lock\.|isPast|isFuture/;
const GUARD =
  /(?<![\w$.#])(?:if|elif|(?:[\w.]{1,60}\.)?(?:[aA]ssert\w{0,20}(?:\.\w{1,20})?|expect|invariant|check(?:State|Argument)?|require))(?![\w$])/g;

/** A guard that will stop the program from `due` on. */
interface Trap {
  due: number;
  end: number;
}

export function* codeBombs(file: SourceFile, timeZone: string): Generator<Sighted> {
  const { text } = file;
  const language = languageOfFile(file);
  if (!LANGUAGES.has(language)) return;
  const isJvm = language === 'java' || language === 'kotlin';
  if (!(DATE_LITERAL.test(text) || (isJvm && JAVA_YEAR.test(text))) || !CLOCK.test(text)) return;

  const syntax = syntaxOf(file);
  const evaluator = new Evaluator(file, { language: language!, timeZone });
  for (const { 0: word, index: offset } of text.matchAll(GUARD)) {
    if (text.length > MAX_FOLLOWED_LENGTH && !CLOCK.test(text.slice(offset, offset + 120))) continue;
    if (syntax.kindAt(offset) !== 'code') continue;
    if (/^(?:check|require)$/.test(word) && language !== 'kotlin') continue;
    const trap = /^(?:el)?if$/.test(word)
      ? branchTrap(file, offset, evaluator)
      : assertionTrap(file, offset, evaluator);
    if (trap)
      yield {
        offset,
        text: text.slice(offset, Math.min(trap.end, offset + 1000)),
        fuse: fuseAt(trap.due, timeZone),
      };
  }
}

function branchTrap(file: SourceFile, offset: number, evaluator: Evaluator): Trap | undefined {
  const { language } = syntaxOf(file);
  const tokens = tokensFrom(file, offset);
  const condition: Token[] = [];
  tokens.next();
  for (let step = tokens.next(); !step.done && !is(step.value, ':'); step = tokens.next()) {
    if (language === 'python' && step.value.indent !== undefined) return undefined;
    condition.push(step.value);
    if (language !== 'python') break;
  }
  const test = evaluator.value(condition);
  if (test?.kind !== 'flip') return undefined;

  const rest = [...tokens];
  const branches =
    language === 'python' ? indentedBranches(rest, file.positionOf(offset).column - 1) : bracedBranches(rest);
  const stop = stopIn(test.becomes ? branches.whenTrue : branches.whenFalse, language === 'kotlin');
  return stop && { due: test.due, end: stop.at(-1)!.end };
}

function assertionTrap(file: SourceFile, offset: number, evaluator: Evaluator): Trap | undefined {
  const statement = firstStatement(tokensFrom(file, offset));
  const { name, rest } = leadingName(statement);
  // Fluent and two-argument assertions have the value of what they assert.
  const asserted: Value[] = [evaluator.value(split(statement, ',')[0] ?? [])];
  if (is(statement[0], 'assert'))
    asserted.push(evaluator.value(split(statement.slice(1), ',', ':')[0] ?? []));
  if (is(rest[0], '(') && !is(rest[1], '.')) {
    const args = evaluator.arguments(rest[0]!);
    const conditions = args.map(({ value }) => value);
    if (/false$/i.test(name) || args[1]?.source === 'Is.False') asserted.push(...conditions.map(not));
    else if (!/equals?$|^expect$/i.test(name)) asserted.push(...conditions);
  }
  const failing = asserted.find((value) => value?.kind === 'flip' && !value.becomes);
  return failing?.kind === 'flip' ? { due: failing.due, end: statement.at(-1)!.end } : undefined;
}

function fuseAt(due: number, timeZone: string): Fuse {
  if (Number.isNaN(due)) return { kind: 'impossible', label: 'the date' };
  const wall = wallAt(timeZone, due);
  return { kind: 'time', due, label: wall % DAY === 0 ? isoDay(wall) : isoMinute(due) };
}
