import { firstIndex, once } from '../../../collections.js';
import { syntaxOf, type Language } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';
import type { Sighted } from '../bomb.js';
import { bracedBranches, indentedBranches } from './branches.js';
import { Evaluator } from './evaluate.js';
import { fakedClocksIn } from './fake-clocks.js';
import { guardsNearDates, type Guard } from './guards.js';
import { stopIn, type Stop } from './stops.js';
import { firstStatement, is, leadingName, split, tokensFrom, type Token } from './tokens.js';
import { not, timeFuse, type Value } from './values.js';

/** With the first edition to read each. */
const LANGUAGES: Partial<Record<Language, number>> = {
  csharp: 1,
  java: 1,
  kotlin: 1,
  javascript: 1,
  typescript: 1,
  python: 1,
  go: 2,
  php: 2,
};

/** A guard that will stop the program from `due` on. */
interface Trap extends Stop {
  due: number;
}

export function* codeBombs(file: SourceFile, written: Language | null, timeZone: string): Generator<Sighted> {
  const { text } = file;
  const isPage = written === 'html' && text.includes('<script');
  const language = isPage ? 'typescript' : written;
  const edition = language && LANGUAGES[language];
  if (!edition) return;
  const near = guardsNearDates(file, language);
  if (near.length === 0) return;

  const isFaked = once(() => fakedClocksIn(file));
  const evaluator = new Evaluator(file, { language, timeZone });
  for (const { offset, bare } of isPage ? inScripts(near, text) : near) {
    const word = /^\w*/.exec(text.slice(offset, offset + 10))![0];
    if (syntaxOf(file).kindAt(offset) !== 'code' || /[\w$.]/.test(text[offset - 1] ?? '')) continue;
    if (/^(?:check|require)$/.test(word) && language !== 'kotlin') continue;
    const trapAt = bare ? bareTrap : /^(?:el|else)?if$/.test(word) ? branchTrap : assertionTrap;
    const trap = trapAt(file, offset, evaluator);
    if (!trap || isFaked()(offset)) continue;
    yield {
      offset,
      text: text.slice(offset, Math.min(trap.end, offset + 1000)),
      fuse: timeFuse(trap.due, timeZone),
      since: Math.max(edition, trap.since),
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
  const { language } = syntaxOf(file);
  const trapIf = (condition: Token[], becomes: boolean, stop: Stop | undefined): Trap | undefined => {
    const test = stop && evaluator.value(condition);
    return test?.kind === 'flip' && test.becomes === becomes ? { ...stop!, due: test.due } : undefined;
  };
  if (statement.some(({ kind, text }) => kind === 'word' && text.startsWith('Should')))
    return trapIf(statement, false, { end: statement.at(-1)!.end, since: 1 });

  const arrow = language === 'kotlin' ? statement.findIndex((token) => is(token, '->')) : -1;
  if (arrow !== -1)
    return trapIf(
      statement.slice(0, arrow),
      true,
      stopIn(bracedBranches(statement.slice(arrow + 1)).whenTrue, language),
    );

  const last = statement.findLastIndex((token) => is(token, '&&', 'and', '||', 'or'));
  if (last === -1) return undefined;
  const stop = stopIn([statement.slice(last + 1)], language);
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
  // Python's condition runs up to a colon and Go's up to a brace. The others have theirs in brackets.
  const opener = language === 'python' ? ':' : language === 'go' ? '{' : undefined;
  let step = tokens.next();
  for (; !step.done && !is(step.value, opener ?? ''); step = tokens.next()) {
    if (language === 'python' && step.value.indent !== undefined) return undefined;
    condition.push(step.value);
    if (opener === undefined) break;
  }
  const test = evaluator.value(split(condition, ';').at(-1) ?? []);
  if (test?.kind !== 'flip') return undefined;

  const rest = opener === '{' && !step.done ? [step.value, ...tokens] : [...tokens];
  const branches =
    language === 'python' ? indentedBranches(rest, file.positionOf(offset).column - 1) : bracedBranches(rest);
  const stop = stopIn(test.becomes ? branches.whenTrue : branches.whenFalse, language);
  return stop && { ...stop, due: test.due };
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
  return failing?.kind === 'flip' ? { due: failing.due, end: statement.at(-1)!.end, since: 1 } : undefined;
}
