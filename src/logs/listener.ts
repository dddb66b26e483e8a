import { PawlError } from '../errors.js';
import { detach, plural, truncate } from '../text/words.js';
import type { Shortfall } from './caps.js';
import type { Diagnostic, Format, Sink } from './formats/format.js';

const MAX_DIAGNOSTICS = 1_000_000;
const MAX_MESSAGE = 2000;
// A tool that is asked for errors alone may still count the warnings.
const ERRORS_ONLY = /--quiet\b|--(?:threshold|level|diagnostic-level)[ =]["']?error/;

/** Collects what one format finds in an output. */
export class Listener {
  readonly found = new Map<string, Diagnostic>();
  recognised = false;
  tookJson = false;
  fault: string | null = null;
  gap: string | null = null;
  remarks = 0;
  #spoke = false;
  readonly #listed = { error: 0, warning: 0 };
  readonly #counted = { error: 0, warning: 0, advice: '' };

  readonly sink: Sink = {
    diagnostic: (diagnostic) => this.#add(diagnostic),
    recognised: () => (this.#spoke = this.recognised = true),
    fault: (cause) => (this.fault ??= cause),
    gap: (cause) => (this.gap ??= cause),
    remark: () => this.remarks++,
    tally: (errors, warnings, advice) => {
      this.sink.recognised();
      this.#counted.error += errors;
      this.#counted.warning += warnings;
      this.#counted.advice = advice;
    },
  };

  constructor(
    readonly name: string,
    readonly format: Format,
  ) {}

  get heard(): boolean {
    return this.recognised || this.found.size > 0 || this.remarks > 0;
  }

  /** Offers a JSON value to the format. True when it is the format's own. */
  takes(value: unknown): boolean {
    this.#spoke = false;
    this.format.json?.(value, this.sink);
    this.tookJson ||= this.#spoke;
    return this.#spoke;
  }

  /** What the tool counted and did not list. */
  get shortfall(): Shortfall | null {
    const [listed, counted] = [this.#listed, this.#counted];
    const [read, total] = [listed.error + listed.warning, counted.error + counted.warning];
    if (read >= total) return null;
    return {
      cause: `it counts ${plural(total, 'diagnostic')}, but lists ${read} that Pawl can read. ${counted.advice}.`,
      unless: listed.warning === 0 && listed.error >= counted.error ? ERRORS_ONLY : undefined,
    };
  }

  /** Repeats are dropped as they come, so that memory follows the diagnostics and not the log. */
  #add(diagnostic: Diagnostic): void {
    const { rule, path, line, column, folder, project, severity } = diagnostic;
    this.#spoke = true;
    this.#listed[severity]++;
    const message = truncate(diagnostic.message.trim(), MAX_MESSAGE);
    const key = [rule, path, line, column, project ?? folder, message].join('\0');
    if (this.found.has(key)) return;
    if (this.found.size >= MAX_DIAGNOSTICS)
      throw new PawlError('it is past the limit of a million diagnostics');
    this.found.set(key, {
      ...diagnostic,
      rule: detach(rule),
      path: path && detach(path),
      message: detach(message),
      folder: folder && detach(folder),
      project: project && detach(project),
    });
  }
}

/** Keeps the formats that found something no earlier one did. A bare `warning: text` proves nothing. */
export function withoutEchoes(listeners: readonly Listener[]): Listener[] {
  const claimed = new Set<string>();
  const claim = ({ path, line, message }: Diagnostic): string =>
    path === null ? message.slice(0, 20) : `${path}\0${line}`;
  return listeners.filter(({ found, recognised, name }) => {
    for (const [key, diagnostic] of found) if (claimed.has(claim(diagnostic))) found.delete(key);
    const own = [...found.values()];
    const proven = ({ path, rule, severity }: Diagnostic): boolean =>
      path !== null || rule !== severity || name === 'gcc' || name === 'msbuild';
    if (!recognised && !own.some(proven)) return false;
    for (const diagnostic of own) claimed.add(claim(diagnostic));
    return true;
  });
}
