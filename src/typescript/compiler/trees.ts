import type { SourceFile } from 'typescript/ast';
import type { Program } from 'typescript/async';

export type Trees = (file: string) => Promise<SourceFile | undefined>;

/** Fetches each syntax tree once. */
export function trees(program: Program): Trees {
  const fetched = new Map<string, Promise<SourceFile | undefined>>();
  return (file) => {
    const key = program.getCanonicalFileName(file);
    if (!fetched.has(key)) {
      // The API sends what one turn asks for as a batch, but a batch that holds a tree goes one by one, each
      // waiting for the last answer. So each tree gets a turn of its own.
      const turn = new Promise((resolve) => setImmediate(resolve));
      fetched.set(
        key,
        turn.then(() => program.getSourceFile(file)),
      );
    }
    return fetched.get(key)!;
  };
}
