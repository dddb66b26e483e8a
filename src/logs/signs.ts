import { detach, truncate } from '../text/words.js';
import { FAILED_STEP } from './failed-step.js';

const PATTERNS = {
  crashed:
    /^(?:Traceback \(most recent call last\)|Unhandled [Ee]xception|Exception in thread "|Node\.js v\d+\.\d+\.\d+$|FATAL ERROR: |Oops! Something went wrong|panic: |thread '[^']*' (?:\(\d+\) )?panicked at|Segmentation fault|Killed$)/,
  failed:
    /^(?:Build FAILED\.|BUILD FAILED|\[\w+\] BUILD FAILURE|\S*make(?:\[\d+\])?: \*\*\*|ninja: build stopped|error: could not compile)/,
  failedStep: FAILED_STEP,
  upToDate:
    /^(?:\S*make: (?:Nothing to be done for|.{1,200} is up to date)|ninja: no work to do|\[INFO\] Nothing to compile|> Task \S*:compile\w* (?:UP-TO-DATE|FROM-CACHE)|Skipping target "CoreCompile" because all output)/,
  clean:
    /^(?:Build succeeded|0 Warning\(s\)|(?:\[INFO\] )?BUILD SUCCESS|Finished |Found 0 errors|\S+ -> .+\.(?:dll|exe)$|All checks passed|No (?:issues|problems|warnings|errors)\b|(?:ok|clean|done|success)\W{0,3}$)/i,
  deprecationsUnlisted: /Recompile with -Xlint:deprecation/,
} as const;

// What npm, yarn and pnpm print around a script.
const BANNER = /^(?:[>$] |yarn run v|Done in \d|npm (?:notice|warn) )/;
const BUILT = /^\S+ -> (.+\.(?:dll|exe|lib|winmd))$/;
const ELAPSED = /^Time Elapsed (\d+):(\d\d):(\d\d\.\d+)$/;
// Gradle's summary, when it lists no task as executed.
const NO_TASK_RAN = /^\d+ actionable tasks?: \d+ (?:up-to-date|from cache)/;
const TAIL_LINES = 12;

/** What output says about the run itself, apart from its diagnostics. */
export class Signs {
  /** The first line that showed each sign. */
  readonly seen: Partial<Record<keyof typeof PATTERNS, string>> = {};
  /** The files that MSBuild names as its projects' results, whether or not it compiled them. */
  readonly built = new Set<string>();
  /** How long MSBuild says it took. */
  elapsedMs: number | null = null;
  blank = true;
  /** Gradle's latest task is `clean`, which may well have nothing to do. */
  #cleaning = false;
  readonly #tail: string[] = [];
  readonly #patterns = Object.entries(PATTERNS) as [keyof typeof PATTERNS, RegExp][];

  read(untrimmed: string): void {
    const line = untrimmed.trim();
    if (line === '') return;
    this.blank &&= BANNER.test(line);
    this.#remember(untrimmed);
    for (const [sign, pattern] of this.#patterns)
      if (!this.seen[sign] && pattern.test(line)) this.seen[sign] = detach(truncate(line, 200));
    if (line.startsWith('> Task ')) this.#cleaning = /:clean\b/.test(line);
    if (!this.#cleaning && NO_TASK_RAN.test(line)) this.seen.upToDate ??= detach(truncate(line, 200));
    const built = BUILT.exec(line)?.[1];
    if (built) this.built.add(detach(built));
    const [, hours, minutes, seconds] = ELAPSED.exec(line) ?? [];
    if (seconds) this.elapsedMs = (this.elapsedMs ?? 0) + ((+hours! * 60 + +minutes!) * 60 + +seconds) * 1000;
  }

  readJson(line: string): void {
    this.blank = false;
    this.#remember(line);
    if (line.startsWith('{"reason":"build-finished","success":false')) this.seen.failed ??= line;
  }

  #remember(line: string): void {
    if (this.#tail.push(line) > TAIL_LINES) this.#tail.shift();
  }

  /** The last lines, to show with a failure. */
  get tail(): string[] {
    return this.#tail.map((line) => truncate(line, 300));
  }
}
