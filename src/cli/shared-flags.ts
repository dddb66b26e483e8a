import type { CheckOptions } from '../check/options.js';
import { PawlError } from '../errors.js';
import { GATE_NAMES } from '../gates/index.js';
import type { Host } from '../host.js';
import { suggestion } from '../text/words.js';
import type { Values } from './command.js';
import type { Terminal } from './terminal.js';

export const sharedFlags = {
  format: { value: 'FORMAT', help: 'text (default), json, sarif, github, gitlab or azure.' },
  gate: {
    value: 'NAME',
    repeatable: true,
    help: `Run only this gate; repeatable. ${GATE_NAMES.join(', ')}.`,
  },
  config: { value: 'PATH', help: 'The policy file. Default: pawl.json, else config/pawl.json.' },
  now: { value: 'ISO-TIME', help: 'Judge deadlines at this time, such as 2027-01-31T12:00:00Z.' },
} as const;

type SharedValues = Values<typeof sharedFlags>;

export function sharedOptions({ gate, config }: SharedValues): CheckOptions {
  return { config, gates: gate?.map((name) => oneOf('--gate', name, GATE_NAMES)) };
}

export function hostFor(terminal: Terminal, { now }: Pick<SharedValues, 'now'>): Host {
  return { ...terminal, now: now === undefined ? new Date() : parseTime(now) };
}

export function oneOf<T extends string>(flag: string, typed: string, choices: readonly T[]): T {
  if (choices.includes(typed as T)) return typed as T;
  throw new PawlError(
    `${flag}: expected one of ${choices.join(', ')}, but found "${typed}".${suggestion(typed, choices)}`,
  );
}

function parseTime(text: string): Date {
  const [, day, clock = '00:00', offset = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?)?$/.exec(text) ?? [];
  const time = new Date(`${day}T${clock}${offset}`);
  // Date would roll 30 February over into March.
  if (Number.isNaN(time.getTime()) || !new Date(day!).toISOString().startsWith(day!)) {
    throw new PawlError(`--now: expected an ISO time such as 2027-01-31T12:00:00Z, but found "${text}".`);
  }
  return time;
}
