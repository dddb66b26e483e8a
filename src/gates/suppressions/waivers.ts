import type { SourceFile } from '../../text/source-file.js';

export function waivedLines(_file: SourceFile): Set<number> {
  return new Set();
}
