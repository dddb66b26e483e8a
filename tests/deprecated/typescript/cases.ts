// Projects in which each line that ends in `// !` holds a use for each sign.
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

export const PLAIN = {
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

const CALLABLE = `
export interface Pick { (a: number): void;
  /** @deprecated Pass a number. */ (a: string): void }
export declare const pick: Pick;
export declare function load(): Promise<Pick>;
export declare function wrap<T>(value: T): T;
export declare class Store { constructor(a: number);
  /** @deprecated */ constructor(a: string) }
`;

/** Uses that the first edition missed. */
export const SECOND_EDITION = {
  'tsconfig.json': {
    compilerOptions: { strict: true, jsx: 'preserve', skipLibCheck: true, noCheck: true, checkJs: false },
  },
  'callable.ts': CALLABLE,
  'flow.ts': `
import { pick, load, wrap, Store } from './callable';
const awaited = await load();
awaited('a'); // !
awaited(1);
(await load())('a'); // !
[pick].forEach((each) => each('a')); // !
[pick][0]('a'); // !
new Map([[1, pick]]).get(1)!('a'); // !
for (const one of [pick]) one('a'); // !
wrap(pick)('a'); // !
wrap(pick)(1);
const [first] = [pick] as const;
first('a'); // !
export class Service { constructor(private readonly injected = wrap(pick)) {} run() { this.injected('a'); } } // !
const Made = wrap(Store);
new Made('a'); // !
new Made(1);
declare const bag: {
  /** @deprecated Name the key.
   * Soon. */
  [key: string]: number };
bag.anything; // !
`,
  'keys.tsx': `
declare global { namespace JSX { interface Element {} interface IntrinsicElements {
  /** @deprecated */ 'svg:old': {};
  /** @deprecated */ blink: {};
  link: {
    /** @deprecated */ 'xlink:href'?: string; 'xlink:role'?: string } } } }
type Props = { size: 'small' } | {
  /** @deprecated Use a name. */ size: 1 };
declare function Box(props: Props): JSX.Element;
<Box size={1} />; // !
<Box size="small" />;
<link xlink:href="a" xlink:role="b" />; // !
<svg:old></svg:old>; // !
<blink></blink>; // !
interface Options { limit?: number; inner?: Options; list?: Options[]; make?(): Options; load?: () => Promise<Options>;
  /** @deprecated Use limit. */ max?: number;
  /** @deprecated */ 305?: string }
declare function define<T extends Options>(options: T): T;
declare function defineAll<const T extends Options>(name: string, ...options: T[]): T;
declare function defineLater<T extends Options>(make: () => T): T;
declare function Generic<T extends Options>(props: T): JSX.Element;
declare function free<T>(value: T): T;
define({ max: 1 }); // !
define({ limit: 1 });
define({ inner: { max: 1 }, list: [{ max: 1 }] }); // !!
defineAll('a', { limit: 1 }, { max: 1 }); // !
defineLater(() => ({ max: 1 })); // !
<Generic max={1} />; // !
<Generic {...{ max: 1 }} />; // !
declare const given: Options | undefined;
define({ ...(given && { max: 1 }) }); // !
define({ make() { return { max: 1 }; } }); // !
define({ load: async () => ({ max: 1 }) }); // !
declare function tagged<T extends Options>(parts: TemplateStringsArray, options: T): T;
tagged\`\${{ max: 1 }}\`; // !
free({ max: 1 });
declare const options: Options;
options[305]; // !
export const numbered: Options = { 305: 'a' }; // !
const MAX = free('max' as const);
enum Code { Moved = 305 }
options[MAX]; // !
options[Code.Moved]; // !
options[\`\${MAX}\`]; // !
export const computed: Options = { [MAX]: 1 }; // !
export const { [MAX]: taken, 305: code } = options; // !!
`,
  'typed.js': `
/** @deprecated */
class Old {}
/** @type {Old} */ // !
export let held;
`,
  'old.ts': '/** @deprecated */\nexport function old() {}\n',
  'View.vue': `<template>
  <p>old() "a".substr(1)</p>
</template>
<!-- <script>"a".substr(1)</script> -->
<script type="application/ld+json">"a".substr(1)</script>
<script lang="ts">
/** @deprecated */
export const size = 1; // a comment</script>
<script setup lang="ts" generic="T extends Array<string>">
import { old } from './old';
const text: string = 'é';
old(); // !
</script>
`,
  'Card.svelte': `<script>
  import { old } from './old';
  $: value = old(); // !
</script>
<p>{value}</p>
`,
  'Card.svelte.ts': 'export const state = 1;\n',
  'importer.ts': "import { size } from './View.vue';\nsize; // !\n",
};

/** What a compiler or a linter might flag, though nothing deprecated is newly used. */
export const SOUND = {
  'sound.ts': `
/** @deprecated Use parse.strict(). */
export function parse(text: string) { return text; }
export namespace parse { export function strict(text: string) { return text; } export type Mode = 1; }
parse.strict('a');
export type Mode = parse.Mode;
parse('a'); // !
parse.call(null, 'a'); // !
/** @deprecated */
export function expando() {}
expando.fresh = () => {};
expando.fresh();
declare const reader: Reader;
interface Reader { read(a: number): void;
  /** @deprecated */ read(a: string): void }
reader.read(1);
export const bound = reader.read;

/** @deprecated */
export function shim() { return () => parse('a'); }
/** @deprecated */
export const arrow = () => parse('a');
/** @deprecated */
export class Shell { run() { parse('a'); } }
export class Partly {
  /** @deprecated */
  old() { parse('a'); }
  fresh() { parse('a'); } // !
}
/** @deprecated */
export interface Heir extends Shell { shell: Shell }
/** @deprecated */
export function whole(a: number): void;
/** @deprecated */
export function whole(a: string): void;
export function whole() { parse('a'); }
/** @deprecated */
export function half(a: number): void;
export function half(a: string): void;
export function half() { parse('a'); } // !
/** @deprecated */
parse('a'); // !
export default parse;
`,
  'unchecked.ts': `// @ts-nocheck
'a'.substr(1); // !
export {};
`,
  'union.ts': `
declare const either: { kind: 1;
  /** @deprecated */ flag: 1 } | { kind: 2; flag: 2 };
either.flag; // !
if (either.kind === 2) either.flag;
declare const only: { other: 1 } | {
  /** @deprecated */ flag: 1 };
export const arm: typeof only = { flag: 1 }; // !
export const templated: typeof only = { [\`flag\`]: 1 }; // !
`,
};

/** Less usual places for a tag, and for a use. */
export const UNUSUAL = {
  '.gitignore': 'node_modules\n',
  'tsconfig.json': { compilerOptions: { strict: true, jsx: 'preserve', module: 'preserve', allowJs: true } },
  'node_modules/dep/index.d.ts': `
export class Mesh {
  /** @deprecated */ get legacy(): number;
  set legacy(value: number);
  get mode(): number;
  /** @deprecated */ set mode(value: number) }
export interface Options {
  /** @deprecated */ optional?: 1;
  /** @deprecated */ required: 1 }
export function define<T extends Partial<Options>>(options: T): T;
declare function fresh(): void;
/** @deprecated */
export { fresh as stale };
/** @deprecated */
export * as tools from './tools';
export type Either = { kind: 1;
  /** @deprecated */ flag: 1;
  /** @deprecated */ maybe?: 1 } | { kind: 2; flag: 2; maybe?: 2 };
declare global {
  /** @deprecated */ namespace Ancient { interface Element {} } }
`,
  'node_modules/dep/tools.d.ts': 'export const one: 1;\n',
  'dependent.ts': `
import { Mesh, define, stale, tools } from 'dep';
import * as dep from 'dep';
const mesh = new Mesh();
mesh.legacy; // !
mesh.legacy = mesh.mode;
mesh.mode = 1; // !
define({ optional: 1, required: 1 }); // !!
stale(); // !
dep.stale(); // !
tools.one; // !
declare const either: dep.Either;
either.flag; // !
either['maybe']; // !
const { flag } = either; // !
if (either.kind === 2) either.flag;
type Element = Ancient.Element; // !
export { stale }; // !
export default stale; // !
`,
  'places.tsx': `
/** @deprecated */ const a = { b: 1, c: { d: 1 } };
export const copy = { ...a }; // !
export const { b = a.b } = { b: 1 }; // !
export const [first = a] = []; // !
export const chained = a?.c?.d; // !
export const keyed = { [a.b]: 1 }; // !
export function defaulted(given = a) {} // !
for (const key in a); // !
(a satisfies object); // !
/** @deprecated */ let one = 1, two = 2;
two++; // !
const holder = {
  /** @deprecated */ plain: 1,
  /** @deprecated */ method() {}, nested: {
    /** @deprecated */ deep: 1 } };
holder.plain; // !
holder[\`method\`](); // !
export const { nested: { deep } } = holder; // !
export const { 'plain': quoted, ...rest } = holder; // !
export function parameter(
  /** @deprecated */ old: number) { return old; } // !
export class Fields {
  /** @deprecated */ accessor kept = 1;
  /** @deprecated */ static #count = 1;
  constructor(
    /** @deprecated */ public given: number) { this.kept; Fields.#count; } // !!
}
new Fields(1).given; // !
/** @deprecated */ enum Whole { A }
Whole.A; // !
export type Member = Whole.A; // !
/** @deprecated */ interface Shape<T> { value: T }
export function bounded<T extends Shape<1> = Shape<1>>() {} // !!
namespace Outer { export namespace Inner {
  /** @deprecated */ export function run() {}
  /** @deprecated */ export function View() { return null; } } }
Outer.Inner.run(); // !
export import run = Outer.Inner.run; // !
<Outer.Inner.View></Outer.Inner.View>; // !
export const instantiated = Outer.Inner.run<>; // !
interface Maker {
  /** @deprecated */ new (): object;
  (): object }
declare const Maker: Maker;
new Maker(); // !
Maker();
`,
  'shape.ts': '/** @deprecated */\nexport interface Shape {}\n',
  'documented.js': `
/** @import { Shape } from './shape' */
/** @param {Shape} shape */ // !
export function draw(shape) {}
/**
 * @deprecated
 * @param {Shape} shape
 */
export function paint(shape) {}
/** See {@link paint}. */
export function linked() {}
`,
  'broken.ts': "export const = 'a'.substr(1; // !\nclass {\n",
  'Empty.vue': '<template><p /></template>\n',
};
