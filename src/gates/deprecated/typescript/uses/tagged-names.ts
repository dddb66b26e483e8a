import { SyntaxKind } from 'typescript/ast';
import { createScanner, tokenIsIdentifierOrKeyword, type Scanner } from 'typescript/ast/scanner';
import { TAG } from '../tag.js';

/** What may stand among the names of a declaration without ending them. */
const BETWEEN_NAMES = new Set([
  SyntaxKind.AsteriskToken,
  SyntaxKind.DotToken,
  SyntaxKind.DotDotDotToken,
  SyntaxKind.OpenBracketToken,
]);
/** After these, braces hold a list of names. */
const BEFORE_LISTS = new Set(['export', 'type', 'const', 'let', 'var']);
const LITERALS = new Set([
  SyntaxKind.StringLiteral,
  SyntaxKind.NumericLiteral,
  SyntaxKind.NoSubstitutionTemplateLiteral,
  SyntaxKind.PrivateIdentifier,
]);

/**
 * The names that follow the text's deprecation tags, and perhaps a few more. The compiler's scanner reads them, since
 * syntax trees of all dependencies would cost more than the type check.
 */
export function taggedNames(text: string): string[] {
  const names: string[] = [];
  const scanner = createScanner(true);
  for (let tag = text.indexOf(TAG); tag !== -1;) {
    const start = text.indexOf('*/', tag) + 2;
    if (start === 1) break;
    tag = text.indexOf(TAG, start);
    scanner.setText(text, start, (tag === -1 ? text.length : tag) - start);
    readHead(scanner, names);
  }
  return names;
}

function readHead(scanner: Scanner, names: string[]): void {
  // A keyword is a modifier if a name follows it on its line.
  let keyword: string | undefined;
  let inList = false;
  for (let token = scanner.scan(); ; token = scanner.scan()) {
    while (token === SyntaxKind.AtToken) token = afterDecorator(scanner);
    const isName = tokenIsIdentifierOrKeyword(token) || LITERALS.has(token);
    inList ||= token === SyntaxKind.OpenBraceToken && BEFORE_LISTS.has(keyword ?? '');
    if (keyword && (!isName || scanner.hasPrecedingLineBreak())) names.push(keyword);
    keyword = undefined;
    if (token === SyntaxKind.Identifier || LITERALS.has(token)) names.push(scanner.getTokenValue());
    else if (isName) keyword = scanner.getTokenValue();
    else if (token === SyntaxKind.EndOfFile || token === SyntaxKind.CloseBraceToken) return;
    else if (!inList && !BETWEEN_NAMES.has(token)) return;
  }
}

function afterDecorator(scanner: Scanner): SyntaxKind {
  let token: SyntaxKind;
  do {
    scanner.scan();
    token = scanner.scan();
  } while (token === SyntaxKind.DotToken);
  for (let depth = 0; (depth > 0 || token === SyntaxKind.OpenParenToken) && token !== SyntaxKind.EndOfFile;) {
    depth += Number(token === SyntaxKind.OpenParenToken) - Number(token === SyntaxKind.CloseParenToken);
    token = scanner.scan();
  }
  return token;
}
