import { appendFileSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXIT, exitStatus, type Result } from '../../check/result.js';
import type { Environment } from '../../host.js';
import { renderJson } from '../../report/json.js';
import { renderSarif } from '../../report/sarif.js';
import type { Job } from '../job/job.js';
import { LIST_BYTES, renderSummary } from '../review/summary.js';
import type { Outcome } from './run.js';

/** Writes the job summary and the step's outputs. */
export async function writeJobFiles(job: Job, env: Environment, outcome: Outcome): Promise<void> {
  const { GITHUB_STEP_SUMMARY, GITHUB_OUTPUT, RUNNER_TEMP } = env;
  const { result, scan = result } = outcome;
  if (GITHUB_STEP_SUMMARY) {
    const text = renderSummary(job, outcome, { listBytes: LIST_BYTES.jobSummary });
    await job.attempt('write the job summary', () => appendFileSync(GITHUB_STEP_SUMMARY, text));
  }
  if (!GITHUB_OUTPUT) return;
  const files =
    RUNNER_TEMP && (await job.attempt('save the result', () => saveResult(RUNNER_TEMP, result, scan)));
  const outputs = {
    verdict: Object.entries(EXIT).find(([, status]) => status === exitStatus(result))![0],
    blocking: result.findings.filter(({ status }) => status === 'blocking').length,
    ...files,
  };
  const lines = Object.entries(outputs).map(([name, value]) => `${name}=${value}\n`);
  await job.attempt('set the outputs', () => appendFileSync(GITHUB_OUTPUT, lines.join('')));
}

function saveResult(parent: string, result: Result, scan: Result | null): Record<string, string> {
  const folder = mkdtempSync(join(parent, 'pawl-'));
  const [json, sarif] = [join(folder, 'pawl-result.json'), join(folder, 'pawl.sarif')];
  writeFileSync(json, renderJson(result));
  // Code scanning would take the findings that a run did not look for as fixed.
  if (scan === null || scan.errors.length + scan.skipped.length > 0) return { 'result-file': json };
  writeFileSync(sarif, renderSarif(scan));
  return { 'result-file': json, 'sarif-file': sarif };
}
