import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import semver from 'semver';
import { EXIT } from '../check/result.js';
import { listDebt, type Listing } from '../debt/list-debt.js';
import { debtHistory } from '../debt/trend.js';
import { PawlError } from '../errors.js';
import { repositoryPath } from '../files/repository-path.js';
import type { Finding } from '../finding.js';
import { openRepository } from '../git/repository.js';
import type { Host } from '../host.js';
import { renderHtml } from '../report/html/page.js';
import { byDueDate, renderChecklist, renderList } from '../report/list.js';
import { defineCommand } from './command.js';
import { FORMATS, printResult, reportingFailure } from './output.js';
import { hostFor, oneOf, sharedFlags, sharedOptions } from './shared-flags.js';

export const command = defineCommand({
  usage: 'pawl list [PATH...] [options]',
  description:
    'Lists all debt with its present place, bombs by due date, and how the goals stand.\nExits 0, or 2 when a gate could not look.',
  operands: Infinity,
  flags: {
    rule: { value: 'ID', repeatable: true, help: 'Only this rule; * stands for any text. Repeatable.' },
    member: { value: 'NAME', repeatable: true, help: 'Only uses of this deprecated member. Repeatable.' },
    path: { value: 'GLOB', repeatable: true, help: 'Only these files, named from the root. Repeatable.' },
    owner: {
      value: 'NAME',
      repeatable: true,
      help: 'Only files that CODEOWNERS gives to this owner, or to none. Repeatable.',
    },
    release: {
      value: 'VERSION',
      help: 'Only what must go before this version of the project, as a checklist.',
    },
    ...sharedFlags,
    format: { value: 'FORMAT', help: 'text (default), json, sarif, github, gitlab, azure or html.' },
  },
  examples: [
    ['pawl list --gate bombs', 'What is due next?'],
    ['pawl list --owner @shop/billing --rule CS8602', 'One team’s share of one rule'],
    ['pawl list --release 6.0.0', 'The checklist for a release'],
    ['pawl list --format html > debt.html', 'A report in one self-contained page'],
  ],
  async run(values, operands, terminal) {
    const format = oneOf('--format', values.format ?? 'text', [...FORMATS, 'html']);
    const host = hostFor(terminal, values);
    const release = values.release === undefined ? undefined : parseRelease(values.release);
    const options = { ...sharedOptions(values), release, ...(release && { gates: ['bombs' as const] }) };
    const listing = await reportingFailure(terminal, format, async () => {
      const paths = [...(values.path ?? []), ...(await globsFor(operands, host))];
      const share = {
        rules: values.rule,
        members: values.member,
        owners: values.owner,
        paths: paths.length > 0 ? paths : undefined,
      };
      return listDebt(options, share, host);
    });
    const findings = listing.result.findings.filter(
      (finding) => release === undefined || isDueBy(release, finding),
    );
    const result = { ...listing.result, findings: byDueDate(findings) };
    const page = format === 'html' ? await htmlPage({ ...listing, result }, host.now) : null;
    const asText = (): string =>
      page ??
      (release === undefined
        ? renderList(result, listing.progress.goals, terminal.paint)
        : renderChecklist(result, release, terminal.paint));
    await printResult(terminal, format === 'html' ? 'text' : format, result, asText);
    return result.errors.length > 0 ? EXIT.undecided : EXIT.passed;
  },
});

function parseRelease(typed: string): string {
  const version = /^v?\d/i.test(typed) ? semver.coerce(typed)?.version : undefined;
  if (version === undefined)
    throw new PawlError(`--release: expected a version such as 6.0.0, but found "${typed}".`);
  return version;
}

function isDueBy(release: string, finding: Finding): boolean {
  const due = semver.coerce(finding.release);
  return due !== null && semver.lte(due, release);
}

/** Operands are files and folders as the shell sees them. */
async function globsFor(operands: readonly string[], host: Host): Promise<string[]> {
  if (operands.length === 0) return [];
  const { folder } = await openRepository(host);
  return operands.map((typed) => {
    const path = repositoryPath(folder, host.cwd, typed);
    if (path === null || !existsSync(join(folder, path)))
      throw new PawlError(`${typed}: no such file or folder in the repository.`);
    return path === '' ? '**' : `/${path.replace(/[*?()[\]{}!+@|]/g, '\\$&')}`;
  });
}

async function htmlPage(
  { result, found, ruling, progress, settings, isListed }: Listing,
  now: Date,
): Promise<string> {
  const { git, root } = found.snapshot;
  const { goals } = progress;
  const history = ruling.baseline?.inRepository
    ? await debtHistory(
        git,
        ruling.baseline.path,
        isListed,
        goals.map(({ goal }) => goal),
      )
    : [];
  return renderHtml({
    name: basename(root),
    result,
    history,
    goals,
    now,
    timeZone: settings.inForce.policy.timeZone,
  });
}
