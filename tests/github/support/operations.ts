export class Refusal extends Error {
  constructor(status, message, errors?) {
    super(message);
    Object.assign(this, { status, errors });
  }
}

function found(item) {
  if (!item) throw new Refusal(404, 'Not Found');
  return item;
}

function checkLength(body) {
  if (body.length > 65_536) throw new Refusal(422, 'Body is too long (maximum is 65536 characters)');
}

function remove(list, id) {
  list.splice(list.indexOf(found(list.find((item) => item.id === id))), 1);
}

function edit(list, id, { body }) {
  checkLength(body);
  return Object.assign(found(list.find((item) => item.id === id)), { body });
}

/** Whether GitHub's diff of the pull request shows the line. */
function isShown(patch, { path, line }) {
  const file = patch
    .split(/^diff --git /m)
    .find((part) => part.replace(/\t$/gm, '').includes(`\n+++ b/${path}\n`));
  return [...(file ?? '').matchAll(/^@@ \S+ \+(\d+)(?:,(\d+))? @@/gm)].some(
    ([, start, count = 1]) => line >= Number(start) && line < Number(start) + Number(count),
  );
}

/** What GitHub does, by the operation ids of its description. */
export function operationsOf(github, account) {
  const user = { login: account.login, type: account.login.endsWith('[bot]') ? 'Bot' : 'User' };
  const pullOf = (number) => found(github.pulls.find((pull) => pull.number === number));
  const issueOf = (number) => found(github.issues.find((issue) => issue.number === number));
  return {
    'users/get-authenticated'() {
      if (user.type === 'Bot') throw new Refusal(403, 'Resource not accessible by integration');
      return user;
    },
    'pulls/get': ({ pull_number }) => pullOf(pull_number),
    'pulls/list': ({ head, state }) =>
      github.pulls.filter((pull) => pull.state === state && (!head || pull.head.label === head)),
    'issues/list-events': ({ issue_number }) => github.events.filter(({ number }) => number === issue_number),
    'repos/list-pull-requests-associated-with-commit': ({ commit_sha }) =>
      github.pulls.filter((pull) => [pull.merge_commit_sha, pull.head.sha].includes(commit_sha)),
    'pulls/list-review-comments': ({ pull_number }) =>
      github.lineComments.filter(({ number }) => number === pull_number),
    'pulls/create-review'({ pull_number: number }, { commit_id, event, body, comments }) {
      if (!event || !body) throw new Refusal(422, 'Unprocessable Entity');
      const range = `${pullOf(number).base.ref}...${commit_id}`;
      const patch = github.origin.git('-c', 'core.quotePath=false', 'diff', '-M', range);
      for (const comment of comments) {
        checkLength(comment.body);
        if (comment.side !== 'RIGHT' || !isShown(patch, comment)) {
          throw new Refusal(422, 'Unprocessable Entity', ['Line could not be resolved']);
        }
      }
      for (const comment of comments) github.add('lineComments', { ...comment, number, commit_id, user });
      return github.add('reviews', { number, commit_id, event, body, user });
    },
    'pulls/update-review-comment': ({ comment_id }, body) => edit(github.lineComments, comment_id, body),
    'pulls/delete-review-comment': ({ comment_id }) => remove(github.lineComments, comment_id),
    'issues/list-comments': ({ issue_number }) =>
      github.comments.filter(({ number }) => number === issue_number),
    'issues/create-comment'({ issue_number: number }, { body }) {
      checkLength(body);
      return github.add('comments', { number, body, user });
    },
    'issues/update-comment': ({ comment_id }, body) => edit(github.comments, comment_id, body),
    'issues/delete-comment': ({ comment_id }) => remove(github.comments, comment_id),
    'issues/remove-label'({ issue_number, name }) {
      const { labels } = pullOf(issue_number);
      labels.splice(labels.indexOf(found(labels.find((label) => label.name === name))), 1);
      return labels;
    },
    'issues/get': ({ issue_number }) => issueOf(issue_number),
    'issues/list-for-repo': ({ state }) => github.issues.filter((issue) => issue.state === state),
    'issues/create'(_values, fields) {
      checkLength(fields.body);
      return github.add('issues', { ...fields, number: 100 + github.issues.length, state: 'open', user });
    },
    'issues/update'({ issue_number }, fields) {
      checkLength(fields.body);
      return Object.assign(issueOf(issue_number), fields);
    },
  };
}
