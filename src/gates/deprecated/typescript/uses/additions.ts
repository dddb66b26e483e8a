import type { Node, SourceFile } from 'typescript/ast';
import type { Symbol } from 'typescript/async';
import type { BoundMember } from '../members/bind.js';
import { candidatesIn } from './candidates.js';
import type { Examiner } from './examiner.js';
import type { Reference } from './reference.js';
import { referencesOf } from './resolve.js';
import { accessOf, exportsOwn } from './sites.js';
import { declaredName, type MemberUse, type TaggedUse, type Use } from './use.js';

/** The uses that the syntax tree leads to. They include those that the compiler's diagnostics leave out. */
export async function usesInTree(examiner: Examiner, tree: SourceFile): Promise<Use[]> {
  const references = await referencesOf(examiner, await candidatesIn(examiner, tree));
  const uses = await Promise.all([
    Promise.all(references.map((reference) => taggedUse(examiner, reference))).then(oncePerWord),
    ...examiner.members.map((member) => memberUses(examiner, member, references)),
  ]);
  return uses.flat();
}

/** A word can refer to several things, as a property of a union does, but it is one use. */
function oncePerWord<T extends Use>(uses: readonly (T | undefined)[]): T[] {
  const byWord = new Map<Node, T>();
  for (const use of uses) if (use && !(use.since && byWord.has(use.word))) byWord.set(use.word, use);
  return [...byWord.values()];
}

export async function taggedUse(
  { deprecations, chainOf }: Examiner,
  reference: Reference,
): Promise<TaggedUse | undefined> {
  const { word, alternatives = [], since } = reference;
  const deprecation = await deprecations.of(reference, await chainOf(reference.symbol));
  if (!deprecation || isOwnExport(word, deprecation.symbol)) return undefined;
  for (const other of alternatives) if (!(await deprecations.of(reference, [other]))) return undefined;
  const { symbol, text, declaration } = deprecation;
  return { word, name: await declaredName(symbol, word), text, declaration, since };
}

/** Exporting what the file itself declares is part of declaring it. */
export function isOwnExport(word: Node, deprecated: Symbol): boolean {
  return exportsOwn(word) && deprecated.declarations.some(({ path }) => path === word.getSourceFile().path);
}

async function memberUses(
  { chainOf }: Examiner,
  { member, declaration, isUsedBy }: BoundMember,
  references: readonly Reference[],
): Promise<MemberUse[]> {
  const found = references.map(async (reference): Promise<MemberUse | undefined> => {
    const { word, since } = reference;
    const chain = await chainOf(reference.symbol);
    const isUse = (await isUsedBy(reference, chain)) && !isOwnExport(word, chain.at(-1)!);
    return isUse ? { word, member, declaration, since } : undefined;
  });
  const uses = oncePerWord(await Promise.all(found));
  // `Legacy.send` is one use of a whole type, not two.
  const accesses = new Set(uses.filter(({ since }) => !since).map(({ word }) => accessOf(word)));
  return uses.filter(({ word }) => !accesses.has(accessOf(word).parent));
}
