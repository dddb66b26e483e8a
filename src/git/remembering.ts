import type { SourceFile } from '../text/source-file.js';
import type { Content } from './content.js';

export type Reader = (paths: readonly string[]) => AsyncIterable<Content>;

const BUDGET = 32 * 2 ** 20;
const LARGE = 4 * 2 ** 20;

/**
 * A file with a finding is read by the gates, for its excerpt and for the diff. This keeps those that are
 * likely to be asked for again, and the very large, until a budget is spent.
 */
export function remembering(read: Reader, isLikely: (path: string) => boolean): Reader {
  const kept = new Map<string, SourceFile>();
  let spent = 0;
  return async function* (paths) {
    const known: SourceFile[] = [];
    const unknown: string[] = [];
    for (const path of paths) {
      if (kept.has(path)) known.push(kept.get(path)!);
      else unknown.push(path);
    }
    yield* known;
    for await (const content of read(unknown)) {
      if ('text' in content && spent < BUDGET && (content.text.length > LARGE || isLikely(content.path))) {
        kept.set(content.path, content);
        spent += content.text.length;
      }
      yield content;
    }
  };
}
