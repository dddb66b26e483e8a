import type { SourceFile } from '../../text/source-file.js';
import { oneLine, truncate } from '../../text/words.js';
import type { Bomb, Sighted } from './bomb.js';
import { codeBombs } from './code/find.js';
import { commentBombs } from './comments/find.js';

const MAX_TEXT = 160;

export function findBombs(file: SourceFile, timeZone: string): Bomb[] {
  const bombs: Bomb[] = [];
  const add = (form: Bomb['form'], sighted: Iterable<Sighted>): void => {
    for (const { offset, text, fuse, owner } of sighted) {
      const shown = truncate(oneLine(text), MAX_TEXT);
      // A copy, because V8 keeps a whole file in memory for as long as any slice of it lives.
      bombs.push(
        structuredClone({ path: file.path, ...file.positionOf(offset), form, text: shown, fuse, owner }),
      );
    }
  };
  add('comment', commentBombs(file, timeZone));
  add('code', codeBombs(file, timeZone));
  return bombs;
}
