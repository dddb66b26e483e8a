import { bareResult } from '../../src/check/result.js';

const FINDING = {
  gate: 'warnings',
  rule: 'W1',
  path: 'a.c',
  line: 3,
  column: 5,
  message: 'Bad.',
  status: 'blocking',
  fingerprint: '0:1',
};

/** A result whose findings differ from a plain warning only in the given fields. */
export function sampleResult(findings, errors = []) {
  return bareResult(
    findings.map((fields) => ({ ...FINDING, ...fields })),
    errors,
  );
}
