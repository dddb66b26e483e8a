import { createContext, Script } from 'node:vm';
import { errorCode, PawlError } from '../../errors.js';
import type { RawFinding } from '../../finding.js';
import { matchScope, type PathTest } from '../../files/globs.js';
import { syntaxOf } from '../../syntax/index.js';
import type { SourceFile } from '../../text/source-file.js';
import { dialectOf } from '../bombs/dialect.js';
import type { GateRun } from '../gate.js';
import type { PatternsContext } from './definition.js';
import { presetOf, type Pattern } from './presets.js';

// A user's expression can backtrack for ever, and only `vm` can interrupt one.
const TIME_LIMIT_SECONDS = 10;
const MAX_IN_FILE = 500_000;

interface Rule extends Pattern {
  name: string;
  applies: PathTest;
}

export function start({ settings, timeZone, wording }: PatternsContext): GateRun {
  const { presets, rules: own } = settings;
  const dialect = dialectOf(timeZone, wording);
  const rules: Rule[] = [
    ...[...new Set(presets)].map((name) => ({ ...presetOf(name, dialect), name, applies: () => true })),
    ...Object.entries(own).map(([name, rule]) => ({
      name,
      expression: new RegExp(rule.pattern, rule.ignoreCase ? 'gmi' : 'gm'),
      message: rule.message ?? `Matches the pattern "${name}".`,
      in: rule.in,
      applies: matchScope(rule),
    })),
  ];
  if (rules.length === 0) return { finish: () => ({ findings: [] }) };

  const findings: RawFinding[] = [];
  const problems: string[] = [];
  const sandbox = createContext({});
  const script = new Script('search()');
  return {
    scan(file) {
      let current: Rule | undefined;
      sandbox['search'] = () => {
        for (current of rules) if (current.applies(file.path)) search(file, current, findings);
      };
      try {
        if (problems.length === 0) script.runInContext(sandbox, { timeout: TIME_LIMIT_SECONDS * 1000 });
      } catch (error) {
        if (errorCode(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
        problems.push(
          `${file.path}: the pattern "${current?.name}" ran for ${TIME_LIMIT_SECONDS} s. Simplify it, or exclude the file.`,
        );
      }
    },
    finish: () => ({ findings, problems }),
  };
}

/** A finding for each match, so that wrapping a line changes nothing and a second match on it is new. */
function search(file: SourceFile, rule: Rule, findings: RawFinding[]): void {
  const { name, message } = rule;
  let count = 0;
  for (const match of file.text.matchAll(rule.expression)) {
    const offset = match.index + Math.max(0, match[0].search(/\S/));
    if (match[0] === '' || !standsIn(file, offset, rule) || rule.unless?.(file, offset)) continue;
    if (++count > MAX_IN_FILE) {
      throw new PawlError(
        `${file.path}: the pattern "${name}" matches more than the limit of ${MAX_IN_FILE} times. Exclude the file.`,
      );
    }
    const position = file.positionOf(offset);
    const stock = rule.stockLine?.test(file.lineText(position.line));
    findings.push({
      gate: 'patterns',
      rule: name,
      path: file.path,
      ...position,
      message,
      identity: name,
      treatment: 'debt',
      stock,
    });
  }
}

function standsIn(file: SourceFile, offset: number, rule: Rule): boolean {
  if (rule.in === 'anywhere') return true;
  const syntax = syntaxOf(file);
  return syntax.language !== null && syntax.language !== 'markdown' && syntax.kindAt(offset) === rule.in;
}
