export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}

/** The text with each run of white space as one space, and none at its ends. */
export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

export function truncate(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** A "Did you mean" sentence with a leading space, or nothing when no choice is near. */
export function suggestion(typed: string, choices: readonly string[]): string {
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const choice of choices) {
    const distance = editDistance(typed.slice(0, 100).toLowerCase(), choice.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [choice, distance];
  }
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j]! + 1, row[j - 1]! + 1, previous[j - 1]! + Number(a[i - 1] !== b[j - 1]));
    }
    previous = row;
  }
  return previous[b.length]!;
}

/** A copy of a slice. V8 keeps a whole file in memory for as long as any slice of it lives. */
export function detach(slice: string): string {
  return ` ${slice}`.slice(1);
}

/** The first name in quotes, which is what most compilers' messages are about. */
export function firstQuoted(message: string): string | undefined {
  return /(?<!\w)['"`‘“„](.{1,300}?)['"`’”](?!\w)/.exec(message)?.[1];
}

/** The first few names, and how many more there are. */
export function someOf(names: readonly string[], shown = 3): string {
  const more = names.length > shown ? ` and ${names.length - shown} more` : '';
  return `${names.slice(0, shown).join(', ')}${more}`;
}
