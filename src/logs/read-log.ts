import { errorCode, messageOf, PawlError } from '../errors.js';
import { Caps, type Shortfall } from './caps.js';
import { cleanLine, shortened } from './clean.js';
import { isFormatName } from './format-names.js';
import type { Diagnostic } from './formats/format.js';
import { formats, formatsFor, isLinter } from './formats/index.js';
import { jsonValues } from './json-values.js';
import { forEachLine } from './lines.js';
import { Listener, withoutEchoes } from './listener.js';
import { Signs } from './signs.js';
import { Unread } from './unread.js';

/** What one tool's output holds. */
export interface Log {
  diagnostics: Diagnostic[];
  /** The formats that found something of their own in it. */
  formats: string[];
  /** Why it cannot be taken for a full account, or null. */
  fault: string | null;
  /** Why it cannot be judged although it can be read, or null. */
  gap: string | null;
  /** The first line that looks like a diagnostic and was not read, or null. */
  unread: string | null;
  /** Set when the tool found more than it listed. */
  shortfall: Shortfall | null;
  /** A sentence on why it may have, without saying so. */
  doubt: string | null;
  /** Whether it holds messages below a warning. */
  hasRemarks: boolean;
  signs: Signs;
  /** Reads it again, for the formats that find a diagnostic with a place in it. */
  formatsInstead(): string[];
}

/** Reads a report, or standard output and then standard error, in one pass. With no format named, all of them listen. */
export function readLog(paths: readonly string[], format: string | undefined): Log {
  const listeners = formatsFor(format).map(([name, definition]) => new Listener(name, definition));
  const { signs, caps, unread, failure, damagedJson, firstIsBlank } = listen(paths, listeners, format);

  const shared = listeners.filter(({ name }) => !isLinter(name));
  const general = format === undefined ? withoutEchoes(shared) : shared.filter((one) => one.heard);
  const linters = listeners.filter((one) => isLinter(one.name) && one.heard);
  const heard = failure === null ? [...general, ...linters] : [];
  // The first edition read no linter's own format, and passed such output only where something else vouched for it.
  const passedUnread = format === undefined ? general.length > 0 || signs.seen.clean : !isLinter(format);
  const diagnostics = heard.flatMap(({ name, found }) => {
    const own = [...found.values()];
    if (isLinter(format)) for (const diagnostic of own) diagnostic.since = undefined;
    else if (passedUnread && isLinter(name)) for (const diagnostic of own) diagnostic.since = 2;
    return own;
  });

  const named = isFormatName(format) ? formats[format] : undefined;
  // Source code that a compiler echoes can look like the start of JSON.
  const expectedJson =
    (heard.length === 0 && !signs.seen.clean && (!named || named.json)) ||
    heard.some(({ tookJson }) => tookJson);
  const whenClean = heard.length === 0 ? named?.whenClean : undefined;
  const unexpected = firstIsBlank
    ? whenClean === 'a document' && 'it is empty'
    : whenClean && `it is not in the format ${format}`;
  return {
    diagnostics,
    formats: heard.map(({ name }) => name),
    fault:
      failure ??
      listeners.find(({ fault }) => fault !== null)?.fault ??
      (expectedJson ? damagedJson : null) ??
      (unexpected || null),
    gap: listeners.find(({ gap }) => gap !== null)?.gap ?? null,
    unread: unread.first(diagnostics.length > 0),
    shortfall: caps.shortfall ?? listeners.map(({ shortfall }) => shortfall).find(Boolean) ?? null,
    doubt: caps.doubt,
    hasRemarks: heard.some(({ remarks }) => remarks > 0),
    signs,
    formatsInstead() {
      const detected = readLog(paths, undefined);
      return detected.diagnostics.some(({ line }) => line !== null) ? detected.formats : [];
    },
  };
}

interface Reading {
  signs: Signs;
  caps: Caps;
  unread: Unread;
  /** Why the files could not be read to their end. */
  failure: string | null;
  damagedJson: string | null;
  firstIsBlank?: boolean;
}

/** Offers each line and each JSON value to the listeners in turn. What a linter's own format takes goes no further. */
function listen(
  paths: readonly string[],
  listeners: readonly Listener[],
  named: string | undefined,
): Reading {
  const reading: Reading = {
    signs: new Signs(),
    caps: new Caps(),
    unread: new Unread(),
    failure: null,
    damagedJson: null,
  };
  const { signs, caps, unread } = reading;
  const readers = listeners.flatMap(({ name, format, sink }) =>
    format.lines ? [{ reader: format.lines(sink), keeps: isLinter(name) }] : [],
  );
  const wantsJson = listeners.some(({ format }) => format.json);
  const json = jsonValues(
    (value, text) => {
      // An empty list says nothing of its format, so the policy's word stands.
      if (isLinter(named) && /^\s*(?:\[\s*\]|\{\s*\})$/.test(text)) {
        const listener = listeners.find(({ name }) => name === named)!;
        if (!listener.format.whenClean) listener.sink.recognised();
      } else if (!listeners.some((listener) => listener.takes(value))) unread.json(text);
    },
    (cause) => (reading.damagedJson ??= cause),
  );
  const read = (raw: string): void => {
    const whole = cleanLine(raw);
    const line = shortened(whole);
    // A message inside JSON may quote a diagnostic, or a crash.
    if (wantsJson && json.read(whole)) return signs.readJson(line);
    signs.read(line);
    caps.read(line.trim());
    let taken = false;
    for (const { reader, keeps } of readers) {
      if (!reader.read(line, whole)) continue;
      if (keeps) return;
      taken = true;
    }
    if (!taken) unread.line(line);
  };

  try {
    for (const path of paths) {
      forEachLine(path, read);
      for (const { reader } of readers) reader.end?.();
      json.end();
      reading.firstIsBlank ??= signs.blank;
    }
  } catch (error) {
    if (!(error instanceof PawlError) && errorCode(error) === undefined) throw error;
    reading.failure = messageOf(error);
  }
  return reading;
}
