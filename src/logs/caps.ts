import type { Diagnostic } from './formats/format.js';

const JAVAC_WARNINGS = 'Pass -Xmaxwarns 1000000 to javac';
const JAVAC_DEFAULT = 100;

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

/** A line with which a tool says that it left diagnostics out. It may follow Maven's label. */
export const CUT_SHORT = new RegExp(
  String.raw`^(?:\[[A-Z]+\] )?(?:${CAPS.map(([sign]) => sign.source).join('|')})`,
);

/** Why output that holds this line cannot be judged. */
export function describeCut(line: string): string {
  const advice = CAPS.find(([sign]) => sign.test(line))?.[1] ?? 'Lift its limit';
  return `its list is cut short. ${advice}. It said: ${line}`;
}

/** Through Maven or Gradle, and in older versions, javac can stop at its limit without a word. */
export function mayBeCut(diagnostics: readonly Diagnostic[]): string | null {
  const warnings = diagnostics.filter(
    ({ path, severity }) => severity === 'warning' && (path?.endsWith('.java') ?? true),
  );
  return warnings.length === JAVAC_DEFAULT && warnings.some(({ path }) => path !== null)
    ? `It listed exactly ${JAVAC_DEFAULT} warnings, which is where javac stops by default. ${JAVAC_WARNINGS}.`
    : null;
}
