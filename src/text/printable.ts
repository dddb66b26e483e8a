/**
 * Users' text made safe for one line of a terminal or a CI log: no control or direction characters, and
 * nothing that the Actions runner would take for a workflow command.
 */
export function printable(text: string): string {
  return text
    .replace(/[\t\r\n\u2028\u2029]/g, ' ')
    .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd')
    .replaceAll('##[', '## [')
    .replace(/^(\s*)::/, '$1: :');
}
