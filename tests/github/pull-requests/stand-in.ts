import { expect, test } from 'vitest';
import { lines, Project } from '../support/project.js';

test('the stand-in refuses what GitHub would', async () => {
  const project = await Project.create({ 'a.txt': lines(20) });
  const { github, pull } = project.push({ 'a.txt': lines(20, { 10: 'edited' }) });
  const headers = { authorization: 'token token-of-actions' };
  const post = async (path, body) =>
    (await fetch(github.url + path, { method: 'POST', headers, body: JSON.stringify(body) })).status;
  const review = (comment) =>
    post('/repos/owner/repo/pulls/7/reviews', {
      commit_id: pull.head.sha,
      event: 'COMMENT',
      body: 'text',
      comments: [{ path: 'a.txt', side: 'RIGHT', body: 'text', ...comment }],
    });

  expect(await review({ line: 13 })).toBe(200);
  expect(await review({ line: 14 })).toBe(422);
  expect(await review({ line: '13' })).toBe(400);
  expect(await review({ line: 13, subject_type: 'line' })).toBe(400);
  expect(await post('/repos/owner/repo/pulls/7/remarks', {})).toBe(400);
  expect(await post('/graphql', { query: '{ viewer { logon } }' })).toBe(400);
  expect(github.violations.splice(0)).toHaveLength(4);
});
