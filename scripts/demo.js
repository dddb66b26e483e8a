// Guards a copy of examples/typescript and tries to commit a change that breaks four gates.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const BAD_CHANGE = `import { format } from './money.js';

export function refund(cents: number): string {
  const approvedBy = 'nobody';
  // HACK until 2026-01-31: skip the approval step
  return format(cents); // NOCHECKIN
}
`;

const project = resolve(import.meta.dirname, '..');
const shop = mkdtempSync(join(tmpdir(), 'pawl-demo-'));
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !/^(?:GIT_|HUSKY|npm_)/i.test(key))),
  // The user's own git settings, such as commit signing, stay out of it.
  GIT_CONFIG_GLOBAL: join(shop, '.git/no-global-config'),
};

function run(command, { as = command, shown = true, expected = 0 } = {}) {
  if (shown) console.log(`\n$ ${command}`);
  const { status, stderr } = spawnSync(as, {
    cwd: shop,
    env,
    shell: true,
    stdio: shown ? 'inherit' : 'pipe',
  });
  if (status !== expected)
    throw new Error(`"${command}" exited ${status}, not ${expected}. ${String(stderr ?? '')}`);
}

try {
  cpSync(join(project, 'examples/typescript'), shop, { recursive: true });
  const packages = [join(project, 'node_modules/typescript'), join(project, 'node_modules/husky')];
  run('git init && git config user.name Demo && git config user.email demo@example.com', { shown: false });
  run(`npm install --save-dev --offline --ignore-scripts ${packages.map((path) => `"${path}"`).join(' ')}`, {
    shown: false,
  });

  run('pawl init', { as: `"${process.execPath}" "${join(project, 'dist/pawl.cjs')}" init --budget 3600` });
  run('git add -A && git commit -q -m "Adopt Pawl"');
  writeFileSync(join(shop, 'src/refund.ts'), BAD_CHANGE);
  run('git add -A && git commit -q -m "Add refunds"', { expected: 1 });
  // No build starts for a commit that is refused already, so the compiler's warning shows only now.
  console.log('\nWith those three mended:');
  const mended = BAD_CHANGE.replace(/^import .*\n\n|  \/\/ HACK.*\n| \/\/ NOCHECK.*/g, '').replace(
    'format',
    'String',
  );
  writeFileSync(join(shop, 'src/refund.ts'), mended);
  run('git add -A && git commit -q -m "Add refunds"', { expected: 1 });
  console.log('\nThe old debt was let through, and the new commit was refused.');
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(shop, { recursive: true, force: true });
}
