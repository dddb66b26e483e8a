import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import isGreater from 'semver/functions/gt.js';
import type { Git } from '../../git/git.js';
import { STARTER } from '../../invocation.js';
import { ownPackage } from '../../package.js';
import { ignoredAmong } from '../ignored.js';
import type { Project } from '../project.js';
import type { Step } from '../step.js';
import { COPY, packOwnFiles, readCopy } from './archive.js';
import { howPawlIsFetched } from './fetched.js';
import { addLines, writeText } from './files.js';
import { STARTER_TEXT } from './starter.js';

// Nearer than any rule of the repository's, so these win.
const RULES = {
  '.pawl/.gitattributes': ['* text eol=lf', '*.tgz binary -filter'],
  '.pawl/.gitignore': ['!*'],
  '.pawl/.npmignore': ['*'],
};

/** Fills `.pawl/` with the script that starts Pawl and, unless a registry serves it, with Pawl itself. */
export async function ensureOwnCopy(project: Project, git: Git): Promise<Step[]> {
  const { root } = project;
  const found = readCopy(root);
  if (found && isGreater(found.version, ownPackage().version))
    return [{ did: 'kept', path: COPY, detail: `Pawl ${found.version}, newer than this one` }];

  const steps = howPawlIsFetched(project).from === 'registry' ? [] : [writeCopy(root, found)];
  steps.push(writeText(root, STARTER, STARTER_TEXT, 'starts Pawl for the hooks'));
  for (const [path, lines] of Object.entries(RULES)) addLines(root, path, lines);
  if ((await ignoredAmong(git, [STARTER])).length > 0)
    steps.push(...addLines(root, '.gitignore', ['!/.pawl/'], 'lets .pawl/ be committed'));
  return steps;
}

function writeCopy(root: string, found: ReturnType<typeof readCopy>): Step {
  const tar = packOwnFiles();
  // Compared uncompressed, as two builds of zlib may differ.
  if (found?.tar.equals(tar)) return { did: 'kept', path: COPY };
  const file = join(root, COPY);
  mkdirSync(dirname(file), { recursive: true });
  // Byte 9 names the operating system.
  writeFileSync(`${file}.tmp`, gzipSync(tar).fill(255, 9, 10));
  renameSync(`${file}.tmp`, file);
  const detail = `Pawl ${ownPackage().version}, for other clones and the workflow`;
  return { did: found ? 'updated' : 'wrote', path: COPY, detail };
}
