import { syntaxOf, type Language } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';
import { readDate } from '../../../time/dates.js';
import { deadlineFuse, type Fuse, type Sighted } from '../bomb.js';
import { readIssue } from '../comments/conditions.js';
import { releaseFuse } from '../comments/releases.js';
import { declarationAfter } from '../declarations.js';
import { candidateCounter } from '../limit.js';
import { Evaluator } from './evaluate.js';
import { firstStatement, is, tokensFrom, type Token } from './tokens.js';
import { numberOf, timeFuse, type Argument } from './values.js';

/** A call or an attribute of another tool that sets a fuse. */
interface Library {
  languages: Language[];
  /** A file with none of these is not searched further. */
  words: string[];
  /** Up to its opening bracket. Global. */
  call: RegExp;
  fuse(args: Argument[], timeZone: string): Fuse | undefined;
}

const named = (args: Argument[], name: RegExp): Argument | undefined =>
  args.find((arg) => name.test(arg.name ?? ''));
const textOf = (arg: Argument | undefined): string => (arg?.value?.kind === 'text' ? arg.value.text : '');

function dateIn(arg: Argument | undefined, timeZone: string): Fuse | undefined {
  const instant = numberOf(arg?.value);
  if (instant !== undefined) return instant < 1e11 ? undefined : timeFuse(instant, timeZone);
  return dateOf(textOf(arg), timeZone);
}

function dateOf(text: string, timeZone: string): Fuse | undefined {
  const date = readDate(text, timeZone);
  return date ? deadlineFuse(date) : undefined;
}

function versionIn(arg: Argument | undefined, name?: string): Fuse | undefined {
  const [, sign = '>=', version] = /^(>=?)? ?v?(\d+(?:\.\d+){0,2})/.exec(textOf(arg)) ?? [];
  return version === undefined
    ? undefined
    : releaseFuse({ range: sign + version, name, is: name ? 'dependency' : undefined });
}

const LIBRARIES: Library[] = [
  // todo_or_die
  {
    languages: ['ruby', 'python', 'javascript', 'typescript'],
    words: ['OrDie', '_die'],
    call: /[tT]odo_?[oO]r_?[dD]ie(?:\.(?:call|new))?\s*(?=[("'])/g,
    fuse: (args, timeZone) => dateIn(named(args, /^(?:by|date|deadline|due|after)$/) ?? args[1], timeZone),
  },
  {
    languages: ['rust'],
    words: ['after_date!'],
    call: /after_date!\s*(?=\()/g,
    fuse: (args, timeZone) => dateOf(args.map(({ source }) => source).join('-'), timeZone),
  },
  {
    languages: ['rust'],
    words: ['_closed!'],
    call: /(?:issue|pr)_closed!\s*(?=\()/g,
    fuse: ([owner, repository, number]) =>
      readIssue(`${textOf(owner)}/${textOf(repository)}#${number?.source}`)?.fuse,
  },
  {
    languages: ['rust'],
    words: ['rust_version!'],
    call: /rust_version!\s*(?=\()/g,
    fuse: ([range]) => versionIn(range, 'rust'),
  },
  // NUnit
  {
    languages: ['csharp', 'fsharp'],
    words: ['Until'],
    call: /(?:Ignore|TestCase)(?:Attribute)?\s*(?=\()/g,
    fuse: (args, timeZone) => dateIn(named(args, /^Until$/), timeZone),
  },
  // JUnit Pioneer
  {
    languages: ['java', 'kotlin', 'groovy'],
    words: ['DisabledUntil', 'FailAt'],
    call: /@(?:[\w.]+\.)?(?:DisabledUntil|FailAt)\s*(?=\()/g,
    fuse: (args, timeZone) => dateIn(named(args, /^date$/), timeZone),
  },
  // JetBrains' annotations
  {
    languages: ['java', 'kotlin'],
    words: ['ScheduledForRemoval'],
    call: /@(?:[\w.]+\.)?ScheduledForRemoval\s*(?=\()/g,
    fuse: (args) => versionIn(named(args, /^inVersion$/)),
  },
  // Fody's and Particular's Obsolete
  {
    languages: ['csharp', 'fsharp'],
    words: ['RemoveInVersion'],
    call: /Obsolete(?:Ex|Metadata)(?:Attribute)?\s*(?=\()/g,
    fuse: (args) => versionIn(named(args, /^RemoveInVersion$/)),
  },
];

export function* libraryBombs(
  file: SourceFile,
  language: Language | null,
  timeZone: string,
): Generator<Sighted> {
  if (language === null) return;
  const count = candidateCounter(file.path);
  for (const library of LIBRARIES) {
    if (!library.languages.includes(language) || !library.words.some((word) => file.text.includes(word)))
      continue;
    for (const { 0: name, index: offset } of file.text.matchAll(library.call)) {
      if (syntaxOf(file).kindAt(offset) !== 'code' || /\w/.test(file.text[offset - 1] ?? '')) continue;
      count();
      const call = argumentsAt(file, offset + name.length);
      const fuse = library.fuse(new Evaluator(file, { language, timeZone }).arguments(call, true), timeZone);
      if (!fuse) continue;
      const { end } = call;
      const declares = declarationAfter(file, { start: offset, end });
      yield { offset, text: file.text.slice(offset, Math.min(end, offset + 1000)), fuse, since: 2, declares };
    }
  }
}

/** Ruby needs no brackets around them. */
function argumentsAt(file: SourceFile, offset: number): Token {
  const [first] = tokensFrom(file, offset);
  if (is(first, '(')) return first!;
  const items = firstStatement(tokensFrom(file, offset));
  return {
    kind: 'group',
    text: '(',
    start: offset,
    end: items.at(-1)?.end ?? offset,
    indent: undefined,
    items,
  };
}
