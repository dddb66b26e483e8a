import type { RawFinding } from '../../finding.js';
import type { SourceFile } from '../../text/source-file.js';
import { detach, truncate } from '../../text/words.js';
import type { GateRun } from '../gate.js';
import type { SuppressionsContext } from './definition.js';
import { suppressionFinder, type Suppression } from './find.js';
import { identityOf } from './identity.js';
import { onceHadReason, reasonFor } from './reason.js';

// The spellings that reach past a line or a member.
const WIDE =
  /(?:eslint|lint[-:]disable|ReSharper disable|BEGIN|-all|-start|-file|nocheck)$|^#!|^@file:|^(?:ruff|flake8):(?! ?ignore)|^mypy|^pyright:(?! ?ignore)|^#(?:nullable|nowarn)|(?:-begin|-errors|_file|File|Start|OFF|phpcs:disable|file-ignore)$/;

export function start({ settings }: SuppressionsContext): GateRun {
  const find = suppressionFinder();
  const findings: RawFinding[] = [];
  return {
    scan(file) {
      for (const suppression of find(file)) findings.push(describe(file, suppression, settings.strict));
    },
    finish: () => ({ findings }),
  };
}

function describe(file: SourceFile, suppression: Suppression, strict: boolean): RawFinding {
  const { kind, name, rules, offset } = suppression;
  const reason = reasonFor(file, suppression);
  const what = rules.length > 0 ? `${name} (${truncate(rules.join(', '), 200)})` : name;
  const how = kind.example
    ? `in a comment above it, or as in: ${kind.example}`
    : 'in a comment beside it or above it.';
  const remedy = strict
    ? 'Fix what it hides: this policy allows no new suppressions.'
    : `Fix what it hides, or give the reason ${how}`;
  const position = file.positionOf(offset);
  const wide = WIDE.test(name);
  const isAlone = position.column < 200 && !/\w/.test(file.text.slice(offset - position.column + 1, offset));
  return {
    gate: 'suppressions',
    rule: kind.rule,
    path: file.path,
    ...position,
    since: kind.since ?? (reason === null && onceHadReason(file, suppression) ? 2 : undefined),
    stock: isAlone && !wide,
    message: detach(
      reason === null ? `${what} gives no reason.` : `${what}, because: ${truncate(reason, 200)}`,
    ),
    identity: detach(identityOf(rules, wide, reason !== null)),
    ...(strict || reason === null ? { treatment: 'debt', remedy } : { treatment: 'remark' }),
  };
}
