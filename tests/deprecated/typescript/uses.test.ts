import { expect, test } from 'vitest';
import { Repo } from '../../support/repo.js';
import { check, marked, OLD } from './marked.js';

const library = `
/** @deprecated Use {@link fresh} instead.
 * It goes in v2. */
export function old() {}
export function fresh() {}
export function some(a: number): void;
/** @deprecated Pass a number. */
export function some(a: string): void;
export function some(a: unknown) {}
/** @deprecated */
export function all(a: number): void;
/** @deprecated */
export function all(a: string): void;
export function all(a: unknown) {}
export class Client {
  constructor();
  /** @deprecated No address. */
  constructor(address: string);
  constructor(address?: string) {}
  /** @deprecated Use post(). */
  send() {}
  post() { this.#hidden; } // !
  /** @deprecated */
  #hidden = 1;
  /** @deprecated */
  static make() { return new Client(); }
  /** @deprecated */
  get size() { return 1; }
  get mode() { return 1; }
  /** @deprecated Read only from now on. */
  set mode(value: number) {}
  /** @deprecated */
  @decorate({ text: ')' }) // and a comment
  public readonly decorated = 1;
  /** @deprecated */
  'odd-name' = 1;
  /** @deprecated */
  get() {}
}
export class Overrider extends Client { send() {} }
export class Namesake { send() {} size = 1 }
export declare function decorate(options: object): any;
/** @deprecated */ export declare function oldDecorator(...args: any[]): any;
/** @deprecated */ export declare function oldTag(parts: TemplateStringsArray): string;
/** @deprecated */ export class OldBase {}
/** @deprecated */ export interface OldShape {}
/** @deprecated */ export type OldAlias = string;
/** @deprecated */ export namespace OldSpace { export const inner = 1; }
/** @deprecated */ export const both = 1;
export type both = number;
/** @deprecated */ export const größe = 1;
export enum Colour { Red,
  /** @deprecated */ Mauve }
export interface Options {
  /** @deprecated */ timeout?: number;
  /** @deprecated */ onDone?(): void; retries?: number }
export type Either = { kind: 'a';
  /** @deprecated */ flag?: 1 } | { kind: 'b'; flag?: 1 };
export declare function configure(options?: Options): void;
export interface Callable { (a: number): void;
  /** @deprecated */ (a: string): void }
export declare const callable: Callable;
export declare const inline: { (a: number): void;
  /** @deprecated */ (a: string): void };
export declare function makeCallable(): Callable;
export { /** @deprecated Say fresh. */ fresh as stale };
/** @deprecated */
export default function () {}
`;

const files = {
  'tsconfig.json': { compilerOptions: { strict: true, jsx: 'preserve', experimentalDecorators: true } },
  'library.ts': library,
  'calls.ts': `
import anonymous, { old, old as renamed, fresh, some, all, stale, größe } from './library';
import * as library from './library';
old(); // !
renamed(); // !
library.old(); // !
library['old'](); // !
anonymous(); // !
stale(); // !
größe; // !
fresh();
some(1);
some('a'); // !
(some)('a'); // !
some?.('a'); // !
[1].forEach(some);
[1].forEach(all); // !
all(1); // !
const held = some;
held(1);
held('a'); // !
const { some: picked } = library;
picked('a'); // !
library.callable(1);
library.callable('a'); // !
library.inline('a'); // !
const made = library.makeCallable();
made('a'); // !
library.makeCallable()('a'); // !
export function run(given: library.Callable) { given('a'); } // !
export const bag = { old, fresh }; // !
library.oldTag\`text\`; // !
'text'.substr(1); // !
document.createElement('div');
document.createElement('marquee'); // !
export const text = 'old()'; // old()
export const template = \`
// \${old()} // !
\`;
export function shadowed(old: () => void) { old(); }
`,
  'members.ts': `
import { Client, Namesake, Overrider, Colour, configure, type Options, type Either } from './library';
const client = new Client();
new Client('address'); // !
client.send(); // !
client?.send; // !
client.get(); // !
client.post();
new Namesake().send();
new Overrider().send();
(client as any).send();
Client.make().size; // !!
client.mode;
client.mode = 2; // !
[client.mode] = [1]; // !
[[client.mode = 1]] = [[]]; // !
[...client.mode] = [1] as any; // !
({ a: [client.mode] } = { a: [1] }); // !
({ ...client.mode } = {} as any); // !
for (client.mode of [1]); // !
(client.mode as number) = 1; // !
(client.mode!)++; // !
[(client as any)[client.mode]] = [client.mode];
[(client as any)[0] = client.mode] = [];
({ a: client.mode, ...[client.mode] });
client.decorated; // !
client['odd-name']; // !
const KEY = 'size';
client[KEY]; // !
const { size } = client; // !
const { send: sender, post } = client; // !
size;
let taken;
({ size: taken } = client); // !
export function take({ timeout }: Options, maybe?: Client) { maybe?.size; } // !!
export function generic<T extends Client>(one: T) { one.send(); } // !
export function mapped(one: Readonly<Options>) { one.timeout; } // !
configure({ timeout: 1, retries: 2 }); // !
configure({ 'timeout': 1 }); // !
configure({ onDone() {} }); // !
const timeout = 1;
configure({ timeout }); // !
export const unrelated = { timeout: 1 };
export const a: Either = { kind: 'a', flag: 1 }; // !
export const b: Either = { kind: 'b', flag: 1 };
Colour.Red;
Colour.Mauve; // !
class Heir extends Client {}
new Heir('address'); // !
class Caller extends Client {
  constructor() { super('address'); } // !
}
`,
  'types.ts': `
import { OldBase, OldSpace, oldDecorator, both, type OldShape, type OldAlias, type Options } from './library';
export class A extends OldBase {} // !
export class B implements OldShape {} // !
export interface C extends OldShape {} // !
export type D = OldAlias[]; // !
export type E = import('./library').OldAlias; // !
export type F = Options['timeout']; // !
export type G = both;
export type H = typeof both; // !
OldSpace.inner; // !
@oldDecorator // !
export class I {
  @oldDecorator() field = 1; // !
}
`,
  'exports.ts': `
export { old } from './library'; // !
export { all as every } from './library'; // !
export { some, fresh } from './library';
export type { OldShape } from './library'; // !
export { default as anonymous } from './library'; // !
export { /** @deprecated */ oldTag } from './library';
/** @deprecated Import it from the library. */
export { configure } from './library';
export * from './library';
/** @deprecated */
const own = 1;
export { own };
`,
  'through.ts': `
import { every, configure, own } from './exports';
every(1); // !
configure(); // !
own; // !
`,
  'view.tsx': `
/** @deprecated */
function Old(props: { children?: unknown }) { return null; }
function View(props: {
  /** @deprecated */ colour?: string;
  /** @deprecated */ 'data-x'?: 1; size?: 1 }) { return null; }
function Other(props: { colour?: string }) { return null; }
export const a = <Old />; // !
export const b = <Old>text</Old>; // !
export const c = <View colour="red" size={1} />; // !
export const d = <View data-x={1} />; // !
export const e = <Other colour="red" />;
`,
  'unpacked.ts': `
import * as library from './library';
const { fresh, some } = library;
some(1);
some('a'); // !
`,
  'props.ts': `
export interface Props {
  /** @deprecated */
  'aria-old'?: 1;
}
`,
  'page.tsx': `
declare function Page(props: import('./props').Props): null;
export const page = <Page aria-old={1} />; // !
`,
  'common.js': `
/** @deprecated */
exports.first = function () {};
/** @deprecated */
function second() {}
exports.second = second;
`,
  'plain.cjs': `
const { first, second: other } = require('./common');
const common = require('./common');
first(); // !
other(); // !
common.second(); // !
`,
  'global.js': '/** @deprecated */\nfunction oldGlobal() {}\n',
  'script.js': 'oldGlobal(); // !\n',
};

test('flags every kind of use, and no import, declaration, sound overload or namesake', () => {
  const result = check(new Repo(files));
  expect(result.errors).toEqual([]);
  expect(result.blocking).toEqual(marked(files));

  const at = (path, line) => result.findings.find((found) => found.path === path && found.line === line);
  expect(at('calls.ts', 5)).toMatchObject({
    rule: 'deprecated',
    member: 'old',
    column: 1,
    message: "'old' is deprecated: Use fresh instead. It goes in v2.",
  });
  expect(at('calls.ts', 13).message).toBe("'some' is deprecated: Pass a number.");
  expect(at('members.ts', 5)).toMatchObject({ member: 'Client.send', column: 8 });
  expect(JSON.stringify(result.findings)).not.toContain('pawl-test-');
});

test('gives the same place however a file is saved', () => {
  const text = "import { old } from './old';\n\nconst é = '€'; old();\n";
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  const saved = {
    'bom.ts': `\ufeff${text}`,
    'cp1252.ts': Buffer.from(text.replace('€', '\x80'), 'latin1'),
    'cr.ts': text.replaceAll('\n', '\r'),
    'crlf.ts': text.replaceAll('\n', '\r\n'),
    'emoji.ts': text.replace("é = '€'", "é ='😀'"),
    'separator.ts': text.replace('€', '\u2028'),
    'utf16be.ts': Buffer.from(utf16).swap16(),
    'utf16le.ts': utf16,
    'with space #1 ü.ts': text,
  };
  const repo = new Repo({ ...saved, 'old.ts': Buffer.from(`\ufeff${OLD}`, 'utf16le') }).stage();
  for (const args of [[], ['--staged']]) {
    const places = check(repo, ...args).findings.map(({ path, line, column }) => `${path}:${line}:${column}`);
    expect(places).toEqual(Object.keys(saved).map((path) => `${path}:3:16`));
  }
});
