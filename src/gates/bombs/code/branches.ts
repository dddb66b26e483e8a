import { breaksLine, firstStatement, is, split, type Token } from './tokens.js';

type Statement = Token[];

/** What follows the condition of an `if`. */
export interface Branches {
  whenTrue: Statement[];
  /** The `else`; or, when the first branch returns, the statement after it. */
  whenFalse: Statement[];
}

/** For languages with braces. `tokens` follow the condition. */
export function bracedBranches(tokens: Token[]): Branches {
  const [whenTrue, rest] = takeBranch(tokens);
  if (is(rest[0], 'else')) return { whenTrue, whenFalse: takeBranch(rest.slice(1))[0] };
  return { whenTrue, whenFalse: endsInReturn(whenTrue) ? [firstStatement(rest)] : [] };
}

function takeBranch(tokens: Token[]): [Statement[], Token[]] {
  if (is(tokens[0], '{')) return [statementsOf(tokens[0]!.items), tokens.slice(1)];
  const [statement = []] = split(firstStatement(tokens), 'else');
  return [[statement], tokens.slice(statement.length + Number(is(tokens[statement.length], ';')))];
}

function statementsOf(tokens: readonly Token[]): Statement[] {
  const statements: Statement[] = [[]];
  for (const token of tokens) {
    const current = statements.at(-1)!;
    const previous = current.at(-1);
    const awaitsBody = is(previous, 'else') || is(current.at(-2), 'if', 'for', 'foreach', 'while');
    if (is(token, ';')) statements.push([]);
    else if (!awaitsBody && (breaksLine(previous, token) || (is(previous, '{') && token.kind === 'word')))
      statements.push([token]);
    else current.push(token);
  }
  return statements.filter((statement) => statement.length > 0);
}

/** For Python. `tokens` follow the colon of an `if` that is indented by `indent`. */
export function indentedBranches(tokens: Token[], indent: number): Branches {
  const [whenTrue, rest] = takeSuite(tokens, indent);
  if (rest[0]?.indent !== indent) return { whenTrue, whenFalse: [] };
  if (is(rest[0], 'else')) return { whenTrue, whenFalse: takeSuite(rest.slice(2), indent)[0] };
  return { whenTrue, whenFalse: endsInReturn(whenTrue) ? [firstStatement(rest)] : [] };
}

function takeSuite(tokens: Token[], outer: number): [Statement[], Token[]] {
  const end = tokens.findIndex(({ indent }) => indent !== undefined && indent <= outer);
  const suite = end === -1 ? tokens : tokens.slice(0, end);
  const lines: Statement[] = [];
  for (const token of suite) {
    if (lines.length === 0 || (token.indent !== undefined && token.indent === suite[0]!.indent))
      lines.push([token]);
    else lines.at(-1)!.push(token);
  }
  const statements = lines.flatMap((line) =>
    line.some((token) => is(token, ':')) ? [line] : split(line, ';'),
  );
  return [statements, tokens.slice(suite.length)];
}

function endsInReturn(statements: readonly Statement[]): boolean {
  return is(statements.at(-1)?.[0], 'return');
}
