import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import { PawlError } from '../errors.js';
import { decodeText, isBinary } from '../text/decode.js';

const CHUNK_BYTES = 2 ** 16;
export const MAX_DOCUMENT_LENGTH = 256 * 2 ** 20;
// Past this, only a line that may be JSON or XML is kept whole.
const MAX_PLAIN_LINE = 2 ** 20;

const MARKS = [
  [0xff, 0xfe, 0, 0],
  [0, 0, 0xfe, 0xff],
  [0xff, 0xfe],
  [0xfe, 0xff],
].map((bytes) => Buffer.from(bytes));

/** Reads a file of any size and any encoding that source files come in, holding one line at a time. */
export function forEachLine(path: string, visit: (line: string) => void): void {
  let partial = '';
  let mayGrow = true;
  for (const text of chunksOf(path)) {
    const lines = text.split(text.includes('\r') ? /[\r\n]/ : '\n');
    const last = lines.pop()!;
    for (const line of lines) {
      visit(partial + line);
      partial = '';
      mayGrow = true;
    }
    if (!mayGrow) continue;
    if (partial.length < MAX_PLAIN_LINE && partial.length + last.length >= MAX_PLAIN_LINE)
      mayGrow = /^\s*[[{<]/.test(partial);
    partial += last;
    if (partial.length > MAX_DOCUMENT_LENGTH) throw new PawlError('a line is past the limit of 256 MiB');
  }
  if (partial !== '') visit(partial);
}

function* chunksOf(path: string): Generator<string> {
  const handle = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    let length = fill(handle, buffer, 0);
    if (isBinary(buffer.subarray(0, length))) throw new PawlError('it is not text');
    const { mark, skip } = wideMark(buffer.subarray(0, length));
    for (let start = skip; length > 0; start = 0) {
      const end = length < CHUNK_BYTES ? length : safeEnd(buffer, mark.length);
      const bytes = Buffer.concat([mark, buffer.subarray(start, end)]);
      yield mark.length > 0 || isUtf8(bytes) ? decoded(bytes) : decodedByLine(bytes);
      length = fill(handle, buffer, buffer.copy(buffer, 0, end, length));
    }
  } finally {
    closeSync(handle);
  }
}

function decoded(bytes: Buffer): string {
  return decodeText(bytes) ?? bytes.toString();
}

/** The programs that write to one log need not agree on an encoding. */
function decodedByLine(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(/[^\r\n]+/g, (line) => decoded(Buffer.from(line, 'latin1')))
    .replaceAll('\r\n', '\n');
}

/** A pipe gives less than was asked for. */
function fill(handle: number, buffer: Buffer, from: number): number {
  let length = from;
  for (let read = 1; read > 0 && length < buffer.length; length += read)
    read = readSync(handle, buffer, length, buffer.length - length, null);
  return length;
}

/** The byte-order mark to decode every chunk with; empty for UTF-8 and code pages. */
function wideMark(head: Buffer): { mark: Buffer; skip: number } {
  const mark = MARKS.find((candidate) => head.subarray(0, candidate.length).equals(candidate));
  if (mark) return { mark, skip: mark.length };
  const unmarked =
    head[1] === 0 && head[3] === 0 ? MARKS[2] : head[0] === 0 && head[2] === 0 ? MARKS[3] : undefined;
  return { mark: unmarked ?? Buffer.alloc(0), skip: 0 };
}

/** Where a full buffer can be cut without splitting a character or a CRLF. */
function safeEnd(buffer: Buffer, unit: number): number {
  let end = buffer.length;
  const isUnsafe = (byte: number): boolean => byte === 13 || (unit === 2 && byte >= 0xd8 && byte <= 0xdb);
  if (unit > 0) return buffer.subarray(end - unit).some(isUnsafe) ? end - unit : end;
  while (end > buffer.length - 3 && (buffer[end - 1]! & 0xc0) === 0x80) end--;
  return buffer[end - 1]! >= 0xc0 || buffer[end - 1] === 13
    ? end - 1
    : end === buffer.length - 3
      ? buffer.length
      : end;
}
