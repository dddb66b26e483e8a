// Built into a file of its own, which only `pawl github` loads. Octokit is no dependency of the package, because
// it would put @types/aws-lambda into the user's node_modules, and TypeScript 5 compiles whatever it finds there.
export { Octokit } from 'octokit';
