import { languageOfFile, syntaxOf, type Language } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';
import { DAY } from '../../../time/spans.js';
import { isoDay, isoMinute, wallAt } from '../../../time/zone.js';
import type { Fuse, Sighted } from '../bomb.js';
import { bracedBranches, indentedBranches, stopIn } from './branches.js';
import { Evaluator } from './evaluate.js';
import { guardsNearDates } from './guards.js';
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
  const language = languageOfFile(file);
  if (!LANGUAGES.has(language)) return;
  const guards = guardsNearDates(file, language === 'java' || language === 'kotlin');
  if (guards.length === 0) return;

  const evaluator = new Evaluator(file, { language: language!, timeZone });
  for (const offset of guards) {
    const word = /^\w*/.exec(text.slice(offset, offset + 10))![0];
    if (syntaxOf(file).kindAt(offset) !== 'code' || /[\w$.]/.test(text[offset - 1] ?? '')) continue;
    if (/^(?:check|require)$/.test(word) && language !== 'kotlin') continue;
    const trap = (/^(?:el)?if$/.test(word) ? branchTrap : assertionTrap)(file, offset, evaluator);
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
