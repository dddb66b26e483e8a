import type { SourceFile } from '../../../text/source-file.js';
import type { Sighted } from '../bomb.js';
import { declarationAfter } from '../declarations.js';
import type { Dialect } from '../dialect.js';
import { candidateCounter } from '../limit.js';
import { bracketedPhrases } from './brackets.js';
import { datePhrases } from './dates.js';
import { passagesOf, type Passage } from './passages.js';
import { restOfBomb } from './phrase.js';
import { releasePhrases } from './releases.js';
import { smartTodoPhrases } from './smart-todo.js';
import { ownerAfter } from './tags.js';

type Noted = Sighted & { tagOffset: number | undefined };

export function commentBombs(file: SourceFile, dialect: Dialect): Noted[] {
  const count = candidateCounter(file.path);
  // Generated code says the same of hundreds of members, so each wording is read once.
  const known = new Map<string, { bombs: Noted[]; candidates: number }>();
  return passagesOf(file, dialect).flatMap((passage) => {
    const { start, text, isMessage, whole } = passage;
    const key = isMessage ? `"${text}` : ` ${text}`;
    let read = known.get(key);
    if (read) count(read.candidates);
    else {
      const before = count(0);
      known.set(key, (read = { bombs: bombsOf(passage, count), candidates: count(0) - before }));
    }
    const isFused = read.bombs.some(({ fuse }) => fuse.kind !== 'unclear');
    const declares = isFused ? declarationAfter(file, whole) : undefined;
    return read.bombs.map((bomb) => ({
      ...bomb,
      offset: start + bomb.offset,
      tagOffset: bomb.tagOffset === undefined ? undefined : start + bomb.tagOffset,
      declares,
    }));
  });
}

/** With offsets into the passage. */
function bombsOf(passage: Passage, count: () => void): Noted[] {
  const { text, isMessage } = passage;
  const phrases = [datePhrases, bracketedPhrases, smartTodoPhrases, releasePhrases].flatMap((read) => [
    ...read(passage, count),
  ]);
  const fused = phrases.filter(({ fuse }) => fuse.kind !== 'unclear');
  return (fused.length > 0 ? fused : phrases).map(({ start, tagStart, end, fuse, owner, since }) => {
    const rest = restOfBomb(text, end);
    return {
      offset: start,
      tagOffset: tagStart,
      text: text.slice(start, end) + rest,
      fuse,
      owner: owner ?? ownerAfter(rest),
      since: since > 1 || isMessage ? 2 : undefined,
    };
  });
}
