/** Runners obey it anywhere in a line. */
const COMMAND_START = /##(?=(?:vso)?\[)/gi;

/**
 * Users' text made safe for one line of a terminal or a CI log: no control or direction characters, and
 * nothing that the runners of GitHub or Azure would take for a command.
 */
export function printable(text: string): string {
  return text
    .replace(/[\t\r\n\u2028\u2029]/g, ' ')
    .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd')
    .replace(COMMAND_START, '## ')
    .replace(/^(\s*)::/, '$1: :');
}

/** One line of JSON in which a runner finds no command, and a JSON reader the value as it is. */
export function printableJson(value: unknown): string {
  return `${JSON.stringify(value).replace(COMMAND_START, '#\\u0023')}\n`;
}
