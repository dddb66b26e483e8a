import { SyntaxKind } from 'typescript/ast';
import { createScanner } from 'typescript/ast/scanner';

const KEYWORDS = /\b(?:from|import|require)\b/g;
/** Bounds the work for a text that repeats a keyword inside an open comment or string. */
const REACH = 2000;

/**
 * The names of the modules that a text imports, and perhaps a few more. The compiler's scanner reads them, since a
 * syntax tree of every file would slow the hook.
 */
export function specifiersIn(text: string): Set<string> {
  const specifiers = new Set<string>();
  const scanner = createScanner(true);
  for (const { 0: keyword, index } of text.matchAll(KEYWORDS)) {
    const start = index + keyword.length;
    scanner.setText(text, start, Math.min(REACH, text.length - start));
    const token = scanner.scan() === SyntaxKind.OpenParenToken ? scanner.scan() : scanner.getToken();
    const isLiteral =
      token === SyntaxKind.StringLiteral || token === SyntaxKind.NoSubstitutionTemplateLiteral;
    if (isLiteral && !scanner.isUnterminated() && scanner.getTokenValue())
      specifiers.add(scanner.getTokenValue());
  }
  return specifiers;
}
