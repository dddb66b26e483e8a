import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import type { AsyncTransport, AsyncTransportResponse } from 'typescript/async/transport';
import type { APIMethodInfo } from 'typescript/proto';
import { PawlError } from '../../errors.js';
import type { Environment } from '../../host.js';

const HEADER_END = '\r\n\r\n';
const SUCCESS = /^\{"jsonrpc":"2\.0","id":(\d+),"result":/;
/** Starts a result that holds bytes, which are too many to parse as JSON. */
const DATA = '{"data":"';

interface Waiter {
  method: string;
  resolve(json: string): void;
  reject(error: Error): void;
}

/**
 * The compiler's process, which works on several JSON-RPC requests at once. The API's own client starts the
 * process late, and waits for ever when it dies.
 */
export class Channel {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #waiters = new Map<number, Waiter>();
  #lastId = 0;
  #chunks: Buffer[] = [];
  #received = 0;
  #needed = 0;
  #stderr = '';
  #failure: PawlError | undefined;

  constructor(executable: string, args: readonly string[], env: Environment) {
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
    return JSON.parse(await this.#send(method, JSON.stringify(params))) as APIMethodInfo[Method]['result'];
  }

  /** For the API. It is given `answers`, by method, in place of asking again. */
  transport(answers: Partial<Record<string, unknown>> = {}): AsyncTransport {
    return {
      request: async (method, payload) =>
        response(method in answers ? JSON.stringify(answers[method]) : await this.#send(method, payload)),
      requestBinary: async (method, payload) => {
        const json = await this.#send(method, Buffer.from(payload).toString());
        return response(Buffer.from(json.startsWith(DATA) ? json.slice(DATA.length, -2) : '', 'base64'));
      },
      close() {},
    };
  }

  /** The compiler holds nothing worth saving, so nobody waits for it to wind down. */
  close(): void {
    this.#child.kill('SIGKILL');
    for (const stream of this.#child.stdio) stream?.destroy();
    this.#child.unref();
  }

  #send(method: string, params: string): Promise<string> {
    if (this.#failure) return Promise.reject(this.#failure);
    const id = ++this.#lastId;
    const body = `{"jsonrpc":"2.0","id":${id},"method":"${method}","params":${params || 'null'}}`;
    this.#child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}${HEADER_END}${body}`);
    return new Promise((resolve, reject) => this.#waiters.set(id, { method, resolve, reject }));
  }

  #receive(chunk: Buffer): void {
    this.#chunks.push(chunk);
    this.#received += chunk.length;
    if (this.#received < this.#needed) return;
    let bytes = this.#chunks.length === 1 ? chunk : Buffer.concat(this.#chunks);
    let body = bodySpan(bytes);
    for (; body.end <= bytes.length; body = bodySpan(bytes)) {
      this.#deliver(bytes.toString('utf8', body.start, body.end));
      bytes = bytes.subarray(body.end);
    }
    this.#chunks = bytes.length > 0 ? [bytes] : [];
    this.#received = bytes.length;
    this.#needed = body.end;
  }

  #deliver(message: string): void {
    // The API parses the result itself, so it is cut out as text.
    const success = SUCCESS.exec(message);
    const { id, error } = success
      ? { id: Number(success[1]), error: undefined }
      : (JSON.parse(message) as { id: number; error?: { message: string } });
    const waiter = this.#waiters.get(id);
    this.#waiters.delete(id);
    if (error) waiter?.reject(new Error(`${waiter.method}: ${error.message}`));
    else waiter?.resolve(success ? message.slice(success[0].length, -1) : 'null');
  }

  #fail(what: string): void {
    this.#failure ??= new PawlError(`The TypeScript compiler ${what}`.trim());
    for (const waiter of this.#waiters.values()) waiter.reject(this.#failure);
  }
}

function response<Value>(value: Value): AsyncTransportResponse<Value> {
  return { value, bytesSent: 0, bytesReceived: 0 };
}

/** Ends past the end of `bytes` while the message is incomplete. */
function bodySpan(bytes: Buffer): { start: number; end: number } {
  const header = bytes.indexOf(HEADER_END);
  if (header === -1) return { start: 0, end: bytes.length + 1 };
  const start = header + HEADER_END.length;
  return { start, end: start + Number(/\d+/.exec(bytes.toString('latin1', 0, header))?.[0]) };
}

export function firstLine(text: string): string {
  return text.trim().split('\n', 1)[0]!;
}
