// Compilers quote a member's name in the marks of their language: 'a', "a", `a`, ‘a’, „a“, «a» or 「a」.
const QUOTED = /['"`‘“„«「](.+?)['"`’”“»」](?=[\s:.,：]|$|\P{ASCII})/u;

/**
 * Whether two messages, on a line before and after an edit, tell of the same debt. The member or its text may
 * have changed. When both have, the line uses something else.
 */
export function isSameUse(recorded: string, present: string): boolean {
  const [before, after] = [partsOf(recorded), partsOf(present)];
  return before.member === after.member || (before.text !== '' && before.text === after.text);
}

function partsOf(message: string): { member: string; text: string } {
  const quoted = QUOTED.exec(message);
  const rest = quoted ? message.slice(quoted.index + quoted[0].length) : '';
  const colon = rest.search(/[:：]/);
  const text = colon === -1 ? '' : rest.slice(colon + 1).trim();
  // What MSVC says of any member that has no text.
  return { member: quoted?.[1] ?? message, text: text === 'was declared deprecated' ? '' : text };
}
