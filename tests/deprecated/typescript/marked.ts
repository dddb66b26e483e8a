/** `path:line` for each `!` in the `// !` comments that end lines of these files. */
export function marked(files) {
  return Object.entries(files)
    .flatMap(([path, text]) =>
      (typeof text === 'string' ? text.split('\n') : []).flatMap((line, index) =>
        Array.from(/\/\/ (!+)$/.exec(line)?.[1] ?? '', () => `${path}:${index + 1}`),
      ),
    )
    .sort();
}

export function check(repo, ...args) {
  const result = repo.json('check', '--gate', 'deprecated', ...args);
  return { ...result, blocking: result.blocking.toSorted() };
}

export const OLD = '/** @deprecated Use fresh(). */\nexport function old() {}\nexport function fresh() {}\n';

/** A file whose second line uses `old` from the module. */
export function using(module) {
  return `import { old } from '${module}';\nold(); // !\n`;
}
