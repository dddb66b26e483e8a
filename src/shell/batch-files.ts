import { existsSync, readFileSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { PawlError } from '../errors.js';
import type { Environment } from '../host.js';
import { loneCommand } from './words.js';

const FIRST_WORD = /^(?:"([^"]+)"|(\S+))/;
// How the shims of npm, pnpm and Yarn hand their arguments to a script.
const SHIMMED_SCRIPT = /"%(?:~dp0|dp0%)\\?([^"%]+)" +%\*/;

/** A program, and the rest of its command line as written. */
export interface DirectCommand {
  program: string;
  rest: string;
}

/**
 * A batch file may expand what it is given again, and no quoting survives that. So a name with a percent sign goes
 * straight to a real program, past cmd.exe: for a package's shim, to the script behind it. Null without such a name.
 */
export function avoidingBatchFiles(
  line: string,
  names: readonly string[],
  cwd: string,
  env: Environment,
): DirectCommand | null {
  const atRisk = names.find((name) => name.includes('%'));
  if (atRisk === undefined) return null;
  const [, quoted, bare] = FIRST_WORD.exec(line) ?? [];
  const program = loneCommand(line) ? findProgram(quoted ?? bare!, cwd, env) : undefined;
  if (program !== undefined) {
    const rest = line.replace(FIRST_WORD, '').trim();
    if (!/\.(?:cmd|bat)$/i.test(program)) return { program, rest };
    const shim = readFileSync(program, 'utf8');
    const script = /\bnode\b/.test(shim) ? SHIMMED_SCRIPT.exec(shim)?.[1] : undefined;
    if (script !== undefined)
      return { program: 'node', rest: `"${join(dirname(program), ...script.split('\\'))}" ${rest}` };
  }
  throw new PawlError(
    `cannot be given the file ${atRisk}: a batch file would take the "%" in its name for a variable. Rename the file, or have the command start one program directly, as \`node lint.js {files}\` does.`,
  );
}

/** As cmd.exe looks for it. */
function findProgram(name: string, cwd: string, env: Environment): string | undefined {
  const list = (variable: string): string[] | undefined =>
    Object.entries(env)
      .find(([key]) => key.toUpperCase() === variable)?.[1]
      ?.split(';');
  const extensions = [...(extname(name) ? [''] : []), ...(list('PATHEXT') ?? ['.exe', '.bat', '.cmd'])];
  return [cwd, ...(/[\\/]/.test(name) ? [] : (list('PATH') ?? []))]
    .flatMap((folder) => extensions.map((extension) => resolve(cwd, folder, name + extension)))
    .find((path) => existsSync(path));
}
