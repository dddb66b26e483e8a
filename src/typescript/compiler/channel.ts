import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import type { AsyncTransport, AsyncTransportResponse } from 'typescript/async/transport';
import type { APIMethodInfo } from 'typescript/proto';
import { PawlError } from '../../errors.js';
import type { Environment } from '../../host.js';

// Each message is a MessagePack array of three: its type, the method's name and the payload.
const ARRAY_OF_THREE = 0x93;
const BIN8 = 0xc4;
const BIN32 = 0xc6;
const REQUEST = 1;
const RESPONSE = 4;

interface Waiter {
  method: string;
  resolve(payload: Buffer): void;
  reject(error: Error): void;
}

/**
 * The compiler's process, as a transport for its API. The API's own starts the process late, sends syntax trees
 * as base64, and waits for ever when the process dies.
 */
export class Channel implements AsyncTransport {
  readonly #child: ChildProcessWithoutNullStreams;
  /** The compiler answers in order. */
  readonly #waiters: Waiter[] = [];
  readonly #sentAhead = new Map<string, Promise<AsyncTransportResponse<string>>>();
  #chunks: Buffer[] = [];
  #received = 0;
  #needed = 0;
  #stderr = '';
  #failure: PawlError | undefined;

  constructor(
    readonly executable: string,
    args: readonly string[],
    env: Environment,
  ) {
    this.#child = spawn(executable, args, { env, windowsHide: true });
    this.#child.stdout.on('data', (chunk: Buffer) => this.#receive(chunk));
    this.#child.stderr.on('data', (chunk: Buffer) => (this.#stderr ||= chunk.toString()));
    // A broken pipe means that the process has ended, which is reported with its cause below.
    this.#child.stdin.on('error', () => {});
    this.#child.on('error', (error) => this.#fail(`could not start: ${error.message}`));
    this.#child.on('close', (code, signal) =>
      this.#fail(`stopped early (${signal ?? `exit ${code}`}). ${firstLine(this.#stderr)}`),
    );
  }

  /** A request that needs none of the API's objects, and so need not wait for the API to load. */
  async call<Method extends keyof APIMethodInfo>(
    method: Method,
    params: APIMethodInfo[Method]['params'],
  ): Promise<APIMethodInfo[Method]['result']> {
    return JSON.parse(
      (await this.#send(method, JSON.stringify(params))).value,
    ) as APIMethodInfo[Method]['result'];
  }

  /** Sets the compiler to work now. The API's next request by this method gets the answer. */
  sendAhead<Method extends keyof APIMethodInfo>(
    method: Method,
    params: APIMethodInfo[Method]['params'],
  ): void {
    const answer = this.#send(method, JSON.stringify(params));
    // A failure is met by whoever collects the answer.
    answer.catch(() => {});
    this.#sentAhead.set(method, answer);
  }

  request(method: string, payload: string): Promise<AsyncTransportResponse<string>> {
    const answer = this.#sentAhead.get(method);
    this.#sentAhead.delete(method);
    return answer ?? this.#send(method, payload);
  }

  async requestBinary(method: string, payload: Uint8Array): Promise<AsyncTransportResponse<Buffer>> {
    if (this.#failure) throw this.#failure;
    const head = Buffer.from([
      ARRAY_OF_THREE,
      REQUEST,
      BIN8,
      method.length,
      ...Buffer.from(method),
      BIN32,
      0,
      0,
      0,
      0,
    ]);
    head.writeUInt32BE(payload.length, head.length - 4);
    this.#child.stdin.write(Buffer.concat([head, payload]));
    const value = await new Promise<Buffer>((resolve, reject) =>
      this.#waiters.push({ method, resolve, reject }),
    );
    return { value, bytesSent: payload.length, bytesReceived: value.length };
  }

  /** The compiler holds nothing worth saving, so nobody waits for it to wind down. */
  close(): void {
    this.#child.kill('SIGKILL');
    for (const stream of this.#child.stdio) stream?.destroy();
    this.#child.unref();
  }

  async #send(method: string, payload: string): Promise<AsyncTransportResponse<string>> {
    const response = await this.requestBinary(method, Buffer.from(payload));
    return { ...response, value: response.value.toString() };
  }

  #receive(chunk: Buffer): void {
    this.#chunks.push(chunk);
    this.#received += chunk.length;
    if (this.#received < this.#needed) return;
    let bytes = this.#chunks.length === 1 ? chunk : Buffer.concat(this.#chunks);
    let payload = payloadSpan(bytes);
    while (payload.end <= bytes.length) {
      const waiter = this.#waiters.shift();
      const content = bytes.subarray(payload.start, payload.end);
      if (bytes[1] === RESPONSE) waiter?.resolve(content);
      else waiter?.reject(new Error(`${waiter.method}: ${content.toString()}`));
      bytes = bytes.subarray(payload.end);
      payload = payloadSpan(bytes);
    }
    this.#chunks = bytes.length > 0 ? [bytes] : [];
    this.#received = bytes.length;
    this.#needed = payload.end;
  }

  #fail(what: string): void {
    this.#failure ??= new PawlError(`The TypeScript compiler ${what}`.trim());
    for (const waiter of this.#waiters.splice(0)) waiter.reject(this.#failure);
  }
}

function payloadSpan(message: Buffer): { start: number; end: number } {
  return binarySpan(message, binarySpan(message, 2).end);
}

/** Ends past the end of `bytes` while the field is incomplete. */
function binarySpan(bytes: Buffer, at: number): { start: number; end: number } {
  const start = at + 1 + 2 ** ((bytes[at] ?? BIN8) - BIN8);
  return { start, end: start > bytes.length ? start : start + bytes.readUIntBE(at + 1, start - at - 1) };
}

export function firstLine(text: string): string {
  return text.trim().split('\n', 1)[0]!;
}
