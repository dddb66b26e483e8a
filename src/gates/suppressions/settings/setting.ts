import type { Leaf } from './readers/leaves.js';

/** Something that makes a tool stricter or laxer. */
export interface Setting extends Pick<Leaf, 'scope' | 'offsets'> {
  name: string;
  /** As it is written. Empty for an item of a list. */
  value: string;
  /** Higher is stricter. NaN when Pawl cannot tell, which is neither higher nor lower than any. */
  level: number;
  /** The level when nothing sets it. Where a preset may decide, it lies between off and on. */
  unset: number;
  /** The wider settings that decide it when it is left out, nearest first. */
  parents: string[];
  /** It stands for rules that Pawl cannot list, so another of its kind may take its place. */
  isPreset?: boolean;
}

/** A glob that takes files into a tool's view, or out of it. */
export interface Glob extends Pick<Leaf, 'offsets'> {
  /** A file has to pass every list. Within one, the last glob that matches decides. */
  list: string;
  /** As `matchGlobs` takes it, from the settings file's folder. */
  glob: string;
  value: string;
  admits: boolean;
  /** The list holds only what it names. */
  selects: boolean;
  /** The offset of a block whose settings, if it has any, are all that the glob applies to. */
  block?: number | undefined;
}

export type Reading = (leaf: Leaf) => (Setting | Glob)[];

export interface Tool {
  readings: Reading[];
  /** The files it checks. */
  sources: RegExp;
  /** Without a settings file it checks nothing, so its first one weakens nothing. */
  needsSettings?: boolean;
  /** A setting's scope is a glob, as `matchGlobs` takes it. */
  scopesAreGlobs?: boolean;
  /** The files whose settings this one builds on, each as a list of the places where it may be. `leaves` is null for a file that is not there. */
  bases?(path: string, leaves: readonly Leaf[] | null): string[][];
}

export type Scale = (value: string) => number;

/** From the laxest to the strictest, each with its synonyms. */
export function scale(...steps: string[]): Scale {
  const levels = new Map(
    steps.flatMap((step, level) => step.split(' ').map((word) => [word, level] as const)),
  );
  return (value) => levels.get(value.toLowerCase()) ?? NaN;
}

export const ON = scale('false', 'true');
export const OFF = scale('true', 'false');
export const SEVERITY = scale(
  'off 0 allow none silent hidden false null do_not_show',
  'info information hint suggestion refactoring',
  'warn 1 warning on',
  'error 2 deny forbid true',
);
/** For `unset`: writing it off is a weakening, and so is no longer writing it on. */
export const SWITCH_UNKNOWN = 0.5;
export const SEVERITY_UNKNOWN = 1.5;

/** A setting with a level. `at` finds it in a leaf's path, with the groups `name` and perhaps `scope`. */
export function graded(
  at: RegExp,
  levelOf: Scale,
  unset: number | ((level: number) => number),
  parentsOf: (name: string, path: string) => string[] = () => [],
): Reading {
  return ({ path, value, isFirst, scope, offsets }) => {
    const groups = isFirst && value !== '' ? at.exec(path)?.groups : undefined;
    if (!groups) return [];
    const [name, level] = [groups['name']!, levelOf(value)];
    return [
      {
        name,
        value,
        level,
        unset: typeof unset === 'number' ? unset : unset(level),
        parents: parentsOf(name, path),
        scope: groups['scope'] ?? scope,
        offsets,
      },
    ];
  };
}

/** A list of rules that are turned on, or off. */
export function listed(at: RegExp, turns: 'on' | 'off'): Reading {
  const level = turns === 'on' ? 1 : 0;
  return ({ path, value, scope, offsets }) => {
    const groups = at.exec(path)?.groups;
    if (!groups) return [];
    const list = groups['name'];
    return (value.replace(/\$\(\w+\)/g, '').match(/[^\s;,]+/g) ?? []).map((item) => ({
      name: `${item} in ${list}`,
      value: '',
      level,
      unset: 1 - level,
      parents: [...beginningsOf(item), 'all'].map((wider) => `${wider} in ${list}`),
      scope: groups['scope'] ?? scope,
      offsets,
    }));
  };
}

/** `E5` and `E` stand for `E501`, among others. */
function beginningsOf(code: string): string[] {
  const [, letters, digits = ''] = /^([A-Z]+)(\d+)$/.exec(code) ?? [];
  return Array.from(digits, (_digit, length) => letters + digits.slice(0, length)).reverse();
}

/** A list of globs. With `anywhere`, one without a slash matches at any depth, as in .gitignore. */
export function globs(at: RegExp, sense: 'include' | 'exclude', from: 'top' | 'anywhere'): Reading {
  const selects = sense === 'include';
  return ({ path, value, offsets }) => {
    const groups = at.exec(path);
    if (!groups) return [];
    const bare = value.replace(/^!+|\$\{configDir\}\//g, '').replace(/^\.\/?$/, '**');
    if (bare === '') return [];
    const glob = from === 'top' && !/^\.?\//.test(bare) ? `/${bare}` : bare;
    const list = `${groups.groups?.['tool'] ?? ''} ${sense}`;
    const admits = selects !== value.startsWith('!');
    return [{ list, glob, value, admits, selects: selects && admits, offsets }];
  };
}
