// Settings that are a program. Only a table of hook names and plain strings is understood, and it is never run.
import { lineEndOf } from '../../copy/files.js';

const STRING = String.raw`'(?:[^'\\\n]|\\['"\\n])*'|"(?:[^"\\\n]|\\['"\\n])*"|\x60[^\x60\\$]*\x60`;
const ENTRY = new RegExp(
  String.raw`(?<=^[ \t]*|^[^/\n]*[{,]\s*)(['"])((?:pre|post|commit|prepare)-[a-z-]+)\1\s*:\s*(?:(${STRING})(?=\s*(?:[,}]|//)))?`,
  'dgm',
);

function entryFor(text: string, path: readonly string[]): RegExpExecArray | undefined {
  return [...text.matchAll(ENTRY)].find((entry) => entry[2] === path.at(-1));
}

export function readHookTable(text: string, path: readonly string[]): string | undefined {
  const entry = entryFor(text, path);
  // A computed command is shown as the rest of the program, in which a call of Pawl can still be seen.
  if (entry?.[3] === undefined) return entry && text.slice(entry.index).split(/\n\s*['"]p/)[0];
  return entry[3].slice(1, -1).replace(/\\(.)/g, (_, escaped: string) => (escaped === 'n' ? '\n' : escaped));
}

export function setInHookTable(text: string, path: readonly string[], value: unknown): string {
  const own = entryFor(text, path);
  const entry = own ?? [...text.matchAll(ENTRY)][0];
  if (!entry || (own && own[3] === undefined)) throw new Error('the hook is not a plain string');
  const quote = entry[1]!;
  const escaped = String(value)
    .replace(new RegExp(`[\\\\${quote}]`, 'g'), '\\$&')
    .replaceAll('\n', '\\n');
  const literal = quote + escaped + quote;
  if (own) return text.slice(0, own.indices![3]![0]) + literal + text.slice(own.indices![3]![1]);
  const margin = /\n([ \t]*)$/.exec(text.slice(0, entry.index))?.[1];
  const gap = margin === undefined ? ' ' : lineEndOf(text) + margin;
  return `${text.slice(0, entry.index)}${quote}${path.at(-1)}${quote}: ${literal},${gap}${text.slice(entry.index)}`;
}
