import { basename } from 'node:path';
import { vi } from 'vitest';
import { Git } from '../../../src/git/git.js';

const answers = new Map();

/** Runs `work`, asking git no question twice for the same `refs`. Most tests judge the same few histories. */
export async function rememberingGit(refs, work) {
  const attempt = Reflect.get(Git.prototype, 'attempt');
  const spy = vi.spyOn(Git.prototype, 'attempt').mockImplementation(async function (...question) {
    const shared = JSON.stringify([refs, question]);
    const own = shared + this.folder;
    const answer = answers.get(shared) ?? answers.get(own) ?? (await attempt.apply(this, question));
    answers.set(answer.stdout.includes(basename(this.folder)) ? own : shared, answer);
    return answer;
  });
  return work().finally(() => spy.mockRestore());
}
