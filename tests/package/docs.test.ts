import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { GATE_NAMES } from '../../src/gates/index.ts';
import { parsePolicy } from '../../src/policy/parse.ts';
import { SourceFile } from '../../src/text/source-file.ts';
import { PROJECT, Repo } from '../support/repo.ts';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(PROJECT, 'docs'), { recursive: true, encoding: 'utf8' }).map((name) => `docs/${name}`),
]
  .filter((path) => path.endsWith('.md'))
  .map((path) => [path, readFileSync(join(PROJECT, path), 'utf8')]);

const POLICIES = PAGES.flatMap(([path, text]) =>
  [...text.matchAll(/^```jsonc\n([^]*?)^```/gm)].map(([, policy], index) => [
    `${path}, example ${index + 1}`,
    policy,
  ]),
);

test.for(POLICIES)('Pawl runs with the policy in %s', ([name, policy]) => {
  const { gates } = parsePolicy(new SourceFile(name, policy));
  const repo = new Repo({ 'pawl.json': policy, 'src/a.cs': `// ${gates.markers.words[0]}\n` });
  expect(repo.json('check', '--gate', 'markers')).toMatchObject({ errors: [], blocking: ['src/a.cs:1'] });
});

test('each gate has a page with a policy example', () => {
  const pages = POLICIES.map(([name]) => name.split(',')[0]);
  expect(pages).toEqual(expect.arrayContaining(GATE_NAMES.map((name) => `docs/gates/${name}.md`)));
});

function leadsSomewhere(page, link) {
  const [file, anchor] = link.split('#');
  const target = join(PROJECT, file ? join(dirname(page), file) : page);
  if (!existsSync(target) || !anchor) return existsSync(target);
  return [...readFileSync(target, 'utf8').matchAll(/^#+ (.+)/gm)].some(
    ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-') === anchor,
  );
}

test('links lead somewhere, and nothing runs npx in a way that could fetch a stranger’s package', () => {
  for (const [path, text] of PAGES) {
    const links = [...text.matchAll(/\]\((?!https?:)([^)\s]+)/g)].map(([, link]) => link);
    expect(
      links.filter((link) => !leadsSomewhere(path, link)),
      path,
    ).toEqual([]);
    expect(text, path).not.toMatch(/npx (?:-y |--yes )?pawl(?!-)/);
  }
});
