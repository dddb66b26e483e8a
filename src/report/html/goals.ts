import type { Standing } from '../../check/progress/standing.js';
import type { DebtPoint } from '../../debt/trend.js';
import { describeGoal } from '../../policy/goal.js';
import { isoDay } from '../../time/zone.js';
import { describeStanding } from '../list.js';
import { figure, html, type Markup } from './markup.js';

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [340, 140, 40, 10, 118];

/** Each goal's count over time, against the straight line from where it was set to where it is to be. */
export function goalCards(
  standings: readonly Standing[],
  history: readonly DebtPoint[],
  now: Date,
): Markup[] {
  return standings.map((standing, index) => {
    const { goal, count, start, due, state } = standing;
    const points = [
      ...history
        .filter(({ time }) => time < now)
        .map(({ time, byGoal }) => ({ time, count: byGoal[index]! })),
      { time: now, count },
    ].sort((a, b) => +a.time - +b.time);
    const [first, last] = [Math.min(+points[0]!.time, +start.time, +due - 1), Math.max(+now, +due)];
    const peak = Math.max(1, goal.atMost, start.count, ...points.map((point) => point.count));
    const x = (time: Date): string =>
      (LEFT + ((WIDTH - LEFT - 4) * (+time - first)) / (last - first)).toFixed(1);
    const y = (value: number): string => (BOTTOM - ((BOTTOM - TOP) * value) / peak).toFixed(1);
    const steps = points.map((point) => `H${x(point.time)}V${y(point.count)}`).join('');
    const ticks = [...new Set([goal.atMost, peak])].map(
      (value) =>
        html`<path class="grid" d="M${LEFT} ${y(value)}H${WIDTH - 4}"/><text x="${LEFT - 6}" y="${y(value)}" dy="4" text-anchor="end">${figure(value)}</text>`,
    );
    const tone = state === 'met' || state === 'on-pace' ? 'good' : 'bad';
    return html`<section class="goal"><h2>Goal: ${describeGoal(goal)}</h2>
<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${describeStanding(standing)}">${ticks}
<path class="pace" d="M${x(start.time)} ${y(start.count)}L${x(due)} ${y(goal.atMost)}"><title>Its pace</title></path>
<path class="count ${tone}" d="M${x(points[0]!.time)} ${y(points[0]!.count)}${steps}"/>
<text x="${LEFT}" y="${HEIGHT - 6}">${isoDay(first)}</text><text x="${WIDTH - 4}" y="${HEIGHT - 6}" text-anchor="end">${isoDay(last - 1)}</text></svg>
<p class="${tone}">${describeStanding(standing)}</p></section>`;
  });
}
