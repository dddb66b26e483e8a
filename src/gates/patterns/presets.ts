import type { SourceFile } from '../../text/source-file.js';
import type { Dialect } from '../bombs/dialect.js';
import { hasFuse } from '../bombs/has-fuse.js';
import type { PRESET_NAMES } from './definition.js';

export interface Pattern {
  expression: RegExp;
  message: string;
  in: 'anywhere' | 'code' | 'comment' | 'string';
  /** A line that holds the match and nothing of its own. */
  stockLine?: RegExp;
  /** Turns down a match that the expression alone cannot tell apart. */
  unless?: (file: SourceFile, offset: number) => boolean;
}

function anyOf(...expressions: RegExp[]): RegExp {
  return new RegExp(expressions.map(({ source }) => source).join('|'), 'gm');
}

type PresetName = (typeof PRESET_NAMES)[number];

export function presetOf(name: PresetName, dialect: Dialect): Pattern {
  return name === 'undated-todo' ? undatedTodo(dialect) : IN_CODE[name];
}

function undatedTodo(dialect: Dialect): Pattern {
  const own = dialect.ownTags ? `|${dialect.ownTags.source}` : '';
  return {
    expression: new RegExp(`(?<![\\w\`"'/-])(?:TODO|HACK|FIXME${own})(?![\\w\`"'/])`, own ? 'gu' : 'g'),
    message:
      'A note to do something, with no deadline. Do it, or date it: `pawl bomb 2w TEXT` prints the comment.',
    in: 'comment',
    unless: (file, offset) => hasFuse(file, offset, dialect),
  };
}

const IN_CODE: Record<Exclude<PresetName, 'undated-todo'>, Pattern> = {
  'not-implemented': {
    expression: anyOf(
      /\b(?:[nN]ew|raise|throw) +(?:System\.)?NotImplemented(?:Exception|Error)\b/,
      /\b(?:unimplemented|todo)!\(|\bTODO\(/,
      /\b(?:new +(?:Error|UnsupportedOperationException)|panic|fatalError)\( *["'`](?:[mM]ethod |[fF]unction )?(?:[nN]ot (?:yet )?|[uU]n)implemented/,
    ),
    stockLine: /^\s*(?:throw|raise|todo!|unimplemented!|TODO\(|panic|fatalError)/i,
    message: 'Code that is not implemented. Implement it, or leave it out.',
    in: 'code',
  },
  'disabled-test': {
    expression: anyOf(
      /\b(?:it|test|describe|suite|context)\.(?:concurrent\.)?(?:skip|fixme)(?:\.each|\(\s*["'`])/,
      /(?<![\w.])x(?:it|test|describe|context)\(\s*["'`]/,
      /(?<=[[<,] ?)(?:Fact|Theory)\([^\n]{0,200}?\bSkip *:?=/,
      /(?<=[[<,] ?)Ignore(?:\(["@]|[\]>,](?=[^{};]{0,300}\b(?:void|Task|class|Sub)\b))/,
      /@(?:Disabled|Ignore)\b|#\[ignore\b|@(?:pytest\.mark|unittest)\.skip\b|\bTEST(?:_[FP])?\(\w+, *DISABLED_/,
    ),
    message: 'A disabled test. Mend it, or delete it.',
    in: 'code',
  },
  'focused-test': {
    expression: anyOf(
      /\b(?:it|test|describe|suite|context)\.(?:concurrent\.)?only\b/,
      /(?<![\w.])f(?:it|describe|context)\(\s*["'`]/,
    ),
    message: 'A focused test, which switches off the others. Remove the focus.',
    in: 'code',
  },
  debugger: {
    expression: anyOf(
      /\bdebugger(?<=(?:^|[;{})]|else)[ \t]{0,200}debugger)(?=[ \t]*(?:;|$|\/[/*]|\}))/,
      /\bDebugger\.(?:Break|Launch)\(|\bi?pdb\.set_trace\(|(?<![\w.]|def )breakpoint\(\)|\bbinding\.(?:pry|irb)\b|\bdbg!\(/,
    ),
    stockLine: /^\s*[\w.]+(?:\(\))?;?\s*$/,
    message: 'A breakpoint left in the code. Remove it.',
    in: 'code',
  },
};
