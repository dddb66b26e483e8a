import { syntaxOf } from '../../syntax/index.js';
import type { SourceFile } from '../../text/source-file.js';
import { KINDS, type Kind } from './kinds.js';

export interface Suppression {
  kind: Kind;
  offset: number;
  /** As it is spelled, such as `@ts-ignore`. */
  name: string;
  /** Empty when it silences everything. */
  rules: string[];
  /** The text in the place its tool keeps for a reason. */
  remark: string;
}

// How far a suppression may reach before and after its trigger word. It bounds the work on a minified line.
const REACH_BEFORE = 200;
const REACH_AFTER = 2000;
const NAMED_REASON = /\b(?:[jJ]ustification|reason)\s*:?=\s*[@$]?(?:"((?:[^"\\]|\\.)*)"|([\w.]+))/;

/** Returns a search for these kinds, which lexes only the files that hold one of their words. */
export function suppressionFinder(kinds: readonly Kind[] = KINDS): (file: SourceFile) => Suppression[] {
  const searches = kinds.map((kind) => ({ kind, trigger: new RegExp(kind.trigger, 'g') }));
  const byExtension = new Map<string, { any: RegExp; searches: typeof searches }>();

  return (file) => {
    const extension = /\.[^./]*$/.exec(file.path)?.[0] ?? '';
    let applicable = byExtension.get(extension);
    if (!applicable) {
      const own = searches.filter(({ kind }) => kind.files?.test(`name${extension}`) !== false);
      applicable = { any: new RegExp(own.map(({ kind }) => kind.trigger).join('|')), searches: own };
      byExtension.set(extension, applicable);
    }
    if (!applicable.any.test(file.text)) return [];

    const found = new Map<number, Suppression>();
    for (const { kind, trigger } of applicable.searches) {
      for (const hit of file.text.matchAll(trigger)) {
        const suppression = readAt(file, kind, hit.index);
        if (suppression) found.set(suppression.offset, suppression);
      }
    }
    return [...found.values()];
  };
}

function readAt(file: SourceFile, kind: Kind, trigger: number): Suppression | null {
  if (!standsIn(file, kind, trigger)) return null;
  const start = Math.max(file.offsetOf(file.positionOf(trigger).line), trigger - REACH_BEFORE);
  const end = Math.min(trigger + REACH_AFTER, syntaxOf(file).commentAt(trigger)?.end ?? Infinity);
  const window = file.text.slice(start, end);
  const { pattern } = kind;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(window); match; match = pattern.exec(window)) {
    const [from, to] = match.indices!.groups!['name']!;
    if (start + from > trigger + 1) return null;
    pattern.lastIndex = to;
    if (start + to <= trigger) continue;
    const { name = '', rules = '', reason } = match.groups!;
    const named = NAMED_REASON.exec(rules);
    return {
      kind,
      offset: start + from + name.search(/\S/),
      name: name
        .trim()
        .replace(/^<|[( \t]+$/g, '')
        .replace(/\s+/g, ' '),
      rules: rulesIn(kind, rules.replace(NAMED_REASON, '')),
      remark: named?.[1] ?? named?.[2] ?? reason ?? '',
    };
  }
  return null;
}

function standsIn(file: SourceFile, kind: Kind, offset: number): boolean {
  const syntax = syntaxOf(file);
  // Prose has no comments to tell from code. A waiver works there, and nothing else does.
  if (syntax.language === null || syntax.language === 'markdown') {
    return kind.rule === 'pawl-allow' ? syntax.kindAt(offset) !== 'string' : kind.files !== undefined;
  }
  return syntax.kindAt(offset) === kind.in;
}

function rulesIn(kind: Kind, text: string): string[] {
  // The arguments are a category, then "CA1062:A title", then where it applies.
  if (kind.rule === 'suppress-message') {
    const quoted = [...text.matchAll(/["']([^"':]*)[^"']*["']/g)].map((match) => match[1]!);
    return [quoted[1] || quoted[0]].filter((rule): rule is string => Boolean(rule));
  }
  const listed = text
    .replace(/\$\(NoWarn\)|\b\w+\s*=|: ?\[?["']?(?:off|0)\b/g, ' ')
    .match(/[\w@$-](?:[\w@/.*=-]|::)*/g);
  return [...new Set(listed)].sort();
}
