import { isExportSpecifier, isExpressionStatement, type Node } from 'typescript/ast';
import { SymbolFlags, type Symbol } from 'typescript/async';
import type { Member } from '../../member-schema.js';
import type { Examiner } from './examiner.js';
import { tagText, type Deprecation } from './deprecations.js';
import type { BoundMember } from '../members/bind.js';
import { referencesOf, textOf, type Reference } from './references.js';
import { sieve } from './sieve.js';
import { accessOf, exportsOwn, wordsAt } from './sites.js';

/** A use of something that its own source deprecates, or that the policy does. */
export type Use = { offset: number } & ({ name: string; text: string } | { member: Member });

const NAMELESS_IMPORT = /\b(?:import\s*\(?|\*\s*from|^require\()\s*(?=['"])/gm;

/** The uses in one file, of which `code` is the text without comments. */
export async function usesIn(examiner: Examiner, file: string, code: string): Promise<Use[]> {
  const { project, suspects, members } = examiner;
  const offsets = await sieve(examiner, file, code, suspects.spotsIn(file, code));
  if (members.some(({ isWholeModule }) => isWholeModule))
    for (const found of code.matchAll(NAMELESS_IMPORT)) offsets.push(found.index + found[0].length);
  if (offsets.length === 0) return [];
  const tree = (await examiner.treeOf(file))!;
  const words = wordsAt(
    tree,
    offsets.sort((a, b) => a - b),
  );
  const references = await referencesOf(project.checker, words, suspects);
  const [tagged, named] = await Promise.all([
    Promise.all(references.map((reference) => taggedUse(examiner, reference))),
    Promise.all(members.map((member) => memberUses(examiner, member, references))),
  ]);
  // A word can refer to several things, as a property of a union does, but it is one use.
  const byOffset = new Map(tagged.flatMap((use) => (use ? [[use.offset, use] as const] : [])));
  return [...byOffset.values(), ...named.flat()];
}

async function taggedUse(
  { deprecations, chainOf, suspects }: Examiner,
  reference: Reference,
): Promise<Use | undefined> {
  const { word, symbol, alternatives = [] } = reference;
  const chain = await chainOf(symbol);
  const mayHaveSignature = [textOf(word), chain.at(-1)!.name].some((name) =>
    suspects.callables.names.has(name.replace(/^#/, '')),
  );
  const deprecation = await deprecations.of(reference, chain, mayHaveSignature);
  if (!deprecation || isPartOfDeclaration(word, deprecation.symbol)) return undefined;
  for (const other of alternatives) if (!(await deprecations.of(reference, [other], false))) return undefined;
  return { offset: word.getStart(), name: await nameOf(deprecation, word), text: deprecation.text };
}

/** Exporting what the file itself declares is part of declaring it. So is an assignment that bears the tag. */
function isPartOfDeclaration(word: Node, deprecated: Symbol): boolean {
  if (isExportSpecifier(word.parent) && tagText(word.parent) !== undefined) return true;
  const access = accessOf(word);
  const statement = access.parent.parent as Node | undefined;
  if (
    statement &&
    isExpressionStatement(statement) &&
    access.pos === statement.pos &&
    tagText(statement) !== undefined
  )
    return true;
  return exportsOwn(word) && deprecated.declarations.some(({ path }) => path === word.getSourceFile().path);
}

async function memberUses(
  { chainOf }: Examiner,
  bound: BoundMember,
  references: readonly Reference[],
): Promise<Use[]> {
  const words = new Set<Node>();
  await Promise.all(
    references.map(async (reference) => {
      const chain = await chainOf(reference.symbol);
      if ((await bound.isUsedBy(reference, chain)) && !isPartOfDeclaration(reference.word, chain.at(-1)!))
        words.add(reference.word);
    }),
  );
  // `Legacy.send` is one use of a whole type, not two.
  const accesses = new Set([...words].map(accessOf));
  return [...words]
    .filter((word) => !accesses.has(accessOf(word).parent))
    .map((word) => ({ offset: word.getStart(), member: bound.member }));
}

const OWNERS = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum | SymbolFlags.Module;

/** As it is declared, so that every use has the same name whatever it was imported as. */
async function nameOf({ symbol }: Deprecation, word: Node): Promise<string> {
  if (!isPlainName(symbol.name)) return textOf(word);
  const owner = await symbol.getParent();
  return owner && owner.flags & OWNERS && isPlainName(owner.name)
    ? `${owner.name}.${symbol.name}`
    : symbol.name;
}

/** The compiler's name for a module holds its path. */
function isPlainName(name: string): boolean {
  return !/^(?:"|__(?:global|class|function)$|default$|export=$|global$)/.test(name);
}
