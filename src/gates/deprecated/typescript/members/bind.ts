import { isNewExpression, SyntaxKind, type Node } from 'typescript/ast';
import type { NodeHandle, Project, Symbol } from 'typescript/async';
import type { Member } from '../../member-schema.js';
import { parseTypeScriptName } from '../../member-name.js';
import type { AliasChains } from '../../../../typescript/aliases.js';
import { ambientModules } from './modules.js';
import { declarationKey, Lookup } from './lookup.js';
import type { Reference } from '../uses/reference.js';

/** A policy member as one program knows it. */
export interface BoundMember {
  member: Member;
  /** Whether the program has the module, if not the member. */
  hasModule: boolean;
  isWholeModule: boolean;
  /** The names of all it covers. Empty when it matches nothing. */
  names: string[];
  /** Where it is declared; nowhere for a whole module. */
  declaration: NodeHandle | undefined;
  covers(chain: readonly Symbol[]): boolean;
  isUsedBy: (reference: Reference, chain: readonly Symbol[]) => Promise<boolean>;
}

/** `files` are those that the name's module part stands for. */
export async function bindMember(
  project: Project,
  chainOf: AliasChains,
  member: Member,
  files: readonly string[],
): Promise<BoundMember> {
  const { module, steps } = parseTypeScriptName(member.name);
  const isConstructor = steps.length > 1 && steps.at(-1) === 'constructor';
  const [first, ...rest] = isConstructor ? steps.slice(0, -1) : steps;
  const lookup = new Lookup(project, chainOf);
  const modules = [
    ...(await project.checker.getSymbolOfSourceFile(files)).filter((symbol) => symbol !== undefined),
    ...(await ambientModules(project, module)),
  ];

  let roots = modules;
  if (first !== undefined) {
    roots = module === 'globalThis' ? await lookup.topLevel(first) : await lookup.within(modules, first);
    if (roots.length === 0)
      roots = (await Promise.all(files.map((file) => lookup.topLevel(first, file)))).flat();
    for (const step of rest) roots = await lookup.within(roots, step);
    roots = await Promise.all(roots.map((root) => lookup.origin(root)));
  }
  const covered = isConstructor ? roots : [...(await lookup.withContents(roots))];
  const keys = new Set(covered.flatMap(({ declarations }) => declarations.map(declarationKey)));
  const declarationsIn = (chain: readonly Symbol[]): NodeHandle[] =>
    chain.flatMap(({ declarations }) => declarations).filter((found) => keys.has(declarationKey(found)));
  const isWholeModule = first === undefined;
  const names = covered.map(({ name }) => name).filter((name) => !name.startsWith('"'));

  return {
    member,
    hasModule: files.length + modules.length > 0,
    isWholeModule,
    names:
      roots.length === 0
        ? []
        : [...names, ...(isWholeModule ? ['default'] : steps.slice(-1)), ...(isConstructor ? ['super'] : [])],
    declaration: isWholeModule ? undefined : roots[0]?.declarations[0],
    covers: (chain) => declarationsIn(chain).length > 0,
    async isUsedBy({ word, call }, chain) {
      if (isConstructor && !(call && (isNewExpression(call) || word.kind === SyntaxKind.SuperKeyword)))
        return false;
      const used = declarationsIn(chain);
      if (used.length === 0) return false;
      // What is deprecated as a whole may still use itself.
      const { path } = word.getSourceFile();
      if (isWholeModule && used.some((declaration) => declaration.path === path)) return false;
      return !(await isInside(
        word,
        roots.flatMap(({ declarations }) => declarations),
      ));
    },
  };
}

async function isInside(word: Node, declarations: readonly NodeHandle[]): Promise<boolean> {
  const { path } = word.getSourceFile();
  const nodes = await Promise.all(
    declarations.filter((handle) => handle.path === path).map((handle) => handle.resolve()),
  );
  return nodes.some((node) => node && node.pos <= word.pos && word.end <= node.end);
}
