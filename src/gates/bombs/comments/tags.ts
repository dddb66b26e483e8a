import type { Dialect } from '../dialect.js';

/** A word such as TODO, with the signature that may follow it. */
export interface Tag {
  start: number;
  /** Where the comment's own words begin. */
  end: number;
  /** A team's own tag goes by TODO. */
  name: string;
  owner: string | undefined;
}

const ANYWHERE = /^(?:to-?do|fix-?me)$/i;
const TAG =
  /(?<![a-z\d]|\w[._/])(?:to-?do|fix-?me|hack(?:[ -]?bomb)?|xxx|kludge|work-?around|stop-?gap|time[ -]?bomb|bomb|undone|temp(?:orary)?|remove-?me)(?![a-z\d])/gi;
/** Ordinary words too, so that opening a sentence does not make them tags. */
const COMMON = /^(?:temp|temporary|bomb|undone)$/i;

const SIGNATURE_PART = new RegExp(
  [
    /[\s:,;!*_>)\]–—-]/,
    /\([^()]{0,80}\)|\[[^[\]]{0,80}\]|<[^<>]{0,80}>/,
    /@[\w./-]{1,60}|#\d{1,9}|[A-Z]{2,12}-\d{1,9}|\d{4}[-/]\d\d?[-/]\d\d?/,
    /(?<=(?:TODO|FIXME|HACK|XXX)[ -])[\w.]{1,30}(?=:)(?<!\b(?:remove|delete|drop|fix))/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'y',
);

const NAME = /^@?(?:\p{L}[\p{L}\d.'_-]*)(?:[@/]\p{L}[\p{L}\d._-]*| \p{Lu}[\p{L}.'-]*){0,2}$/u;
const NOT_A_NAME =
  /^(?:[A-Z]+-\d+|v\d.*|P\d|.*@\d.*|owner|until|by|before|after|due|expires?|deadline|remove|delete)$/i;

/** The tag nearest the end of `text`. */
export function lastTag(text: string, { ownTags }: Dialect): Tag | undefined {
  const usual = [...text.matchAll(TAG)].findLast((found) => isTag(found[0], text, found.index));
  const own = ownTags && [...text.matchAll(ownTags)].at(-1);
  const match = own && own.index + own[0].length > (usual?.index ?? -1) ? own : usual;
  if (!match) return undefined;
  const nameEnd = match.index + match[0].length;
  let end = nameEnd;
  for (SIGNATURE_PART.lastIndex = end; SIGNATURE_PART.test(text);) end = SIGNATURE_PART.lastIndex;
  // The deadline may stand in the signature's own brackets, after a name.
  end +=
    /^[([](?:[^()[\]]{0,60}?[,;:]\s*(?=[^,;:]*$)|(?!remove|delete|drop|fix|revert)[@\w./-]+(?<!ed)\s+$)?\s*/.exec(
      text.slice(end),
    )?.[0].length ?? 0;
  return {
    start: match.index,
    end,
    name: match === own ? 'TODO' : match[0],
    owner: ownerIn(text.slice(nameEnd, end)),
  };
}

function isTag(word: string, text: string, start: number): boolean {
  if (ANYWHERE.test(word) || word === word.toUpperCase()) return true;
  if (!/(?:^|[\n.;!@[(])\s*$/.test(text.slice(0, start))) return false;
  return !COMMON.test(word) || /^\s*(?:[:(,-]|$)/.test(text.slice(start + word.length));
}

export function ownerIn(signature: string): string | undefined {
  return signature
    .split(/[()[\]<>,;:]|\s(?=@)/)
    .map((part) => part.replace(/^[\s-]+|[\s-]+$/g, ''))
    .find((part) => NAME.test(part) && !NOT_A_NAME.test(part));
}

/** A name given after the fuse: `(kim):`, `@kim` or `owner: kim`. */
export function ownerAfter(text: string): string | undefined {
  const match =
    /^[\])]?,? ?(?:\(([^()]{1,40})\)(?::|\s*$)|(@[\w./-]{1,60}))/.exec(text) ??
    /\((@[\w./-]{1,60})\)|\bowner[:=] ?([\w@./-]{1,60})/i.exec(text);
  return match ? ownerIn((match[1] ?? match[2]!).replace(/\.$/, '')) : undefined;
}
