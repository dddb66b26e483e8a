export type Severity = 'warning' | 'error';

/** `broken`: the code does not compile. `promoted`: it would, but for a warning that was made an error. */
export type Halt = 'broken' | 'promoted';

/** One message of a compiler or linter. */
export interface Diagnostic {
  /** The severity's name, where the tool has no id for it. */
  rule: string;
  severity: Severity;
  /** As the tool wrote it. */
  path: string | null;
  line: number | null;
  column: number | null;
  message: string;
  /** The folder that a relative path starts from, where the output tells. */
  folder?: string | undefined;
  /** MSBuild's name for the project, with its target framework if it has several. */
  project?: string | undefined;
  /** Set on errors that stop a build. A linter's errors stop nothing. */
  halt?: Halt | undefined;
  /** The tool could not parse the file, so it did not check it. */
  unparsed?: boolean | undefined;
  /** The first edition to read it, where an earlier one passed the same output. */
  since?: number | undefined;
}

export interface Sink {
  diagnostic(diagnostic: Diagnostic): void;
  /** The output is a whole document of this format, so having no diagnostics means clean. */
  recognised(): void;
  /** The output is damaged, or says that the tool failed. */
  fault(cause: string): void;
  /** The output is sound, but does not say what the tool found. */
  gap(cause: string): void;
  /** A message below a warning. It is no finding, but it explains a linter's exit code. */
  remark(): void;
  /** The tool's own count of what it found. `advice` says how to make it list them all. */
  tally(errors: number, warnings: number, advice: string): void;
}

export interface LineReader {
  /**
   * `line` is free of colour and log prefixes, and cut to a length any pattern can cope with; `whole` is uncut.
   * True when the line is this format's own.
   */
  read(line: string, whole: string): boolean;
  end?(): void;
}

export interface Format {
  lines?: (sink: Sink) => LineReader;
  /** Given each JSON value that stands on lines of its own. */
  json?: (value: unknown, sink: Sink) => void;
  /** What a clean run prints, where that is known. A compiler's log can hold anything. */
  whenClean?: 'a document' | 'a document or nothing';
}

/** A line or column. Tools write 0 for "none". */
export function position(value: unknown): number | null {
  const number = typeof value === 'string' || typeof value === 'number' ? Number(value) : 0;
  return Number.isSafeInteger(number) && number > 0 ? number : null;
}

/** A line or column that the tool counts from 0. */
export function positionFromZero(value: unknown): number | null {
  return value === undefined || value === null ? null : position(Number(value) + 1);
}

/** The rule of a syntax error that its tool has no name for. */
export const PARSE_ERROR = 'parse-error';

/** A line of the user's code, as gcc and clang show it under a diagnostic. */
export const ECHOED_SOURCE = /^ *\d* \| /;

const WARNING =
  'warning|warnung|avertissement|attention|advertencia|avviso|attenzione|aviso|ostrzeżenie|upozornění|varování|uyarı|предупреждение|警告|경고';
const ERROR = 'error|fehler|erreur|errore|erro|błąd|chyba|hata|ошибка|エラー|错误|錯誤|오류';

/** For a pattern with the flag `i`: either word, in the languages that compilers are translated into. */
export const SEVERITY_WORD = `${WARNING}|${ERROR}`;

const IS_WARNING = new RegExp(`^(?:${WARNING})$`, 'i');

export function severityOf(word: string): Severity {
  return IS_WARNING.test(word) ? 'warning' : 'error';
}

/** Holds the latest diagnostic back, for the lines after it to add to. */
export class Pending {
  current: Diagnostic | null = null;

  constructor(private readonly sink: Sink) {}

  start(next: Diagnostic | null): void {
    if (this.current) this.sink.diagnostic(this.current);
    this.current = next;
  }

  continueWith(text: string): void {
    if (this.current && this.current.message.length < 2000)
      this.current.message = `${this.current.message.trimEnd()}\n${text.trim()}`;
  }

  readonly end = (): void => this.start(null);
}
