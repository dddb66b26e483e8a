import { append } from '../../../collections.js';
import type { RawFinding } from '../../../finding.js';
import { SourceFile } from '../../../text/source-file.js';
import { truncate } from '../../../text/words.js';
import type { GateContext, GateResult } from '../../gate.js';
import type { Member } from '../definition.js';
import { parseTypeScriptName } from '../member-name.js';
import { memberJudge } from '../members.js';
import type { Examined } from './examine.js';
import type { ImportGraph } from './imports.js';
import type { Packages } from './packages.js';
import { isScript } from './paths.js';
import type { Sources } from './sources.js';

const MAX_TAG_LENGTH = 300;
const NOWHERE = { gate: 'deprecated', path: null, line: null, column: null };

/** Gathers what the programs showed into the gate's result. */
export class Report {
  readonly #findings: RawFinding[] = [];
  /** The dependencies that each package.json declares in vain. */
  readonly #uninstalled = new Map<string, string[]>();
  /** Judged, but possibly through an import that led nowhere. */
  readonly #doubtful = new Set<string | null>();
  readonly #mentioned = new Set<string>();
  readonly #judges: Map<Member, ReturnType<typeof memberJudge>>;
  readonly #matched = new Set<Member>();
  readonly #moduleFound = new Set<Member>();

  constructor(
    private readonly context: GateContext,
    private readonly sources: Sources,
    private readonly packages: Packages,
    members: readonly Member[],
  ) {
    this.#judges = new Map(members.map((member) => [member, memberJudge(context, member)]));
  }

  add({ uses, imports, members }: Examined): void {
    for (const [file, inFile] of uses) {
      if (inFile.length === 0) continue;
      const source = new SourceFile(this.sources.pathOf(file)!, this.sources.text(file)!);
      for (const use of inFile) {
        const place = { path: source.path, ...source.positionOf(use.offset) };
        const finding =
          'member' in use ? this.#judges.get(use.member)!(place) : { ...describeUse(use), ...place };
        if (finding) this.#findings.push(finding);
      }
    }
    for (const { member, names, hasModule } of members) {
      if (names.length > 0) this.#matched.add(member);
      if (hasModule) this.#moduleFound.add(member);
    }
    this.#addBlindImports(imports, new Set(uses.keys()));
  }

  addMinified(path: string): void {
    this.#doubtful.add(path);
    const message = 'Minified JavaScript, which was not checked for deprecated uses.';
    this.#findings.push({
      ...NOWHERE,
      rule: 'minified-file',
      path,
      message,
      treatment: this.context.snapshot.change ? 'remark' : 'inventory',
    });
  }

  /** `whole` tells whether every script was judged. */
  result(whole: boolean): GateResult {
    return {
      findings: [...this.#findings, ...this.#unmatched(whole)],
      problems: [...this.#uninstalled].map(([manifest, names]) => describeUninstalled(manifest, names)),
      lookedAt: ({ path }, byDefault) => !this.#doubtful.has(path) && (byDefault || whole),
    };
  }

  #addBlindImports({ blind, dependents }: ImportGraph, judged: ReadonlySet<string>): void {
    const { inScope, snapshot } = this.context;
    const failing: string[] = [];
    for (const file of judged) {
      const missing = this.packages.uninstalledGlobals(file);
      if (missing) append(this.#uninstalled, missing.manifest, missing.name);
    }
    for (const { file, specifier, place } of blind.toSorted((a, b) => (a.file < b.file ? -1 : 1))) {
      const path = this.sources.pathOf(file)!;
      const missing = this.packages.uninstalled(specifier, file);
      if (place || missing) failing.push(file);
      if (missing?.isEssential && inScope(path)) {
        append(this.#uninstalled, missing.manifest, missing.name);
        continue;
      }
      const isNews = judged.has(file) && snapshot.change?.touched.has(path) !== false;
      if (!(place || missing) || !isNews || this.#mentioned.has(specifier)) continue;
      this.#mentioned.add(specifier);
      this.#findings.push({
        ...NOWHERE,
        rule: 'unresolved-import',
        path,
        ...place,
        message: `Cannot resolve ${place ? '' : 'the types of '}'${specifier}', so uses of what it exports were not checked.`,
        remedy:
          'Install or generate it. Until then, the baseline keeps its entries for the files that depend on it.',
        treatment: 'notice',
      });
    }
    for (const file of dependents(failing)) this.#doubtful.add(this.sources.pathOf(file));
  }

  /** A part of the repository cannot show that a package is nowhere in it. */
  #unmatched(whole: boolean): RawFinding[] {
    return [...this.#judges.keys()].flatMap((member) => {
      const { module } = parseTypeScriptName(member.name);
      const hasModule = this.#moduleFound.has(member);
      const isGone =
        isScript(module) && module.includes('/') && !this.sources.exists(this.sources.fileOf(module));
      if (this.#matched.has(member) || !(whole || hasModule || isGone)) return [];
      const cause = hasModule ? `'${module}' has no such member` : `no file or module '${module}' was found`;
      return {
        ...NOWHERE,
        rule: 'unmatched-member',
        message: `The policy deprecates '${member.name}', which matches nothing: ${cause}.`,
        remedy: 'Correct the name in "members", or drop it if the member is gone.',
        treatment: 'notice',
      };
    });
  }
}

function describeUse({
  name,
  text,
}: {
  name: string;
  text: string;
}): Omit<RawFinding, 'path' | 'line' | 'column'> {
  const advice = truncate(
    text
      .replace(/\s+/g, ' ')
      .replace(/\{@link\w* ([^{}]*?) ?\}/g, '$1')
      .trim(),
    MAX_TAG_LENGTH,
  );
  return {
    gate: 'deprecated',
    rule: 'deprecated',
    member: name,
    message: `'${name}' is deprecated${advice ? `: ${advice}` : '.'}`,
    remedy: 'Use its replacement instead.',
    treatment: 'debt',
  };
}

function describeUninstalled(manifest: string, missing: readonly string[]): string {
  const names = [...new Set(missing)].sort();
  const listed = names.slice(0, 3).join(', ') + (names.length > 3 ? ` and ${names.length - 3} more` : '');
  return `${manifest}: cannot resolve imports, so deprecated uses would go unseen. Not installed in node_modules: ${listed}. Install the dependencies (npm ci or the like), or add the folder to "gates.deprecated.exclude" in the policy.`;
}
