/** The member that a compiler's message is about. */
export function memberIn(message: string): string | undefined {
  const [, name, owner] = /^(\S{1,300}) in ([\w.$<>,]{1,300}) has been deprecated/.exec(message) ?? [];
  if (name) return owner === 'unnamed' ? name : `${owner}.${name}`;
  return /['"`‘“„](.{1,300}?)['"`’”](?!\w)/.exec(message.replace(/^'(?=Element|Prvek)/, ''))?.[1];
}
