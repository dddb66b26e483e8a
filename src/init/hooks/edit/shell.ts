// Adds a command after shell code that is there. That code still runs first, and can still refuse.
const STOP_ON_FAILURE = '[ $? -eq 0 ] || exit 1';
// In a subshell, these touch the earlier part alone and cannot skip or misplace Pawl.
const LEAVES = /^[^#\n]*\b(?:exit|exec|cd|pushd)\b/m;
// Git writes what is pushed once, and both parts may want it. The dot keeps the last line end.
const KEEP_INPUT = 'pushed=$(cat; echo .)';
const REPLAY = 'printf %s "${pushed%.}" |';

export interface Manner {
  /** Whether the script is run by `sh -e`. */
  stopsOnFailure: boolean;
  sharesInput: boolean;
}

export function extendScript(body: string, command: string, { stopsOnFailure, sharesInput }: Manner): string {
  const earlier = body.replace(/(?<=[^\n])$/, '\n');
  if (!/^\s*[^#\s]/m.test(earlier)) return `${earlier}${command}\n`;
  if (sharesInput)
    return `${KEEP_INPUT}\n${REPLAY} (\n${earlier})\n${STOP_ON_FAILURE}\n${REPLAY} ${command}\n`;
  if (LEAVES.test(earlier)) return `(\n${earlier})\n${STOP_ON_FAILURE}\n${command}\n`;
  return `${earlier}${stopsOnFailure ? '' : `${STOP_ON_FAILURE}\n`}${command}\n`;
}

/** The same for a command that lives in a settings file, on one line where that can be done. */
export function extendCommand(existing: string, command: string, sharesInput: boolean): string {
  const earlier = existing.trim();
  if (earlier === '') return command;
  if (/[#\n]/.test(earlier)) return extendScript(earlier, command, { stopsOnFailure: false, sharesInput });
  if (sharesInput) return `${KEEP_INPUT}; ${REPLAY} (${earlier}) && ${REPLAY} ${command}`;
  return `${LEAVES.test(earlier) || /[;&]$/.test(earlier) ? `(${earlier})` : earlier} && ${command}`;
}
