import { appendFileSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXIT, exitStatus, type Result } from '../../check/result.js';
import type { Environment } from '../../host.js';
import { renderJson } from '../../report/json.js';
import { renderSarif } from '../../report/sarif.js';
import type { Job } from '../job/job.js';
import { LIST_BYTES, renderSummary, type Report } from '../review/summary.js';

/** Writes the job summary and the step's outputs. `judged` has the checkout's lines, which SARIF needs. */
export async function writeJobFiles(
  job: Job,
  env: Environment,
  report: Report,
  judged: Result,
): Promise<void> {
  const { GITHUB_STEP_SUMMARY, GITHUB_OUTPUT, RUNNER_TEMP } = env;
  const { result } = report;
  if (GITHUB_STEP_SUMMARY) {
    const text = renderSummary(job, report, { listBytes: LIST_BYTES.jobSummary });
    await job.attempt('write the job summary', () => appendFileSync(GITHUB_STEP_SUMMARY, text));
  }
  if (!GITHUB_OUTPUT) return;
  const files =
    RUNNER_TEMP && (await job.attempt('save the result', () => saveResult(RUNNER_TEMP, result, judged)));
  const outputs = {
    verdict: Object.entries(EXIT).find(([, status]) => status === exitStatus(result))![0],
    blocking: result.findings.filter(({ status }) => status === 'blocking').length,
    ...files,
  };
  const lines = Object.entries(outputs).map(([name, value]) => `${name}=${value}\n`);
  await job.attempt('set the outputs', () => appendFileSync(GITHUB_OUTPUT, lines.join('')));
}

function saveResult(parent: string, result: Result, judged: Result): Record<string, string> {
  const folder = mkdtempSync(join(parent, 'pawl-'));
  const [json, sarif] = [join(folder, 'pawl-result.json'), join(folder, 'pawl.sarif')];
  writeFileSync(json, renderJson(result));
  // Code scanning would take the findings that are missing from an undecided run for fixed.
  if (result.errors.length > 0) return { 'result-file': json };
  writeFileSync(sarif, renderSarif(judged));
  return { 'result-file': json, 'sarif-file': sarif };
}
