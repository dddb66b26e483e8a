import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';
import { answerQuery } from './graphql.js';
import { checkRequest } from './openapi.js';
import { operationsOf, Refusal } from './operations.js';

const ACCOUNTS = {
  'token-of-actions': { login: 'github-actions[bot]' },
  'token-of-a-fork': { login: 'github-actions[bot]', readOnly: true },
  'token-of-an-app': { login: 'gatekeeper[bot]', mayResolve: true },
  'token-of-a-person': { login: 'maintainer', mayResolve: true },
};

/** A loopback GitHub. A request that the real one's description does not allow fails the test. */
export class StandIn {
  pulls = [];
  reviews = [];
  lineComments = [];
  comments = [];
  issues = [];
  events = [];
  resolved = new Set();
  /** The operation of each request, in order. */
  requests = [];
  violations = [];
  /** Small, so that every list has pages. */
  pageSize = 3;
  #faults = [];
  #nextId = 3_000_000_000;

  static async start(origin, { enterprise = false } = {}) {
    const github = new StandIn();
    const server = createServer((request, response) => void github.#serve(request, response));
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    const root = `http://127.0.0.1:${server.address().port}`;
    Object.assign(github, {
      origin,
      url: enterprise ? `${root}/api/v3` : root,
      graphqlUrl: enterprise ? `${root}/api/graphql` : `${root}/graphql`,
    });
    onTestFinished(() => {
      server.close().closeAllConnections();
      expect(github.violations).toEqual([]);
    });
    return github;
  }

  add(list, item) {
    this[list].push({ id: this.#nextId++, ...item });
    return this[list].at(-1);
  }

  /**
   * Makes the next `times` requests for an operation, or for all with '*', fail. With no `status` the
   * connection is dropped, unless `instead` is given, which is called in place of any answer. With `afterWrite`
   * the operation takes effect first. With `body` it succeeds, and that is the answer.
   */
  fail(operation, fault) {
    this.#faults.push({ operation, times: Infinity, ...fault });
  }

  recover() {
    this.#faults = [];
  }

  count(operation) {
    return this.requests.filter((name) => name === operation).length;
  }

  async #serve(request, response) {
    const reply = (status, body, headers = {}) =>
      response
        .writeHead(status, { 'content-type': 'application/json', ...headers })
        .end(JSON.stringify(body));
    try {
      const url = new URL(request.url, this.url);
      const body = JSON.parse((await text(request)) || 'null');
      const { name, run } = this.#operationFor(request, url, body);
      this.requests.push(name);
      const fault = this.#faults.find((each) => [name, '*'].includes(each.operation) && each.times-- > 0);
      const answer = !fault || fault.afterWrite ? await run() : undefined;
      if (fault?.instead) fault.instead();
      else if (fault?.body) reply(200, fault.body);
      else if (fault?.status) reply(fault.status, { message: fault.message ?? 'Failed' }, fault.headers);
      else if (fault) response.destroy();
      else if (Array.isArray(answer)) reply(200, ...this.#page(url, answer));
      else reply(answer === undefined ? 204 : 200, answer);
    } catch (error) {
      if (!(error instanceof Refusal)) this.violations.push(error.message);
      reply(error.status ?? 400, { message: error.message, errors: error.errors });
    }
  }

  #operationFor({ method, headers }, url, body) {
    const account = ACCOUNTS[headers.authorization?.split(' ')[1]];
    if (!account) throw new Refusal(401, 'Bad credentials');
    if (url.href === this.graphqlUrl) return { name: 'graphql', run: () => answerQuery(this, account, body) };
    if (!url.href.startsWith(this.url)) throw new Error(`${url.href} is outside the API`);
    const path = (url.origin + url.pathname).slice(this.url.length);
    const { name, values } = checkRequest(method, path, url.searchParams, body);
    const run = () => {
      if (values.owner && `${values.owner}/${values.repo}` !== 'owner/repo')
        throw new Refusal(404, 'Not Found');
      if (account.readOnly && method !== 'GET')
        throw new Refusal(403, 'Resource not accessible by integration');
      return operationsOf(this, account)[name](values, body);
    };
    return { name, run };
  }

  #page(url, items) {
    const page = Number(url.searchParams.get('page') ?? 1);
    const size = Math.min(this.pageSize, Number(url.searchParams.get('per_page') ?? 30));
    url.searchParams.set('page', String(page + 1));
    const link = page * size < items.length ? { link: `<${url.href}>; rel="next"` } : {};
    return [items.slice((page - 1) * size, page * size), link];
  }
}
