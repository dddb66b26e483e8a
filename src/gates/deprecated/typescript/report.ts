import type { RawFinding } from '../../../finding.js';
import { SourceFile } from '../../../text/source-file.js';
import { truncate } from '../../../text/words.js';
import type { DeprecatedContext } from '../definition.js';
import type { Member } from '../member-schema.js';
import { parseTypeScriptName } from '../member-name.js';
import { memberJudge } from '../members.js';
import type { Examined } from './examine.js';
import { isScript } from '../../../typescript/paths.js';
import type { Sources } from '../../../typescript/projects/sources.js';

const MAX_TAG_LENGTH = 300;

/** Turns what the programs showed into findings. */
export class Report {
  readonly #findings: RawFinding[] = [];
  readonly #judges: Map<Member, ReturnType<typeof memberJudge>>;
  readonly #matched = new Set<Member>();
  readonly #moduleFound = new Set<Member>();

  constructor(
    context: DeprecatedContext,
    private readonly sources: Sources,
    members: readonly Member[],
  ) {
    this.#judges = new Map(members.map((member) => [member, memberJudge(context, member)]));
  }

  add({ uses, members }: Examined): void {
    for (const [file, inFile] of uses) {
      const source = new SourceFile(this.sources.pathOf(file)!, this.sources.text(file)!);
      for (const use of inFile) {
        const place = { path: source.path, ...source.positionOf(use.offset) };
        const finding =
          'member' in use
            ? this.#judges.get(use.member)!(place)
            : { ...describeTag(use.name, use.text), ...place };
        if (finding) this.#findings.push(finding);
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
}

function describeTag(name: string, text: string): Omit<RawFinding, 'path' | 'line' | 'column'> {
  const plain = text.replace(/\s+/g, ' ').replace(/\{@link\w* ([^{}]*?) ?\}/g, '$1');
  const advice = truncate(plain.trim(), MAX_TAG_LENGTH);
  return {
    gate: 'deprecated',
    rule: 'deprecated',
    member: name,
    message: `'${name}' is deprecated${advice ? `: ${advice}` : '.'}`,
    remedy: 'Use its replacement instead.',
    treatment: 'debt',
  };
}
