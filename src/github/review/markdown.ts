import { printable } from '../../text/printable.js';
import { truncate } from '../../text/words.js';

const WORD_JOINER = '\u2060';

/** A word in which neither Markdown nor GitHub sees a meaning. GH-1 would link an issue. */
const PLAIN_WORD =
  /^["'(“‘]{0,2}(?!gh-\d)[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}'’]|-(?!gh-\d))*["')”’.,:;?]{0,3}$/iu;

/** Users' text as a code span, where nothing is a mention, a link or markup. */
export function code(text: string, length = 300): string {
  const content = inert(text, length).trim() || ' ';
  return content.includes('`') ? `\`\` ${content} \`\`` : `\`${content}\``;
}

export function codeBlock(line: string): string {
  return `\`\`\`\n${inert(line, 300)}\n\`\`\``;
}

/** Users' text as a sentence, with all but its plain words in code spans. Not for the start of a line. */
export function prose(text: string, length = 600): string {
  const runs: { plain: boolean; words: string[] }[] = [];
  for (const word of printable(truncate(text, length)).split(/\s+/).filter(Boolean)) {
    const plain = PLAIN_WORD.test(word);
    if (runs.at(-1)?.plain === plain) runs.at(-1)!.words.push(word);
    else runs.push({ plain, words: [word] });
  }
  return runs.map(({ plain, words }) => (plain ? words.join(' ') : quoted(words.join(' ')))).join(' ');
}

/** Leaves the sentence's punctuation outside the span, and does not double the text's own backticks. */
function quoted(phrase: string): string {
  const [, before, core, after] = /^(["']?)(.+?)(["']?[.,:;]?)$/.exec(phrase)!;
  return before + code(core!.replace(/^`([^`]+)`$/, '$1'), phrase.length) + after!;
}

/**
 * Bots read a comment's source, code spans and all, so mentions and hidden comments are broken up with an
 * invisible character. So are runs of backticks, which could end the span.
 */
function inert(text: string, length: number): string {
  return printable(truncate(text, length)).replace(
    /@(?=\w)|<(?=[!/a-z])|--(?=>)|`(?=`)/gi,
    `$&${WORD_JOINER}`,
  );
}
