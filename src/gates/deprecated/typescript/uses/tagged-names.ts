import { SyntaxKind } from 'typescript/ast';
import { createScanner, tokenIsIdentifierOrKeyword, type Scanner } from 'typescript/ast/scanner';
import { TAG } from '../tag.js';

export interface TaggedName {
  name: string;
  /** `standalone` is a function, type, variable or export; `required` a method, or a property with no `?`. */
  sort: 'standalone' | 'required' | 'other';
}

/** What may stand among the names of a declaration without ending them. */
const BETWEEN_NAMES = new Set([
  SyntaxKind.AsteriskToken,
  SyntaxKind.DotToken,
  SyntaxKind.DotDotDotToken,
  SyntaxKind.OpenBracketToken,
  SyntaxKind.CloseBracketToken,
]);
const AFTER_MEMBERS = new Set([SyntaxKind.ColonToken, SyntaxKind.OpenParenToken, SyntaxKind.LessThanToken]);
const DECLARING = new Set(
  'export function class interface type enum namespace module const let var'.split(' '),
);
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
export function taggedNames(text: string): TaggedName[] {
  const names: TaggedName[] = [];
  const scanner = createScanner(true);
  for (let tag = text.indexOf(TAG); tag !== -1;) {
    const start = text.indexOf('*/', tag) + 2;
    if (start === 1) break;
    tag = text.indexOf(TAG, start);
    scanner.setText(text, start, (tag === -1 ? text.length : tag) - start);
    const head = readHead(scanner);
    const sort = sortOf(head.modifiers, scanner.getToken());
    for (const name of head.names) names.push({ name, sort });
  }
  return names;
}

function sortOf(modifiers: readonly string[], end: SyntaxKind): TaggedName['sort'] {
  if (modifiers.some((modifier) => DECLARING.has(modifier))) return 'standalone';
  if (modifiers.includes('get') || modifiers.includes('set')) return 'other';
  return AFTER_MEMBERS.has(end) ? 'required' : 'other';
}

function readHead(scanner: Scanner): { names: string[]; modifiers: string[] } {
  const head = { names: [] as string[], modifiers: [] as string[] };
  let keyword: string | undefined;
  let inList = false;
  for (let token = scanner.scan(); ; token = scanner.scan()) {
    while (token === SyntaxKind.AtToken) token = afterDecorator(scanner);
    const isName = tokenIsIdentifierOrKeyword(token) || LITERALS.has(token);
    const opensList = token === SyntaxKind.OpenBraceToken && DECLARING.has(keyword ?? '');
    inList ||= opensList;
    // A keyword is a modifier if a name follows it on its line.
    if (keyword)
      head[(isName && !scanner.hasPrecedingLineBreak()) || opensList ? 'modifiers' : 'names'].push(keyword);
    keyword = undefined;
    if (token === SyntaxKind.ExtendsKeyword && head.names.length > 0) return head;
    if (token === SyntaxKind.Identifier || LITERALS.has(token)) head.names.push(scanner.getTokenValue());
    else if (isName) keyword = scanner.getTokenValue();
    else if (token === SyntaxKind.EndOfFile || token === SyntaxKind.CloseBraceToken) return head;
    else if (!inList && !BETWEEN_NAMES.has(token)) return head;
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
