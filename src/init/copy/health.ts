import { runInit, type Health } from '../health.js';
import type { Project } from '../project.js';
import { COPY, readCopy } from './archive.js';
import { staleDependents } from './dependencies.js';
import { howPawlIsFetched } from './fetched.js';

/** Whether another machine can install Pawl. */
export function copyHealth(project: Project): Health {
  const subject = 'Pawl for other machines';
  if (howPawlIsFetched(project).from === 'registry')
    return { subject, state: 'guarded', detail: 'a dependency from the registry' };
  const broken = (detail: string): Health => ({
    subject,
    state: 'broken',
    detail,
    fix: runInit(project.root),
  });
  const copy = readCopy(project.root);
  if (!copy) return broken(`${COPY} is missing or damaged`);
  const [stale] = staleDependents(project);
  if (stale) return broken(`${stale} or its lock file does not match ${COPY}`);
  return { subject, state: 'guarded', detail: `${COPY} holds ${copy.version}`, shares: [COPY] };
}
