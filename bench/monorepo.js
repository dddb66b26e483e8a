// A workspace as users have one: two libraries' real source, and two generated React apps on real dependencies.
import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { commitAll, MODULES, newRepository, NPM_INSTALL, run, WORKSPACE, write } from './workspace.js';

const APPS = { admin: 60, shop: 30 };
const APP_DEPENDENCIES = {
  '@emotion/react': '11.14.0',
  '@emotion/styled': '11.14.1',
  '@mui/material': '9.6.0',
  '@types/react': '19.3.4',
  react: '19.3.1',
  'react-dom': '19.3.1',
  zod: '*',
};
const SHARED_DEPENDENCIES = {
  '@types/node': '22.10.0',
  tslib: '2.8.1',
  typescript: '5.9.3',
  vitest: '4.1.12',
};
const OPTIONS = {
  strict: true,
  target: 'es2022',
  module: 'esnext',
  moduleResolution: 'bundler',
  lib: ['esnext', 'dom'],
  types: ['node'],
  jsx: 'react-jsx',
  skipLibCheck: true,
  noEmit: true,
};

/** In the largest package, and imported by much of it. */
export const EDITED = 'packages/zod/src/v4/classic/schemas.ts';

function page(index) {
  return `import { useMemo, useState, type KeyboardEvent } from 'react';
import { Alert, Box, Button, Chip, Dialog, DialogTitle, Stack, Table, TableBody, TableCell, TableRow, TextField, Typography } from '@mui/material';
import { z } from 'zod';

export const record${index} = z.object({ id: z.number().int(), name: z.string().min(${index}), mail: z.string().email() });
type Row = z.infer<typeof record${index}>;

export function Page${index}({ rows, onPick }: { rows: Row[]; onPick(row: Row): void }) {
  const [query, setQuery] = useState('');
  const [open, setOpen] = useState(false);
  const shown = useMemo(() => rows.filter((row) => row.name.includes(query)), [rows, query]);
  const onKeyDown = (event: KeyboardEvent) => setOpen(event.${index % 5 ? "key === 'Enter'" : 'keyCode === 13'});
  return (
    <Stack spacing={2} sx={{ padding: ${index % 4}, width: '100%', color: 'text.primary' }}>
      <Typography variant="h5">Page ${index}</Typography>
      <TextField label="Search" size="small" value={query} onKeyDown={onKeyDown} onChange={(event) => setQuery(event.target.value)} />
      {shown.length === 0 && <Alert severity="info">Nothing found</Alert>}
      <Table size="small">
        <TableBody>
          {shown.map((row) => (
            <TableRow key={row.id} hover onClick={() => onPick({ ...row, name: row.name.trim() })}>
              <TableCell align="right">{row.id}</TableCell>
              <TableCell><Chip label={row.name} color="primary" /></TableCell>
            </TableRow>
          ))}
        </TableBody>
      </Table>
      <Dialog open={open} onClose={() => setOpen(false)}>
        <DialogTitle>Details</DialogTitle>
        <Box sx={{ display: 'flex', gap: 1 }}><Button variant="contained" onClick={() => setOpen(false)}>Close</Button></Box>
      </Dialog>
    </Stack>
  );
}
`;
}

function pageTest(index) {
  return `import { expect, test, vi } from 'vitest';
import { Page${index}, record${index} } from './Page${index}';

test('refuses a row without an address', () => {
  const onPick = vi.fn();
  expect(record${index}.safeParse({ id: 1, name: 'a' })).toMatchObject({ success: false });
  expect(<Page${index} rows={[]} onPick={onPick} />).toBeDefined();
  expect(onPick).not.toHaveBeenCalled();
});
`;
}

const CODEMOD = `import { readFileSync } from 'node:fs';
import ts from 'typescript';

export function importsOf(path: string): ts.ImportDeclaration[] {
  const file = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest);
  return file.statements.filter(ts.isImportDeclaration).filter((node) => !node.assertClause);
}
`;

function member(folder, manifest, options = {}) {
  return {
    [`${folder}/package.json`]: JSON.stringify({ private: true, type: 'module', ...manifest }),
    [`${folder}/tsconfig.json`]: JSON.stringify({
      compilerOptions: { ...OPTIONS, ...options },
      include: ['src'],
    }),
  };
}

function app(name, pages) {
  const sources = Array.from({ length: pages }, (_, index) => [
    [`apps/${name}/src/Page${index}.tsx`, page(index)],
    [`apps/${name}/src/Page${index}.test.tsx`, pageTest(index)],
  ]);
  return {
    ...member(`apps/${name}`, { name, dependencies: APP_DEPENDENCIES }),
    ...Object.fromEntries(sources.flat()),
    [`apps/${name}/src/codemod.ts`]: CODEMOD,
  };
}

function create() {
  const folder = newRepository('monorepo');
  // Less zod's own benchmarks, which import a dozen rival libraries, and rxjs's build settings.
  const filter = (path) => !/benchmarks|\.js(?:on)?$/.test(path);
  for (const name of ['zod', 'rxjs'])
    cpSync(join(MODULES, name, 'src'), join(folder, 'packages', name, 'src'), { recursive: true, filter });
  const self = { zod: ['./src/index.ts'], 'zod/*': ['./src/*/index.ts'] };
  write(folder, {
    '.gitignore': 'node_modules\n',
    'package.json': JSON.stringify({
      private: true,
      workspaces: ['packages/*', 'apps/*'],
      devDependencies: { ...SHARED_DEPENDENCIES, zod: '4.6.7' },
    }),
    ...member('packages/zod', { name: 'zod-source' }, { paths: self }),
    ...member('packages/rxjs', { name: 'rxjs-source' }),
    ...Object.assign({}, ...Object.entries(APPS).map(([name, pages]) => app(name, pages))),
  });
  run(folder, NPM_INSTALL);
  commitAll(folder);
  run(folder, ['git', 'tag', 'start']);
}

/** The workspace at its first commit, without Pawl. It is installed once and kept. */
export function monorepo() {
  const folder = join(WORKSPACE, 'monorepo');
  if (!existsSync(join(folder, '.git/refs/tags/start'))) create();
  run(folder, ['git', 'reset', '-q', '--hard', 'start']);
  run(folder, ['git', 'clean', '-qfdx', '-e', 'node_modules']);
  for (const left of ['.git/hooks', '.git/pawl', 'node_modules/.cache'])
    rmSync(join(folder, left), { recursive: true, force: true });
  // Setting it first lets the removal succeed whether or not `init` had.
  run(folder, ['git', 'config', 'core.hooksPath', '']);
  run(folder, ['git', 'config', '--unset', 'core.hooksPath']);
  return folder;
}
