// The floor plan of docs/architecture.md, top to bottom. A part imports only from the rows below its own.
const SOURCE = [
  ['cli'],
  ['github', 'init'],
  ['report'],
  ['baseline', 'debt'],
  ['check'],
  ['policy'],
  ['gates'],
  ['tools', 'typescript'],
  ['dotnet'],
  ['logs', 'shell'],
  ['ratchet'],
  ['git', 'syntax'],
  ['diff'],
  ['schema', 'time', 'files'],
  ['text'],
];
const GITHUB = [['events'], ['review'], ['job'], ['api']];
const ENTRY_POINTS = '^src/(?:index|pawl|launcher)[.]';

function oneWay(parent, rows) {
  return rows.flatMap((row, index) =>
    row.map((folder) => ({
      name: `${folder}-imports-only-from-below`,
      severity: 'error',
      from: { path: `^${parent}/${folder}/` },
      to: {
        path: `^${parent}/[^/]+/`,
        pathNot: `^${parent}/(?:${[folder, ...rows.slice(index + 1).flat()].join('|')})/`,
      },
    })),
  );
}

export default {
  forbidden: [
    ...oneWay('src', SOURCE),
    ...oneWay('src/github', GITHUB),
    {
      name: 'loose-files-import-no-folder',
      severity: 'error',
      from: { path: '^src/[^/]+$', pathNot: ENTRY_POINTS },
      to: { path: '^src/[^/]+/' },
    },
    { name: 'nothing-imports-an-entry-point', severity: 'error', from: {}, to: { path: ENTRY_POINTS } },
    {
      name: 'every-folder-has-a-row',
      severity: 'error',
      from: {},
      to: { path: '^src/[^/]+/', pathNot: `^src/(?:${SOURCE.flat().join('|')})/` },
    },
    { name: 'no-circles', severity: 'error', from: {}, to: { circular: true } },
    // An import that the checker cannot follow would escape every rule above.
    {
      name: 'every-import-resolves',
      severity: 'error',
      from: {},
      to: { path: '^[.]', couldNotResolve: true },
    },
  ],
  // swc, because TypeScript 7 has no parser that runs inside Node.
  options: { parser: 'swc', doNotFollow: { path: 'node_modules' } },
};
