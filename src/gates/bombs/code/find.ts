import { firstIndex } from '../../../collections.js';
import { languageOfFile, syntaxOf, type Language } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';
import { DAY } from '../../../time/spans.js';
import { isoDay, isoMinute, wallAt } from '../../../time/zone.js';
import type { Fuse, Sighted } from '../bomb.js';
import { bracedBranches, indentedBranches, stopIn } from './branches.js';
import { Evaluator } from './evaluate.js';
import { guardsNearDates, type Guard } from './guards.js';
import { firstStatement, is, leadingName, split, tokensFrom, type Token } from './tokens.js';
import { not, type Value } from './values.js';

const LANGUAGES = new Set<Language | null>([
  'csharp',
  'java',
  'kotlin',
  'javascript',
  'typescript',
  'python',
]);

/** A guard that will stop the program from `due` on. */
interface Trap {
  due: number;
  end: number;
}

export function* codeBombs(file: SourceFile, timeZone: string): Generator<Sighted> {
  const { text } = file;
  const isPage = languageOfFile(file) === 'html' && text.includes('<script');
  const language = isPage ? 'typescript' : languageOfFile(file);
  if (!LANGUAGES.has(language)) return;
  const near = guardsNearDates(file, language === 'java' || language === 'kotlin');
  if (near.length === 0) return;

  const evaluator = new Evaluator(file, { language: language!, timeZone });
  for (const { offset, bare } of isPage ? inScripts(near, text) : near) {
    const word = /^\w*/.exec(text.slice(offset, offset + 10))![0];
    if (syntaxOf(file).kindAt(offset) !== 'code' || /[\w$.]/.test(text[offset - 1] ?? '')) continue;
    if (/^(?:check|require)$/.test(word) && language !== 'kotlin') continue;
    const trapAt = bare ? bareTrap : /^(?:el)?if$/.test(word) ? branchTrap : assertionTrap;
    const trap = trapAt(file, offset, evaluator);
    if (trap)
      yield {
        offset,
        text: text.slice(offset, Math.min(trap.end, offset + 1000)),
        fuse: fuseAt(trap.due, timeZone),
      };
  }
}

function inScripts(guards: readonly Guard[], page: string): Guard[] {
  const tags = [...page.matchAll(/<\/?script\b/g)];
  return guards.filter(({ offset }) => {
    const next = firstIndex(tags.length, (index) => tags[index]!.index > offset);
    return tags[next - 1]?.[0] === '<script';
  });
}

function bareTrap(file: SourceFile, offset: number, evaluator: Evaluator): Trap | undefined {
  const statement = firstStatement(tokensFrom(file, offset));
  const isKotlin = syntaxOf(file).language === 'kotlin';
  const trapIf = (condition: Token[], becomes: boolean, stop: Token[] | undefined): Trap | undefined => {
    const test = stop && evaluator.value(condition);
    return test?.kind === 'flip' && test.becomes === becomes
      ? { due: test.due, end: stop!.at(-1)!.end }
      : undefined;
  };
  if (statement.some(({ kind, text }) => kind === 'word' && text.startsWith('Should')))
    return trapIf(statement, false, statement);

  const arrow = isKotlin ? statement.findIndex((token) => is(token, '->')) : -1;
  if (arrow !== -1)
    return trapIf(
      statement.slice(0, arrow),
      true,
      stopIn(bracedBranches(statement.slice(arrow + 1)).whenTrue, true),
    );

  const last = statement.findLastIndex((token) => is(token, '&&', 'and', '||', 'or'));
  if (last === -1) return undefined;
  const stop = stopIn([statement.slice(last + 1)], isKotlin);
  const condition = statement.slice(0, last);
  // In `a || b && exit()`, the exit follows from `b`.
  return is(statement[last], '||', 'or')
    ? trapIf(condition, false, stop)
    : trapIf(split(condition, '||', 'or').at(-1) ?? [], true, stop);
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
