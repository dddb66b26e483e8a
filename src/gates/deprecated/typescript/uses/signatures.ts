import { isTypeReferenceNode, type Node } from 'typescript/ast';
import type { Symbol } from 'typescript/async';
import type { Tag } from './deprecations.js';
import type { Examiner } from './examiner.js';
import { nameOf } from './tags.js';
import { declaredName, type TaggedUse } from './use.js';

interface Call {
  word: Node;
  /** What the word refers to, which has no tag of its own. */
  target: Symbol | undefined;
  /** False when the word only leads to what is called, as in `make()(…)`. */
  isCallee: boolean;
}

/** A call of a deprecated signature that has reached its caller as a value. */
export async function signatureUse(examiner: Examiner, tag: Tag, call: Call): Promise<TaggedUse> {
  const { word, target, isCallee } = call;
  let holder = await examiner.deprecations.resolve(tag.declaration);
  while (holder && !nameOf(holder)) holder = holder.parent;
  const owner = holder && (await examiner.project.checker.getSymbolAtLocation(nameOf(holder)!));
  // A local variable, or the function that returned the callee, would be a poor name for it.
  const isNamedByTarget = isCallee && (await target?.getParent()) !== undefined;
  return {
    ...tag,
    word,
    name: await declaredName(isNamedByTarget ? target : (owner ?? target), word),
    recordedAs: target && (await declaredName(target, word)),
    since:
      isCallee && target && owner && (await isDeclaredWith(examiner, target, owner, tag)) ? undefined : 2,
  };
}

/** Whether the target has the signature with no data flow in between, so that the first edition found the call. */
async function isDeclaredWith(
  { project, deprecations }: Examiner,
  target: Symbol,
  owner: Symbol,
  { declaration }: Tag,
): Promise<boolean> {
  if ((await project.program.getSourceFileMetadata(declaration.path))?.isDefaultLibrary) return false;
  if (target === owner) return true;
  const declared = target.valueDeclaration && (await deprecations.resolve(target.valueDeclaration));
  const type = (declared as { type?: Node } | undefined)?.type;
  return type !== undefined && isTypeReferenceNode(type) && type.typeName.getText() === owner.name;
}
