// How shells and everyday programs say that they could not do something. A linter's "3 checks failed" is not
// among them, and each form is anchored so that neither a diagnostic nor the source it echoes can match.

const PROGRAM = /(?:[a-z]:)?[\w./\\+-]{1,200}: (?!(?:warning|note|remark|info)\b|In )/;
const COULD_NOT = /(?:error: )?(?:cannot|can't|could not|couldn't|unable to|failed to) (?!(?:auto-?)?fix)/;
const CAUSE =
  /(?:.{0,600}: )?(?:no such file|(?:command )?not found$|permission denied|operation not permitted|no space left|read-only file system|(?:is|not) a directory|file exists|can't (?:cd|open)|cannot (?:create|open|execute)|syntax error(?::| near)|unbound variable|parameter not set|bad substitution|(?:invalid|illegal|unrecognized) option)/;
const UTILITY =
  /(?:\S{0,80}\/)?(?:cp|mv|rm|ln|cd|mkdir|chmod|install|tar|unzip|sed|ar|curl|fatal): (?!warning|creating|created|Removing)/;
const OTHERS =
  /CMake Error|configure: error|FAILURE: Build failed|npm (?:error|ERR!) (?:Missing script|enoent)|'[^']{1,200}' is not recognized as|The system cannot find the|Access is denied/;

/** A line with which a step of a script says that it failed. */
export const FAILED_STEP = new RegExp(
  `^(?:${PROGRAM.source}(?:${COULD_NOT.source}|${CAUSE.source})|${UTILITY.source}|${OTHERS.source})`,
  'i',
);
