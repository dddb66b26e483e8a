import { readDate } from '../../../time/dates.js';
import { deadlineFuse, type Fuse } from '../bomb.js';
import type { Prose } from '../wording/context.js';
import { readIssue } from './conditions.js';
import { isQuoted, type Phrase } from './phrase.js';
import { releaseFuse } from './releases.js';

const SMART_TODO = /\b(?:TODO|FIXME|OPTIMIZE)\((?=[^\n]{0,200}\bon: ?\w+\()[^\n]{0,400}/g;
const EVENT = /\bon: ?(\w+)\(([^()]*)\)/g;

/** The events of Ruby's smart_todo: `TODO(on: date('…'), to: '…')`. */
export function* smartTodoPhrases({ text, dialect }: Prose, count: () => void): Generator<Phrase> {
  for (const { 0: call, index: start } of text.matchAll(SMART_TODO)) {
    const owner = /\bto: ?['"]([^'"]{1,80})['"]/.exec(call)?.[1];
    for (const { 0: event, 1: name, 2: list, index } of call.matchAll(EVENT)) {
      count();
      const args = list!.split(/['"]\s*,\s*/).map((arg) => arg.replace(/['"]/g, '').trim());
      const fuse = fuseOf(name!, args, dialect.timeZone);
      const end = start + index + event.length;
      if (fuse && !isQuoted(text, start, end)) yield { start, tagStart: start, end, fuse, owner, since: 2 };
    }
  }
}

function fuseOf(
  event: string,
  [first = '', second = '', third]: string[],
  timeZone: string,
): Fuse | undefined {
  if (event === 'date') {
    const date = readDate(first, timeZone);
    return date ? deadlineFuse(date) : undefined;
  }
  if (event.endsWith('_close')) return readIssue(`${first}/${second}#${third}`)?.fuse;
  const [name, requirement] = event === 'ruby_version' ? ['ruby', first] : [first, second];
  const version = /\d+(?:\.\d+){0,2}/.exec(requirement)?.[0];
  if (version === undefined) return undefined;
  return releaseFuse({
    name,
    range: `${/^>(?!=)/.test(requirement) ? '>' : '>='}${version}`,
    is: 'dependency',
  });
}
