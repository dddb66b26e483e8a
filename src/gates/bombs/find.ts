import { languageOfFile } from '../../syntax/index.js';
import type { SourceFile } from '../../text/source-file.js';
import { oneLine, truncate } from '../../text/words.js';
import type { Bomb, Sighted } from './bomb.js';
import { codeBombs } from './code/find.js';
import { libraryBombs } from './code/libraries.js';
import { commentBombs } from './comments/find.js';
import type { Dialect } from './dialect.js';

const MAX_TEXT = 160;

export function findBombs(file: SourceFile, dialect: Dialect): Bomb[] {
  const bombs: Bomb[] = [];
  const add = (form: Bomb['form'], sighted: Iterable<Sighted>): void => {
    for (const { offset, text, fuse, owner, since, declares } of sighted) {
      const shown = truncate(oneLine(text), MAX_TEXT);
      const place = { path: file.path, ...file.positionOf(offset) };
      // A copy, because V8 keeps a whole file in memory for as long as any slice of it lives.
      bombs.push(structuredClone({ ...place, form, text: shown, fuse, owner, since, declares }));
    }
  };
  const language = languageOfFile(file);
  add('comment', commentBombs(file, dialect));
  add('code', codeBombs(file, language, dialect.timeZone));
  add('code', libraryBombs(file, language, dialect.timeZone));
  return bombs;
}
