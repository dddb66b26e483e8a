import { createHash } from 'node:crypto';
import type { DebtPoint } from '../../debt/trend.js';
import type { Standing } from '../../check/progress/standing.js';
import type { Result } from '../../check/result.js';
import { dayIn } from '../../time/zone.js';
import { barCard, folderLabeller } from './bars.js';
import { goalCards } from './goals.js';
import { figure, html, Markup } from './markup.js';
import { STYLE } from './style.js';
import { TABLE_SCRIPT, tableCard } from './table.js';
import { releaseCards, timelineCard } from './timeline.js';
import { totalOf, trendCard } from './trend.js';

export interface Report {
  name: string;
  result: Result;
  history: readonly DebtPoint[];
  goals: readonly Standing[];
  now: Date;
  timeZone: string;
}

/** One page that loads nothing from anywhere. */
export function renderHtml({ name, result, history, goals, now, timeZone }: Report): string {
  const { findings, errors } = result;
  const debt = findings.filter(({ status }) => status !== 'notice');
  const bombs = findings.filter(({ gate }) => gate === 'bombs');
  const scriptHash = createHash('sha256').update(TABLE_SCRIPT).digest('base64');
  const incomplete = errors.map(
    (error) => html`<section class="full bad">This report is incomplete: ${error}</section>`,
  );
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>Debt in ${name}</title><style>${new Markup(STYLE)}</style></head>
<body><h1>Debt in ${name}</h1><p class="quiet">${dayIn(timeZone, now)}, ${figure(result.files.judged)} files judged by Pawl</p>
<main>${incomplete}${totals(result, history)}
${trendCard(history, now)}
${barCard('By gate', debt, ({ gate }) => gate)}
${barCard('By rule', debt, ({ rule }) => rule)}
${barCard('By folder', debt, folderLabeller(debt))}
${barCard(
  'Most used deprecated members',
  debt.filter(({ gate }) => gate === 'deprecated'),
  ({ member, message }) => member ?? message,
)}
${goalCards(goals, history, now)}
${timelineCard(
  bombs.filter(({ release }) => release === undefined),
  now,
  timeZone,
)}
${releaseCards(bombs)}
${tableCard(findings)}</main>
<script>${new Markup(TABLE_SCRIPT)}</script></body></html>
`.text;
}

function totals({ findings }: Result, history: readonly DebtPoint[]): Markup {
  const count = (wanted: string): number => findings.filter(({ status }) => status === wanted).length;
  const [known, blocking] = [count('baselined'), count('blocking')];
  const coming = findings.filter(({ gate, status }) => gate === 'bombs' && status === 'notice').length;
  const paid = Math.max(known, ...history.map(totalOf)) - known;
  const tile = (value: number, label: string, tone = ''): Markup =>
    html`<div><b class="${value > 0 ? tone : ''}">${figure(value)}</b><span class="quiet">${label}</span></div>`;
  return html`<section class="full totals">${[
    tile(known, 'known, in the baseline'),
    tile(paid, 'paid off since the peak', 'good'),
    tile(blocking, 'blocking now', 'bad'),
    tile(coming, 'bombs still to come'),
  ]}</section>`;
}
