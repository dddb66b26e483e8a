import { detach, truncate } from '../text/words.js';

const JAVAC_WARNINGS = 'Pass -Xmaxwarns 1000000 to javac';
const JAVAC_DEFAULT = 100;
const AT_LIMIT = `exactly ${JAVAC_DEFAULT} warnings, which is where javac stops. ${JAVAC_WARNINGS}.`;

/** How each tool says that it stopped listing, and how to lift its limit. */
const CAPS: [RegExp, string][] = [
  [/only showing the first \d+ warnings/, JAVAC_WARNINGS],
  [/only showing the first \d+ errors/, 'Pass -Xmaxerrs 1000000 to javac'],
  // Older versions of javac, and those that Maven and Gradle call, say only this.
  [
    /(?:Note: |\S+\.java: )(?:Some input files additionally use|.+\.java has additional (?:uses|unchecked))/,
    JAVAC_WARNINGS,
  ],
  [/fatal error: too many errors emitted/, 'Pass -ferror-limit=0 to clang'],
  [/\S*lld\S*: error: too many errors emitted/, 'Pass --error-limit=0 to the linker'],
  [/compilation terminated due to -fmax-errors/, 'Pass -fmax-errors=0 to gcc'],
  [/compilation terminated due to -Wfatal-errors/, 'Leave out -Wfatal-errors'],
  [/.+: fatal error C1003:/, 'MSVC has no flag for more than 100 errors: fix some, or leave out /WX'],
  [/.+: error BC30041:/, 'The VB compiler has no flag for more errors: fix some'],
  [/(?:.+: )?Exiting - too many errors/, 'Pass --maxerrors:1000000 to the F# compiler'],
  [/Diagnostics not shown: \d/, 'Pass --max-diagnostics=none to Biome'],
  [/\S+\.go:\d+(?::\d+)?: too many errors$/, 'Pass -gcflags=-e to go'],
  [
    /level=info msg=.+ were hidden, use --max-/,
    'Pass --max-issues-per-linter=0 --max-same-issues=0 to golangci-lint',
  ],
  [/\S+: note: \(Skipping most remaining errors/, 'Pass --soft-error-limit=-1 to mypy'],
  [
    /(?:- )?Skipping build of project '.+' because its dependency/,
    'Fix that dependency, or use TypeScript 5.6 or later without --stopBuildOnErrors',
  ],
];

// It may follow Maven's label.
const ANY_CAP = new RegExp(String.raw`^(?:\[[A-Z]+\] )?(?:${CAPS.map(([sign]) => sign.source).join('|')})`);

/** The tool found more than it listed. */
export interface Shortfall {
  cause: string;
  /** What, in the tool's command, shows that nothing is missing that was asked for. */
  unless?: RegExp | undefined;
}

/** Watches output for signs that a tool stopped listing. */
export class Caps {
  shortfall: Shortfall | null = null;
  /** A sentence on why it may have stopped without saying so. */
  doubt: string | null = null;
  #lifted = false;
  /** The warnings of the module that Maven is compiling. */
  #warnings: number | null = null;

  read(line: string): void {
    if (ANY_CAP.test(line)) {
      const advice = CAPS.find(([sign]) => sign.test(line))![1];
      this.shortfall ??= {
        cause: `its list is cut short. ${advice}. It said: ${detach(truncate(line, 200))}`,
      };
    }
    this.#lifted ||= line.includes('-Xmaxwarns');
    if (this.#lifted) return;
    // Recent versions would say more, so this may be all there is.
    if (line === `${JAVAC_DEFAULT} warnings`) this.doubt = `It listed ${AT_LIMIT}`;
    else if (line.startsWith('[INFO] Compiling ')) this.#warnings = 0;
    else if (this.#warnings !== null && line.startsWith('[WARNING] ')) this.#warnings++;
    else if (line.startsWith('[INFO] ---')) {
      if (this.#warnings === JAVAC_DEFAULT)
        this.shortfall ??= { cause: `a module has ${AT_LIMIT}`, unless: /-Xmaxwarns/ };
      this.#warnings = null;
    }
  }
}
