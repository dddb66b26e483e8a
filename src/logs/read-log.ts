import { errorCode, messageOf, PawlError } from '../errors.js';
import { detach, truncate } from '../text/words.js';
import type { Diagnostic, Format, LineReader, Sink } from './formats/format.js';
import { formats } from './formats/index.js';
import { patternFormat } from './formats/pattern.js';
import { isFormatName } from './format-names.js';
import { cleanLine, shortened } from './clean.js';
import { jsonValues } from './json-values.js';
import { forEachLine } from './lines.js';
import { Signs } from './signs.js';

const MAX_DIAGNOSTICS = 1_000_000;
const MAX_MESSAGE = 2000;

/** What one tool's output holds. */
export interface Log {
  diagnostics: Diagnostic[];
  /** The formats that found something of their own in it. */
  formats: string[];
  /** Why it cannot be taken for a full account, or null. */
  fault: string | null;
  /** Why it cannot be judged although it can be read, or null. */
  gap: string | null;
  signs: Signs;
  /** Reads it again, for the formats that find a diagnostic with a place in it. */
  formatsInstead(): string[];
}

/** Reads a report, or standard output and then standard error, in one pass. With no format named, all of them listen. */
export function readLog(paths: readonly string[], format: string | undefined): Log {
  const listeners = formatsFor(format).map(([name, definition]) => new Listener(name, definition));
  const signs = new Signs();
  const formatsInstead = (): string[] => {
    const detected = readLog(paths, undefined);
    return detected.diagnostics.some(({ line }) => line !== null) ? detected.formats : [];
  };
  let firstIsBlank: boolean | undefined;
  let damagedJson: string | null = null;
  const json = jsonValues(
    (value) => listeners.forEach((listener) => listener.format.json?.(value, listener.sink)),
    (cause) => (damagedJson ??= cause),
  );
  const readers: LineReader[] = listeners.flatMap(({ format, sink }) => format.lines?.(sink) ?? []);
  const wantsJson = listeners.some(({ format }) => format.json);

  try {
    for (const path of paths) {
      forEachLine(path, (raw) => {
        const whole = cleanLine(raw);
        const line = shortened(whole);
        // A message inside JSON may quote a diagnostic, or a crash.
        if (wantsJson && json.read(whole)) return signs.readJson(line);
        signs.read(line);
        for (const reader of readers) reader.read(line, whole);
      });
      for (const reader of [...readers, json]) reader.end?.();
      firstIsBlank ??= signs.blank;
    }
  } catch (error) {
    if (!(error instanceof PawlError) && errorCode(error) === undefined) throw error;
    return { diagnostics: [], formats: [], fault: messageOf(error), gap: null, signs, formatsInstead };
  }

  const heard = format === undefined ? withoutEchoes(listeners) : listeners.filter((one) => one.heard);
  // Source code that a compiler echoes can look like the start of JSON.
  const expectedJson =
    (heard.length === 0 && !signs.seen.clean) ||
    heard.some(({ recognised, format }) => recognised && format.json);
  const whenClean = isFormatName(format) && heard.length === 0 ? formats[format].whenClean : undefined;
  const unexpected = firstIsBlank
    ? whenClean === 'a document' && 'it is empty'
    : whenClean && `it is not in the format ${format}`;
  return {
    diagnostics: heard.flatMap(({ found }) => [...found.values()]),
    formats: heard.map(({ name }) => name),
    fault:
      listeners.find(({ fault }) => fault !== null)?.fault ??
      (expectedJson ? damagedJson : null) ??
      (unexpected || null),
    gap: listeners.find(({ gap }) => gap !== null)?.gap ?? null,
    signs,
    formatsInstead,
  };
}

function formatsFor(format: string | undefined): [string, Format][] {
  if (format === undefined) return Object.entries(formats);
  if (!isFormatName(format)) return [['pattern', patternFormat(format)]];
  // ESLint long shipped a checkstyle formatter of its own.
  return (format === 'eslint' ? (['eslint', 'checkstyle'] as const) : [format]).map((name) => [
    name,
    formats[name],
  ]);
}

class Listener {
  readonly found = new Map<string, Diagnostic>();
  recognised = false;
  fault: string | null = null;
  gap: string | null = null;
  readonly sink: Sink = {
    diagnostic: (diagnostic) => this.#add(diagnostic),
    recognised: () => (this.recognised = true),
    fault: (cause) => (this.fault ??= cause),
    gap: (cause) => (this.gap ??= cause),
  };

  constructor(
    readonly name: string,
    readonly format: Format,
  ) {}

  get heard(): boolean {
    return this.recognised || this.found.size > 0;
  }

  /** Repeats are dropped as they come, so that memory follows the diagnostics and not the log. */
  #add(diagnostic: Diagnostic): void {
    const { rule, path, line, column, folder, project } = diagnostic;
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
function withoutEchoes(listeners: readonly Listener[]): Listener[] {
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
