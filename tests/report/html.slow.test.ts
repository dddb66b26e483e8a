import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { missing } from '../support/programs.ts';
import { NOW, Repo } from '../support/repo.ts';

const BROWSER = process.env.CHROMIUM ?? 'chromium';
const HOSTILE = '</script><img src=x onerror=alert(1)>';

function report() {
  const repo = new Repo({
    'api/a.ts': `/** @deprecated ${HOSTILE} */\nexport function old() {}\nold();\nold();\n`,
    'web/<b>.py': 'import os  # noqa\n'.repeat(300),
    'web/c.py': `# HACK(billing) until 2026-09-01: ${HOSTILE}\n# HACK until 2026-01-01: overdue\n`,
  });
  repo.accept('--now', NOW);
  repo.write({ 'web/<b>.py': 'import os  # noqa\n'.repeat(250) }).accept('--now', NOW);
  const { status, stdout } = repo.pawl('list', '--format', 'html', '--now', NOW);
  expect(status).toBe(0);
  return pathToFileURL(join(repo.write({ 'report.html': stdout }).root, 'report.html')).href;
}

test.skipIf(missing(BROWSER))('the report works in Chromium, offline, in light and dark', async () => {
  const executablePath = execFileSync('sh', ['-c', 'command -v "$0"', BROWSER], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ offline: true });
  const events = [];
  for (const name of ['request', 'pageerror', 'console', 'dialog']) page.on(name, () => events.push(name));
  await page.goto(report());

  const card = (title) => page.locator('section', { has: page.getByRole('heading', { name: title }) });
  expect(await card('By gate').innerText()).toMatch(/suppressions\s+250\s+deprecated\s+2\s+bombs\s+1/);
  expect(await card('By folder').innerText()).toMatch(/web\/\s+251\s+api\/\s+2/);
  expect(await card('Baseline over time').innerText()).toMatch(/From 303 entries .* to 253/);
  expect(await card('Most used deprecated members').innerText()).toMatch(/old\s+2/);
  expect(await card('Bombs').innerText()).toMatch(/2026-01-01\s+dev[^]*today\s+2026-09-01\s+billing/);

  const rows = page.locator('tbody tr');
  expect(await rows.count()).toBe(200);
  await page.getByText('Show more').click();
  expect(await rows.count()).toBe(254);
  await page.getByLabel('Filter').fill('API onerror');
  expect(await rows.allInnerTexts()).toEqual(Array(2).fill(expect.stringContaining(HOSTILE)));
  await card('By gate').getByText('bombs').click();
  await page.getByLabel('Status').selectOption('baselined');
  expect(await rows.count()).toBe(1);

  const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
  const light = await background();
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background()).not.toBe(light);
  expect(await page.locator('img').count()).toBe(0);
  expect(events).toEqual(['request']);
});
