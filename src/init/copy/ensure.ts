import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Git } from '../../git/git.js';
import type { Environment } from '../../host.js';
import type { Project } from '../project.js';
import type { Step } from '../step.js';
import { COPY, packOwnFiles, readCopy } from './archive.js';
import { howPawlIsFetched } from './fetched.js';

/** Puts this Pawl in the repository, unless a registry serves it. */
export function ensureOwnCopy(project: Project, _git: Git, _env: Environment): Promise<Step[]> {
  if (howPawlIsFetched(project).from === 'registry') return Promise.resolve([]);
  const [tar, found] = [packOwnFiles(), readCopy(project.root)];
  if (found?.tar.equals(tar)) return Promise.resolve([{ did: 'kept', path: COPY }]);
  mkdirSync(join(project.root, '.pawl'), { recursive: true });
  writeFileSync(join(project.root, COPY), gzipSync(tar, { level: 9 }));
  return Promise.resolve([{ did: found ? 'updated' : 'wrote', path: COPY }]);
}
