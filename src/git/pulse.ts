// A socket that the system closes when its process dies. Unlike a pid it is never reused, and unlike a
// timer it still answers for a process that is busy or suspended.
import { rmSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { errorCode } from '../errors.js';

function addressOf(token: string): string {
  // Not TMPDIR, which may differ between two runs or be too long for a socket.
  return process.platform === 'win32' ? `\\\\.\\pipe\\pawl-${token}` : `/tmp/pawl-${token}.sock`;
}

/** Answers for this process until the result is called. Where sockets are forbidden it does nothing. */
export function startPulse(token: string): () => void {
  const watchers: Socket[] = [];
  const server = createServer((socket) => watchers.push(socket.on('error', () => {}).unref()));
  server.on('error', () => {});
  server.listen({ path: addressOf(token), exclusive: true }).unref();
  return () => {
    server.close();
    for (const socket of watchers) socket.destroy();
  };
}

/** `alive` comes when the pulse stops, or after `waitMs`. `unknown` is what another machine or container gives. */
export function watchPulse(token: string, waitMs: number): Promise<'alive' | 'dead' | 'unknown'> {
  return new Promise((resolve) => {
    const socket = connect(addressOf(token), () => {
      socket.setTimeout(Math.max(1, waitMs), () => socket.destroy());
      socket.removeAllListeners('error').on('error', () => {});
      socket.on('close', () => resolve('alive')).resume();
    });
    socket.on('error', (error) => resolve(errorCode(error) === 'ECONNREFUSED' ? 'dead' : 'unknown'));
  });
}

export function removeDeadPulse(token: string): void {
  try {
    rmSync(addressOf(token));
  } catch {
    // Gone already, or another user's.
  }
}
