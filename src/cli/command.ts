import { parseArgs } from 'node:util';
import { PawlError } from '../errors.js';
import { suggestion } from '../text/words.js';
import type { Terminal } from './terminal.js';

export interface Flag {
  help: string;
  /** The name of its value in the help. A flag with none is a switch. */
  value?: string;
  repeatable?: true;
}

export type Flags = Record<string, Flag>;

export type Values<F extends Flags> = {
  [Name in keyof F]?: F[Name] extends { repeatable: true }
    ? string[]
    : F[Name] extends { value: string }
      ? string
      : true;
};

export interface Command<F extends Flags = Flags> {
  usage: string;
  description: string;
  flags: F;
  /** A command line and what it does. */
  examples: [string, string][];
  /** How many words may follow; none by default. */
  operands?: number;
  /** Resolves to the exit status. */
  run(values: Values<F>, operands: string[], terminal: Terminal): Promise<number>;
}

export function defineCommand<const F extends Flags>(command: Command<F>): Command<F> {
  return command;
}

export function parseCommandLine(
  command: Command,
  args: string[],
): { values: Values<Flags>; operands: string[] } {
  const options = Object.fromEntries(
    Object.entries(command.flags).map(([name, { value, repeatable }]) => [
      name,
      { type: value ? 'string' : 'boolean', multiple: repeatable === true } as const,
    ]),
  );
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const flag = Object.hasOwn(command.flags, token.name) ? command.flags[token.name] : undefined;
    if (!flag) {
      const near = suggestion(
        token.rawName,
        Object.keys(command.flags).map((name) => `--${name}`),
      );
      throw new PawlError(`Unknown option ${token.rawName}.${near} Usage: ${command.usage}`);
    }
    if (flag.value && (token.value === undefined || (!token.inlineValue && token.value.startsWith('--')))) {
      throw new PawlError(`${token.rawName} needs a value: ${token.rawName} ${flag.value}`);
    }
    if (!flag.value && token.value !== undefined) throw new PawlError(`${token.rawName} takes no value.`);
  }
  const surplus = positionals[command.operands ?? 0];
  if (surplus !== undefined) throw new PawlError(`Unexpected "${surplus}". Usage: ${command.usage}`);
  return { values: values as Values<Flags>, operands: positionals };
}

export function helpFor({ usage, description, flags, examples }: Command): string {
  const options = Object.entries(flags).map(([name, { value, help }]): [string, string] => [
    value ? `--${name} ${value}` : `--${name}`,
    help,
  ]);
  const shown = examples.map(([line, effect]) => `  # ${effect}\n  ${line}\n`).join('');
  return `Usage: ${usage}\n\n${description}\n\nOptions:\n${columns([...options, ['--help', 'Show this help.']])}\nExamples:\n${shown}`;
}

export function columns(rows: readonly [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join('');
}
