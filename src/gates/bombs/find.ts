import { PawlError } from '../../errors.js';
import type { SourceFile } from '../../text/source-file.js';
import { truncate } from '../../text/words.js';
import type { Bomb, Sighted } from './bomb.js';
import { codeBombs } from './code/find.js';
import { commentBombs } from './comments/find.js';

const MAX_TEXT = 160;
const MAX_IN_FILE = 10_000;

export function findBombs(file: SourceFile, timeZone: string): Bomb[] {
  const bombs: Bomb[] = [];
  const add = (form: Bomb['form'], sighted: Iterable<Sighted>): void => {
    for (const { offset, text, fuse, owner } of sighted) {
      if (bombs.length === MAX_IN_FILE) {
        throw new PawlError(
          `${file.path}: holds more bombs than the limit of ${MAX_IN_FILE} for one file. Add it to "exclude" in the policy.`,
        );
      }
      const oneLine = truncate(text.replace(/\s+/g, ' ').trim(), MAX_TEXT);
      // A copy, because V8 keeps a whole file in memory for as long as any slice of it lives.
      bombs.push(
        structuredClone({ path: file.path, ...file.positionOf(offset), form, text: oneLine, fuse, owner }),
      );
    }
  };
  add('comment', commentBombs(file, timeZone));
  add('code', codeBombs(file, timeZone));
  return bombs;
}
