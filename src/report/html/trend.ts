import type { DebtPoint } from '../../debt/trend.js';
import { isoDay } from '../../time/zone.js';
import { figure, html, type Markup } from './markup.js';

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [640, 210, 48, 10, 186];

export function totalOf({ byGate }: DebtPoint): number {
  return [...byGate.values()].reduce((sum, count) => sum + count, 0);
}

/** The baseline's size over time as steps, stacked by gate. */
export function trendCard(points: readonly DebtPoint[], now: Date): Markup {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last) {
    return html`<section class="wide"><h2>Baseline over time</h2><p class="quiet">No baseline is committed yet.</p></section>`;
  }
  const start = first.time.getTime();
  const end = Math.max(now.getTime(), ...points.map(({ time }) => time.getTime()), start + 1);
  const peak = Math.max(1, ...points.map(totalOf));
  // Rebased commits can be dated out of order; a step never runs backwards.
  let reached = start;
  const xs = [...points.map(({ time }) => (reached = Math.max(reached, time.getTime()))), end].map((time) =>
    (LEFT + ((WIDTH - LEFT - 4) * (time - start)) / (end - start)).toFixed(1),
  );
  const y = (count: number): string => (BOTTOM - ((BOTTOM - TOP) * count) / peak).toFixed(1);

  const gates = [...new Set(points.flatMap(({ byGate }) => [...byGate.keys()]))];
  const areas = gates.map((gate, index) => {
    const steps = points.map(({ byGate }, at) => {
      const height = gates.slice(0, index + 1).reduce((sum, below) => sum + (byGate.get(below) ?? 0), 0);
      return `V${y(height)}H${xs[at + 1]}`;
    });
    return html`<path class="${gate}" d="M${LEFT} ${BOTTOM}${steps.join('')}V${BOTTOM}Z"><title>${gate}</title></path>`;
  });
  const ticks = [...new Set([0, Math.round(peak / 2), peak])].map(
    (count) =>
      html`<path class="grid" d="M${LEFT} ${y(count)}H${WIDTH - 4}"/><text x="${LEFT - 6}" y="${y(count)}" dy="4" text-anchor="end">${figure(count)}</text>`,
  );
  const summary = `From ${figure(totalOf(first))} entries on ${isoDay(start)} to ${figure(totalOf(last))}`;
  return html`<section class="wide"><h2>Baseline over time</h2>
<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${summary}">${ticks}${areas.reverse()}
<text x="${LEFT}" y="${HEIGHT - 6}">${isoDay(start)}</text><text x="${WIDTH - 4}" y="${HEIGHT - 6}" text-anchor="end">${isoDay(end)}</text></svg>
<p class="quiet">${summary}.</p><p class="quiet">${gates.map((gate) => html`<span class="key"><i class="${gate}"></i>${gate}</span>`)}</p></section>`;
}
