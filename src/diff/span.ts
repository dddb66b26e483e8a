/** Half-open ranges of line indexes, from 0. */
export interface Span {
  beforeStart: number;
  beforeEnd: number;
  afterStart: number;
  afterEnd: number;
}
