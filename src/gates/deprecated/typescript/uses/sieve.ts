import { SyntaxKind } from 'typescript/ast';
import type { Symbol } from 'typescript/async';
import { asAccess } from '../names/places.js';
import type { Spot } from '../names/suspects.js';
import type { Examiner } from './examiner.js';

/** A word that declares one of these also refers to a property of another type. */
const KEYS = new Set([
  SyntaxKind.PropertyAssignment,
  SyntaxKind.ShorthandPropertyAssignment,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.GetAccessor,
  SyntaxKind.SetAccessor,
  SyntaxKind.BindingElement,
  SyntaxKind.JsxAttribute,
]);

/**
 * The offsets that are left once the compiler has ruled out the namesakes. It can do that by position, so most
 * files' syntax trees need never be fetched.
 */
export async function sieve(
  examiner: Examiner,
  file: string,
  code: string,
  spots: readonly Spot[],
): Promise<number[]> {
  const { project, chainOf, deprecations, members } = examiner;
  const path = project.program.getCanonicalFileName(file);
  async function mayMatter(offset: number, symbol: Symbol): Promise<boolean> {
    if (
      !asAccess(code, offset) &&
      symbol.declarations.some((found) => found.path === path && KEYS.has(found.kind))
    )
      return true;
    const chain = await chainOf(symbol);
    return members.some((member) => member.covers(chain)) || deprecations.mayApplyTo(chain);
  }

  const doubtful = spots.filter(({ needsTree }) => !needsTree).map(({ offset }) => offset);
  const symbols = doubtful.length > 0 ? await project.checker.getSymbolAtPosition(file, doubtful) : [];
  const verdicts = await Promise.all(
    symbols.map(async (symbol, index) => symbol !== undefined && mayMatter(doubtful[index]!, symbol)),
  );
  return [
    ...spots.filter(({ needsTree }) => needsTree).map(({ offset }) => offset),
    ...doubtful.filter((_, index) => verdicts[index]),
  ];
}
