/** V8 goes straight to machine code for a subject of this length. */
const LONG_SUBJECT = '\0'.repeat(1000);

/**
 * An expression of hundreds of characters. V8 would first compile it to bytecode, which costs five times as much as the
 * machine code that replaces it after one use. Not for the flags `g` and `y`.
 */
export class LargeRegExp extends RegExp {
  #isCompiled = false;

  override exec(text: string): RegExpExecArray | null {
    if (!this.#isCompiled) super.exec(LONG_SUBJECT);
    this.#isCompiled = true;
    return super.exec(text);
  }
}
