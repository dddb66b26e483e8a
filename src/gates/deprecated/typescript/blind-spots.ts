import { append } from '../../../collections.js';
import { compareText, type RawFinding } from '../../../finding.js';
import type { DeprecatedContext } from '../definition.js';
import type { BlindImport, ImportGraph } from '../../../typescript/imports.js';
import { describeMissing } from '../../../typescript/uninstalled.js';
import { isComponent } from '../../../typescript/paths.js';
import type { Dependency, Packages } from '../../../typescript/projects/packages.js';
import type { Sources } from '../../../typescript/projects/sources.js';

const NOTABLE_LENGTH = 16 * 2 ** 20;
const PLUG_AND_PLAY: RawFinding = {
  gate: 'deprecated',
  rule: 'plug-and-play',
  path: null,
  line: null,
  column: null,
  message: `Yarn's Plug'n'Play keeps dependencies where the compiler cannot read them, so only this repository's own deprecations were checked. Set "nodeLinker: node-modules" in .yarnrc.yml to check theirs.`,
  treatment: 'notice',
};

/** What could not be checked: minified files, and whatever lies behind an import that leads nowhere. */
export class BlindSpots {
  readonly #minified: RawFinding[] = [];
  /** The dependencies that each package.json declares in vain. */
  readonly #uninstalled = new Map<string, Dependency[]>();
  readonly #paths = new Set<string | null>();
  /** By the name that is imported. */
  readonly #unresolved = new Map<string, RawFinding>();
  #needsArchives = false;

  constructor(
    private readonly context: DeprecatedContext,
    private readonly sources: Sources,
    private readonly packages: Packages,
  ) {}

  /** Whether a use in this file may have gone unseen. */
  has(path: string | null): boolean {
    return this.#paths.has(path);
  }

  addMinified(path: string, length: number): void {
    this.#paths.add(path);
    this.#minified.push({
      gate: 'deprecated',
      rule: 'minified-file',
      path,
      line: null,
      column: null,
      message: 'Minified JavaScript, which was not checked for deprecated uses.',
      treatment: this.context.snapshot.change || length >= NOTABLE_LENGTH ? 'remark' : 'inventory',
    });
  }

  addImports({ blind, dependents }: ImportGraph, judged: ReadonlySet<string>): void {
    for (const file of judged) {
      const missing = this.packages.uninstalledGlobals(file);
      if (missing?.isEssential && this.#mustSee(this.sources.pathOf(file)!)) this.#addUninstalled(missing);
    }
    const failing: string[] = [];
    for (const found of blind) {
      const missing = this.packages.uninstalled(found.specifier, found.file);
      // A package that has no types has no tags to miss.
      if (!found.place && !missing) continue;
      failing.push(found.file);
      const path = this.sources.pathOf(found.file)!;
      if (missing?.isEssential && this.#mustSee(path)) this.#addUninstalled(missing);
      else if (missing?.isZipped) this.#needsArchives ||= judged.has(found.file);
      else if (judged.has(found.file)) this.#mention(path, found);
    }
    for (const file of dependents(failing)) this.#paths.add(this.sources.pathOf(file));
  }

  notices(): RawFinding[] {
    return [...this.#minified, ...this.#unresolved.values(), ...(this.#needsArchives ? [PLUG_AND_PLAY] : [])];
  }

  problems(): string[] {
    return [...this.#uninstalled]
      .map(
        ([manifest, missing]) =>
          `${manifest}: cannot resolve imports, so deprecated uses would go unseen. ${describeMissing(missing)}, or add the folder to "gates.deprecated.exclude" in the policy.`,
      )
      .sort();
  }

  /** The first edition passed over components. */
  #mustSee(path: string): boolean {
    return this.context.inScope(path) && (this.context.edition > 1 || !isComponent(path));
  }

  #addUninstalled(dependency: Dependency): void {
    append(this.#uninstalled, dependency.manifest, dependency);
  }

  /** Once for each name, at its first path, and in a change only for the files it touches. */
  #mention(path: string, { specifier, place }: BlindImport): void {
    if (this.context.snapshot.change?.touched.has(path) === false) return;
    if (compareText(this.#unresolved.get(specifier)?.path ?? path, path) < 0) return;
    this.#unresolved.set(specifier, {
      gate: 'deprecated',
      rule: 'unresolved-import',
      path,
      line: place?.line ?? null,
      column: place?.column ?? null,
      message: `Cannot resolve ${place ? '' : 'the types of '}'${specifier}', so uses of what it exports were not checked.`,
      remedy:
        'Install or generate it. Until then, the baseline keeps its entries for the files that depend on it.',
      treatment: 'notice',
    });
  }
}
