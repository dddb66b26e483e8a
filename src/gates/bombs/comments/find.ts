import type { SourceFile } from '../../../text/source-file.js';
import type { Sighted } from '../bomb.js';
import { declarationAfter } from '../declarations.js';
import type { Dialect } from '../dialect.js';
import { candidateCounter } from '../limit.js';
import { bracketedPhrases } from './brackets.js';
import { datePhrases } from './dates.js';
import { passagesOf } from './passages.js';
import { restOfBomb } from './phrase.js';
import { releasePhrases } from './releases.js';
import { smartTodoPhrases } from './smart-todo.js';
import { ownerAfter } from './tags.js';

export function* commentBombs(
  file: SourceFile,
  dialect: Dialect,
): Generator<Sighted & { tagOffset: number | undefined }> {
  const count = candidateCounter(file.path);
  for (const passage of passagesOf(file, dialect)) {
    const { start: base, text } = passage;
    const phrases = [datePhrases, bracketedPhrases, smartTodoPhrases, releasePhrases].flatMap((read) => [
      ...read(passage, count),
    ]);
    const fused = phrases.filter(({ fuse }) => fuse.kind !== 'unclear');
    const declares = fused.length > 0 ? declarationAfter(file, passage.whole) : undefined;
    for (const { start, tagStart, end, fuse, owner, since } of fused.length > 0 ? fused : phrases) {
      const rest = restOfBomb(text, end);
      yield {
        offset: base + start,
        tagOffset: tagStart === undefined ? undefined : base + tagStart,
        text: text.slice(start, end) + rest,
        fuse,
        owner: owner ?? ownerAfter(rest),
        since: since > 1 || passage.isMessage ? 2 : undefined,
        declares,
      };
    }
  }
}
