// Random edit histories of a small tree, in which each line that calls `legacy(` is a finding.
import fc from 'fast-check';

const KINDS = [
  'add',
  'copy',
  'fix',
  'delete',
  'edit',
  'twin',
  'move',
  'rename',
  'pad',
  'format',
  'drop-file',
];

const edits = fc.record({ kind: fc.constantFrom(...KINDS), a: fc.nat(999), b: fc.nat(999), c: fc.nat(999) });
export const histories = fc.array(
  fc.record({
    edits: fc.array(edits, { minLength: 1, maxLength: 2 }),
    tighten: fc.integer({ min: 0, max: 4 }),
  }),
  { minLength: 4, maxLength: 7 },
);

export function startingTree() {
  const file = (name) =>
    [0, 1, 2].flatMap((n) => [
      `open_${name}${n}();`,
      `legacy(${n % 2 ? 'same' : name + n});`,
      `close_${name}${n}();`,
    ]);
  return new Map(['a', 'b', 'c'].map((name) => [`${name}.src`, file(name)]));
}

export function apply(tree, { kind, a, b, c }, unique) {
  const paths = [...tree.keys()];
  const path = paths[a % paths.length];
  const file = tree.get(path);
  const flagged = file.flatMap((line, index) => (line.includes('legacy(') ? [index] : []));
  const at = flagged[b % flagged.length];
  const target = tree.get(paths[c % paths.length]);
  const insert = (line) => target.splice(b % (target.length + 1), 0, line);
  if (kind === 'add') insert(`legacy(new${unique});`);
  else if (kind === 'pad') insert(`filler${unique}();`);
  else if (kind === 'format')
    tree.set(
      path,
      file.map((line) => `  ${line.replace(/\((?=\w)/, '(\n')}`),
    );
  else if (kind === 'rename') tree.set(`renamed${unique}.src`, file).delete(path);
  else if (kind === 'drop-file' && paths.length > 1) tree.delete(path);
  else if (at === undefined) return;
  else if (kind === 'copy') insert(file[at]);
  else if (kind === 'fix') file[at] = `modern(${unique});`;
  else if (kind === 'delete') file.splice(at, 1);
  else if (kind === 'edit') file[at] = `legacy(edited${unique});`;
  else if (kind === 'twin') file[at] = 'legacy(same);';
  else if (kind === 'move') insert(file.splice(at, 1)[0]);
}

export const debtIn = (tree) => [...tree.values()].flat().filter((line) => line.includes('legacy(')).length;

export function filesOf(tree, previous = new Map()) {
  const gone = [...previous.keys()].map((path) => [path, null]);
  return Object.fromEntries([...gone, ...[...tree].map(([path, file]) => [path, `${file.join('\n')}\n`])]);
}
