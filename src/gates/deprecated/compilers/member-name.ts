import { firstQuoted } from '../../../text/words.js';

/** The member that a compiler's message is about. */
export function memberIn(message: string): string | undefined {
  const [, name, owner] = /^(\S{1,300}) in ([\w.$<>,]{1,300}) has been deprecated/.exec(message) ?? [];
  if (name) return owner === 'unnamed' ? name : `${owner}.${name}`;
  return firstQuoted(message.replace(/^'(?=Element|Prvek)/, ''));
}
