import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { matchGlobs } from '../../files/globs.js';
import type { Snapshot } from '../../git/snapshot.js';
import type { Environment } from '../../host.js';
import { toolEnvironment } from '../../shell/environment.js';
import { outputOf, runShell } from '../../shell/shell.js';
import { textOf } from '../copy/files.js';
import type { Health } from '../health.js';
import { isProduct } from '../sources.js';
import { isWithin } from './paths.js';
import type { Proposal } from './proposal.js';

const PATIENCE_MS = 120_000;

/** A look round a repository, and the checks found in it so far. */
export class Survey {
  readonly proposals: Proposal[] = [];
  /** Checks that the project has and that `init` does not set up. */
  readonly passedOver: Health[] = [];
  readonly #documents = new Map<string, unknown>();

  private constructor(
    readonly root: string,
    /** The project's own files, the shallowest first. */
    readonly files: readonly string[],
    /** Every file that a clone gets. */
    readonly shared: ReadonlySet<string>,
    private readonly env: Environment,
  ) {}

  static async of(snapshot: Snapshot, exclude: readonly string[], env: Environment): Promise<Survey> {
    const excluded = matchGlobs(exclude);
    const all = await snapshot.files();
    const files = all
      .filter((path) => isProduct(path) && !excluded(path))
      .map((path) => ({ path, depth: path.split('/').length }))
      .sort((a, b) => a.depth - b.depth || Number(a.path > b.path) - Number(a.path < b.path))
      .map(({ path }) => path);
    return new Survey(snapshot.root, files, new Set(all), env);
  }

  find(pattern: RegExp, folder = ''): string[] {
    return this.files.filter((path) => isWithin(folder, path) && pattern.test(path));
  }

  /** Empty for a file that is not there. */
  text(path: string): string {
    return textOf(this.root, path);
  }

  /** Undefined for a file that is not there. */
  json(path: string): unknown {
    if (!this.#documents.has(path)) this.#documents.set(path, parse(this.text(path)));
    return this.#documents.get(path);
  }

  passOver(what: string, detail: string, fix: string): void {
    this.passedOver.push({ subject: `warnings: ${what}`, state: 'off', detail, fix });
  }

  /** The words as a command for both sh and cmd.exe; null, and passed over, where they would disagree. */
  line(words: readonly string[]): string | null {
    const unsafe = words.find((word) => /["$`%\\\n]/.test(word));
    if (unsafe === undefined)
      return words.map((word) => (/^[\w./:@=,+-]+$/.test(word) ? word : `"${word}"`)).join(' ');
    this.passOver(unsafe, 'shells would read this differently', 'Add a tool for it to the policy.');
    return null;
  }

  /** What a command prints; null when it fails. `{files}` in it stands for files that hold `inputs`. */
  async ask(folder: string, line: string, inputs: Record<string, string> = {}): Promise<string | null> {
    const scratch = mkdtempSync(join(tmpdir(), 'pawl-'));
    const env = toolEnvironment(this.env, this.root, folder);
    const command = {
      line,
      cwd: join(this.root, folder),
      env,
      scratch,
      stop: AbortSignal.timeout(PATIENCE_MS),
    };
    try {
      for (const [name, text] of Object.entries(inputs)) writeFileSync(join(scratch, name), text);
      const paths = Object.keys(inputs).map((name) => join(scratch, name));
      const ending = await runShell(command, paths).catch(() => null);
      return ending === 0 ? readFileSync(outputOf(command)[0]!, 'utf8') : null;
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  }
}
