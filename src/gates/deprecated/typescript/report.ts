import type { RawFinding } from '../../../finding.js';
import { SourceFile } from '../../../text/source-file.js';
import { truncate } from '../../../text/words.js';
import type { DeprecatedContext } from '../definition.js';
import type { Member } from '../member-schema.js';
import { parseTypeScriptName } from '../member-name.js';
import { memberJudge } from '../members.js';
import type { Examined, PlacedUse } from './examine.js';
import type { TaggedUse } from './uses/use.js';
import { isComponent, isScript } from '../../../typescript/paths.js';
import type { Sources } from '../../../typescript/projects/sources.js';

const MAX_TAG_LENGTH = 300;

/** Turns what the programs showed into findings. */
export class Report {
  readonly #findings: RawFinding[] = [];
  readonly #judges: Map<Member, ReturnType<typeof memberJudge>>;
  readonly #matched = new Set<Member>();
  readonly #moduleFound = new Set<Member>();

  constructor(
    private readonly context: DeprecatedContext,
    private readonly sources: Sources,
    members: readonly Member[],
  ) {
    this.#judges = new Map(members.map((member) => [member, memberJudge(context, member)]));
  }

  async add({ uses, members }: Examined): Promise<void> {
    for (const [file, inFile] of uses) {
      const source = new SourceFile(this.sources.pathOf(file)!, this.sources.text(file)!);
      for (const use of inFile) {
        const place = { path: source.path, ...source.positionOf(use.offset) };
        const finding =
          'member' in use ? this.#judges.get(use.member)!(place) : { ...describeTag(use), ...place };
        const declaredAt = use.origin && { path: use.origin.path, line: use.origin.line };
        if (finding)
          this.#findings.push({ ...finding, declaredAt, since: await this.#since(source.path, use) });
      }
    }
    for (const { member, names, hasModule } of members) {
      if (names.length > 0) this.#matched.add(member);
      if (hasModule) this.#moduleFound.add(member);
    }
  }

  /** `whole` tells whether every script was judged. A part cannot show that a package is nowhere. */
  findings(whole: boolean): RawFinding[] {
    const unmatched = [...this.#judges.keys()].flatMap((member): RawFinding | [] => {
      const { module } = parseTypeScriptName(member.name);
      const hasModule = this.#moduleFound.has(member);
      const isGone =
        isScript(module) && module.includes('/') && !this.sources.exists(this.sources.fileOf(module));
      if (this.#matched.has(member) || !(whole || hasModule || isGone)) return [];
      const cause = hasModule ? `'${module}' has no such member` : `no file or module '${module}' was found`;
      return {
        gate: 'deprecated',
        rule: 'unmatched-member',
        path: null,
        line: null,
        column: null,
        message: `The policy deprecates '${member.name}', which matches nothing: ${cause}.`,
        remedy: 'Correct the name in "members", or drop it if the member is gone.',
        treatment: 'notice',
      };
    });
    return [...this.#findings, ...unmatched];
  }

  /** A tag that the change adds is the change's doing, whichever edition first finds its uses. */
  async #since(path: string, { since, origin }: PlacedUse): Promise<number | undefined> {
    if (since === undefined && !isComponent(path) && !isComponent(origin?.path ?? '')) return undefined;
    const { change } = this.context.snapshot;
    const mayBeNew = origin?.tagLine !== undefined && change?.touched.has(origin.path);
    return mayBeNew && (await change!.diff()).adds(origin.path, origin.tagLine!) ? undefined : 2;
  }
}

function describeTag({
  name,
  recordedAs = name,
  text,
}: TaggedUse): Omit<RawFinding, 'path' | 'line' | 'column'> {
  const plain = text.replace(/\s+/g, ' ').replace(/\{@link\w* ([^{}]*?) ?\}/g, '$1');
  const advice = truncate(plain.trim(), MAX_TAG_LENGTH);
  const message = (subject: string): string => `'${subject}' is deprecated${advice ? `: ${advice}` : '.'}`;
  return {
    gate: 'deprecated',
    rule: 'deprecated',
    member: name,
    message: message(name),
    identity: message(recordedAs),
    remedy: 'Use its replacement instead.',
    treatment: 'debt',
  };
}
