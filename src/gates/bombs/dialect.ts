import { escapeRegExp } from '../../text/escape-regexp.js';

/** What the policy says about how bombs are written. */
export interface Dialect {
  timeZone: string;
  /** Finds the team's own tags, which count as TODO does. Global. */
  ownTags: RegExp | undefined;
  dateAfterTag: boolean;
}

export function dialectOf(
  timeZone: string,
  { tags = [], dateAfterTag = false }: { tags?: readonly string[]; dateAfterTag?: boolean } = {},
): Dialect {
  const words = tags.toSorted((a, b) => b.length - a.length).map(escapeRegExp);
  const ownTags =
    words.length > 0 ? new RegExp(`(?<![\\p{L}\\d])(?:${words.join('|')})(?![\\p{L}\\d])`, 'gu') : undefined;
  return { timeZone, ownTags, dateAfterTag };
}
