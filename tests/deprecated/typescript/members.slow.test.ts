import { expect, test } from 'vitest';
import { Repo } from '../../support/repo.js';
import { check, marked } from './marked.js';

function policy(...members) {
  return {
    gates: { deprecated: { members: members.map((name) => (name.name ? name : { name, message: 'No.' })) } },
  };
}

test('flags members, types, namespaces and modules that the policy names', () => {
  const files = {
    '.gitignore': 'node_modules\n',
    'pawl.json': policy(
      { name: 'src/api.ts#Client.send', message: 'Use post().', allowIn: ['src/compat/**'] },
      ...[
        'Client.create',
        'Client.constructor',
        'Legacy',
        'Space',
        'Mode.Slow',
        'tools.rough',
        'stale',
        'Hidden.run',
        'Options.timeout',
      ].map((name) => `./src/api#${name}`),
      'src/legacy',
      'src/single.ts#default',
      'dep#Pool.drain',
      'dep/extra',
      'assigned#pluck',
      'untyped',
      'node:fs#exists',
      'globalThis#Date.now',
    ),
    'node_modules/dep/package.json': {},
    'node_modules/dep/index.d.ts': "export { Pool, map } from './pool';\n",
    'node_modules/dep/extra.d.ts': "export { map } from './pool';\n",
    'node_modules/dep/pool.d.ts':
      'export class Pool<T> { drain(): T; fill(): void }\nexport function map(): void;\n',
    'node_modules/assigned/index.d.ts':
      'declare const tools: { pluck(): void; keep(): void };\nexport = tools;\n',
    'node_modules/untyped/index.js': 'module.exports = function pad() {};\n',
    'node_modules/@types/node/index.d.ts':
      "declare module 'fs' { function exists(): void; function stat(): void }\ndeclare module 'node:fs' { export * from 'fs'; }\n",
    'src/api.ts': `
export class Client { send() {} post() {} static create() {} }
export class Legacy { run() { return new Legacy(); } static make(): Legacy { return new Legacy(); } }
export namespace Space { export const inner = 1; }
export enum Mode { Fast, Slow }
export interface Options { timeout?: number }
export const tools = { rough() {}, fine() {} };
export function fresh() {}
export { fresh as stale };
class Hidden { run() {} }
new Hidden().run(); // !
`,
    'src/single.ts': 'export default function single() {}\n',
    'src/legacy/a.ts': "import { b } from './b';\nexport class A { go() { b(); } }\n",
    'src/legacy/b.ts': 'export function b() {}\n',
    'src/compat/shim.ts':
      "import type { Client } from '../api';\nexport const shim = (client: Client) => client.send();\n",
    'src/use.ts': `
import { Client as Renamed, Legacy, Space, Mode, tools, fresh, stale, type Options } from './api';
import * as api from './api';
import alone from './single';
import { A } from './legacy/a';
import './legacy/b'; // !
import { Pool, map } from 'dep';
import { map as extraMap } from 'dep/extra';
import assigned from 'assigned';
import pad from 'untyped';
import { exists, stat } from 'fs';
declare const client: Renamed;
client.send(); // !
client.post();
({ send() {} }).send();
const { send } = client; // !
new Renamed(); // !
api.Client.create(); // !
const legacy = Legacy.make(); // !
legacy.run(); // !
Space.inner; // !
Mode.Fast;
Mode.Slow; // !
tools.rough(); // !
tools.fine();
fresh();
stale(); // !
export const options: Options = { timeout: 1 }; // !
alone(); // !
const a = new A(); // !
a.go(); // !
new Pool<string>().drain(); // !
new Pool().fill();
map();
extraMap(); // !
assigned.pluck(); // !
assigned.keep();
pad(); // !
exists(); // !
stat();
Date.now(); // !
`,
  };
  const result = check(new Repo(files));
  expect(result).toMatchObject({ errors: [], notices: [] });
  expect(result.blocking).toEqual(marked(files));
  expect(result.findings.find(({ line }) => line === 13)).toMatchObject({
    rule: 'policy-member',
    member: 'src/api.ts#Client.send',
    message: expect.stringContaining('Use post().'),
  });
});

const API = 'export class Client { send() {} }\n';
const CALLER = "import { Client } from './api';\nnew Client().send();\n";

test('reports a name that matches nothing', () => {
  const names = ['api.ts#Client.sned', 'api.ts#Date', 'src/gone.ts#Client', 'absent#thing'];
  const repo = new Repo({ 'pawl.json': policy(...names, 'api.ts#Client.send'), 'api.ts': API });
  const reported = (result) => result.findings.map(({ message }) => /'(.*?)'/.exec(message)[1]).sort();
  const result = check(repo);
  expect(result.status).toBe(0);
  expect(reported(result)).toEqual(names.toSorted());

  // One file cannot show that no project has the package.
  repo.commit();
  expect(reported(check(repo.stage({ 'api.ts': `${API}\n` }), '--staged'))).toEqual(names.slice(0, 3).sort());
});

test('baselined uses block once removeBy has passed', () => {
  const member = { name: 'api.ts#Client.send', message: 'No.', removeBy: '2030-01-31' };
  const repo = new Repo({ 'pawl.json': policy(member), 'api.ts': API, 'a.ts': CALLER });
  repo.accept('--now', '2030-01-01T00:00:00Z');
  expect(check(repo, '--now', '2030-01-31T23:59:00Z')).toMatchObject({ status: 0, baselined: ['a.ts:2'] });
  expect(check(repo, '--now', '2030-02-01T00:00:00Z')).toMatchObject({ status: 1, blocking: ['a.ts:2'] });
});

test('a pull request may add a member with its old uses, but needs approval to drop one', () => {
  const repo = new Repo({ 'pawl.json': policy(), 'api.ts': API, 'a.ts': CALLER });
  const before = repo.accept();
  const after = repo.write({ 'pawl.json': policy('api.ts#Client.send') }).accept();
  expect(repo.json('check', '--base', before).blocking).toEqual([]);

  repo.commit({ 'pawl.json': policy() });
  const messages = repo.json('check', '--base', after).findings.map(({ message }) => message);
  expect(messages.join()).toContain('drops the member "api.ts#Client.send"');
});
