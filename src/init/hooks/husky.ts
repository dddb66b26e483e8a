import { spawnSync } from 'node:child_process';
import { accessSync, constants, existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { applyEdits, modify } from 'jsonc-parser';
import { PawlError } from '../../errors.js';
import { writeAtomically } from '../../files/write-atomically.js';
import type { Environment } from '../../host.js';
import { appendToHook } from './hook-script.js';
import { hasLocalBinary, type Project } from '../project.js';

// `npm ci --omit=dev` runs `prepare` too, with no husky installed. This spelling suits sh and cmd alike.
const PREPARE = 'husky || exit 0';

/** Points git at husky's hooks now, without waiting for the next install. */
export function activateHusky(root: string, folder: string, env: Environment): void {
  const bin = join(dirname(createRequire(import.meta.url).resolve('husky')), 'bin.js');
  const { stdout, stderr } = spawnSync(process.execPath, [bin, folder], {
    cwd: root,
    env: { ...env, HUSKY: '1' },
    encoding: 'utf8',
  });
  // Husky reports failure in words, with exit status 0.
  if (stdout.trim() !== '' || !existsSync(join(root, folder, '_/pre-commit'))) {
    throw new PawlError(`husky could not install its hooks: ${stdout}${stderr}`.trim());
  }
}

/** Husky makes git ignore .git/hooks, so each hook there, such as Git LFS's, is called from husky's. */
export function chainPlainHooks(plainFolder: string, huskyFolder: string): string[] {
  const names = existsSync(plainFolder) ? readdirSync(plainFolder) : [];
  const active = names.filter((name) => /^[a-z-]+$/.test(name) && isExecutable(join(plainFolder, name)));
  return active.filter((name) => {
    const script = join(huskyFolder, name);
    const hook = `"$(git rev-parse --git-common-dir)/hooks/${name}"`;
    if (existsSync(script) && readFileSync(script, 'utf8').includes(hook)) return false;
    appendToHook(script, `hook=${hook}\nif [ -x "$hook" ]; then "$hook" "$@"; fi`, 'husky');
    return true;
  });
}

/** Where lint-staged is set up but no hook runs it yet, its formatters go before Pawl. */
export function startWithLintStaged(project: Project, hook: string): void {
  const configured =
    project.manifest?.['lint-staged'] !== undefined ||
    project.files.some((path) => /^(?:\.lintstagedrc|lint-staged\.config\.)/.test(path));
  if (configured && !existsSync(hook) && hasLocalBinary(project, 'lint-staged'))
    appendToHook(hook, 'lint-staged', 'husky');
}

/** Adds husky to the `prepare` script, keeping the file's layout. False when it is there already. */
export function addToPrepare({ root, manifest }: Project): boolean {
  const existing = manifest?.scripts?.prepare?.replace(/[\s;]+$/, '');
  if (existing?.includes('husky')) return false;
  const path = join(root, 'package.json');
  const [, mark = '', text = ''] = /^(\ufeff?)(.*)$/s.exec(readFileSync(path, 'utf8'))!;
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const edits = modify(text, ['scripts', 'prepare'], existing ? `${existing} && (${PREPARE})` : PREPARE, {
    formattingOptions: {
      insertSpaces: indent[0] === ' ',
      tabSize: indent.length,
      eol: text.includes('\r\n') ? '\r\n' : '\n',
    },
  });
  writeAtomically(path, mark + applyEdits(text, edits));
  return true;
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
