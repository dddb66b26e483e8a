import { firstIndex } from '../collections.js';

export interface Position {
  line: number;
  column: number;
}

/** A decoded text file. Lines and columns start at 1. */
export class SourceFile {
  #lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    /** With `\n` line ends and no byte-order mark. */
    readonly text: string,
  ) {}

  positionOf(offset: number): Position {
    const starts = this.#starts();
    const line = firstIndex(starts.length, (index) => starts[index]! > offset);
    return { line, column: offset - starts[line - 1]! + 1 };
  }

  /** The offset of the line's first character; the end of the text for a line that is not there. */
  offsetOf(line: number): number {
    return this.#starts()[line - 1] ?? this.text.length;
  }

  lineText(line: number): string {
    const next = this.#starts()[line];
    return this.text.slice(this.offsetOf(line), next === undefined ? undefined : next - 1);
  }

  #starts(): number[] {
    if (this.#lineStarts) return this.#lineStarts;
    const starts = [0];
    for (let at = this.text.indexOf('\n'); at !== -1; at = this.text.indexOf('\n', at + 1))
      starts.push(at + 1);
    return (this.#lineStarts = starts);
  }
}
