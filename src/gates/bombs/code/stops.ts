import type { Language } from '../../../syntax/index.js';
import { is, leadingName, split, type Token } from './tokens.js';

/** A statement that ends the program or fails it, and the first edition to know it for one. */
export interface Stop {
  end: number;
  since: number;
}

interface Call {
  /** The dotted name. */
  name: string;
  /** What follows it, from its arguments on. */
  rest: Token[];
}

interface Way {
  since: number;
  language?: Language;
  stops(call: Call, statement: readonly Token[]): boolean;
}

const calls =
  (names: RegExp) =>
  ({ name, rest }: Call): boolean =>
    is(rest[0], '(') && names.test(name);

const WAYS: Way[] = [
  { since: 1, stops: (_, [first]) => is(first, 'throw', 'raise') },
  { since: 1, stops: (_, [first, second]) => is(first, 'assert') && is(second, 'false', 'False', '0') },
  {
    since: 1,
    stops: calls(
      /(?:^|\.)(?:(?:process|sys|System|Deno|os)\.(?:_?exit|abort)|(?:Environment|Application)\.(?:Exit|FailFast)|(?:Debug|Trace|Assert)\.Fail|(?:[aA]ssert(?:ions)?|self|pytest|expect)\.fail|ThrowHelper\.\w+|exitProcess)$|^(?:exit|quit|fail)$/,
    ),
  },
  {
    since: 1,
    stops: (call) =>
      calls(/(?:assert|assert\.ok|true|check|require)$/i)(call) &&
      is(call.rest[0]!.items[0], 'false', 'False'),
  },
  { since: 1, stops: ({ name, rest }) => name === 'Runtime.getRuntime' && is(rest[2], 'exit', 'halt') },
  { since: 1, language: 'kotlin', stops: calls(/^(?:error|TODO)$/) },
  // Shutting the application down.
  {
    since: 2,
    stops: calls(
      /(?:^|\.)(?:(?:\w*App(?:lication)?|app|Platform|desktop)(?:\.Current)?(?:\.Dispatcher)?\.(?:(?:Invoke)?Shutdown|[qQ]uit|[eE]xit(?:Thread)?|terminate)|StopApplication|finishAffinity|Process\.killProcess)$|^(?:this\.|base\.)?Shutdown$/,
    ),
  },
  { since: 2, language: 'csharp', stops: calls(/^(?:this\.)?Close$|MainWindow\.Close$/) },
  { since: 2, stops: ({ name, rest }) => name.endsWith('Process.GetCurrentProcess') && is(rest[2], 'Kill') },
  {
    since: 2,
    stops: (call) =>
      calls(/^(?:process|os)\.kill$/)(call) && /\.(?:get)?pid$/.test(leadingName(call.rest[0]!.items).name),
  },
  {
    since: 2,
    language: 'go',
    stops: calls(
      /^panic$|^os\.Exit$|\.(?:Fatal|Panic)(?:f|ln|w)?$|^(?:t|b|tb|require|assert)\.(?:Errorf?|Fail(?:Now|f)?)$/,
    ),
  },
  // Go fails by returning an error, as its last result.
  {
    since: 2,
    language: 'go',
    stops: (_, [first, ...results]) =>
      is(first, 'return') &&
      /^x?errors\.|\.Errorf?$|(?:^|\.)[eE]rr[A-Z]|Error$/.test(
        leadingName(split(results, ',').at(-1) ?? []).name,
      ),
  },
  {
    since: 2,
    language: 'php',
    stops: ({ name, rest }) =>
      /^(?:die|exit|abort|wp_die|(?:\$this|self|static)\.fail)$/.test(name) ||
      (name === 'trigger_error' && rest[0]?.items.some((token) => is(token, 'E_USER_ERROR')) === true),
  },
];

/** The statement that throws, exits or fails, if one does whatever else holds. */
export function stopIn(statements: readonly Token[][], language: Language | null): Stop | undefined {
  const returning = statements.findIndex(([first]) => is(first, 'return'));
  const reached = returning === -1 ? statements : statements.slice(0, returning + 1);
  const stops = reached.flatMap((statement) => {
    const call = leadingName(statement.slice(Number(is(statement[0], 'return'))));
    const way = WAYS.find((one) => (one.language ?? language) === language && one.stops(call, statement));
    return way ? { end: statement.at(-1)!.end, since: way.since } : [];
  });
  return stops.find(({ since }) => since === 1) ?? stops[0];
}
