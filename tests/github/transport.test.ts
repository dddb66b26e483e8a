import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { transportTo } from '../../src/github/api/transport.js';

const IMPATIENT = { lagMs: [], timeoutMs: 50, pauseMs: 1, totalWaitMs: 10 };

async function serve(answer) {
  const seen = [];
  const server = createServer((request, response) => answer(response, seen.push(request.method)));
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, seen };
}

test.each([
  ['never answers', () => undefined],
  ['stalls in the middle of a list', (response) => response.writeHead(200).write('[{"id":')],
])('a server that %s is left alone after two timeouts', async (_name, answer) => {
  const { url, seen } = await serve(answer);
  const send = transportTo(url, IMPATIENT);
  for (let request = 0; request < 4; request++) {
    await expect(send(url, { method: 'GET' })).rejects.toThrow('did not answer within 0.05 s');
  }
  expect(seen.length).toBeLessThanOrEqual(2);
});

test('a server error is tried once more, unless the request creates something', async () => {
  const { url, seen } = await serve((response) => response.writeHead(502).end());
  const send = transportTo(url, { ...IMPATIENT, timeoutMs: 60_000 });
  for (const method of ['GET', 'POST', 'PATCH']) await send(url, { method });
  expect(seen).toEqual(['GET', 'GET', 'POST', 'PATCH', 'PATCH']);
});

test('a link to another server is not followed', async () => {
  const [own, other] = await Promise.all([1, 2].map(() => serve((response) => response.end())));
  await expect(transportTo(own.url, IMPATIENT)(other.url, { method: 'GET' })).rejects.toThrow(
    'another server',
  );
  expect(other.seen).toEqual([]);
});
