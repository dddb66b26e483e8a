import { groupBy } from '../../collections.js';
import { compareText, type Finding } from '../../finding.js';
import { figure, html, type Markup } from './markup.js';

const MAX_BARS = 8;

/** The largest groups as bars, each split by gate. A click on one filters the table. */
export function barCard(
  title: string,
  findings: readonly Finding[],
  labelOf: (finding: Finding) => string,
): Markup {
  const groups = [...groupBy(findings, labelOf)].sort(
    ([a, x], [b, y]) => y.length - x.length || compareText(a, b),
  );
  const largest = groups[0]?.[1].length ?? 1;
  const bars = groups.slice(0, MAX_BARS).map(([label, own]) => {
    const parts = [...groupBy(own, ({ gate }) => gate)].map(
      ([gate, part]) =>
        html`<i class="${gate}" style="width:${((100 * part.length) / largest).toFixed(1)}%"></i>`,
    );
    return html`<button class="bar" data-filter="${label}" title="${label}"><span>${label}</span><span class="track">${parts}</span><b>${figure(own.length)}</b></button>`;
  });
  const rest = groups.length - MAX_BARS;
  const footer = groups.length === 0 ? 'None.' : rest > 0 ? `and ${figure(rest)} more` : '';
  return html`<section><h2>${title}</h2>${bars}<p class="quiet">${footer}</p></section>`;
}

/** Labels findings by the shallowest folders that tell them apart, so that not everything is "src/". */
export function folderLabeller(findings: readonly Finding[]): (finding: Finding) => string {
  const atDepth =
    (depth: number) =>
    ({ path }: Finding): string =>
      path === null ? '(no file)' : `${path.split('/').slice(0, -1).slice(0, depth).join('/') || '.'}/`;
  let depth = 1;
  while (depth < 6 && new Set(findings.map(atDepth(depth))).size < MAX_BARS / 2) depth++;
  return atDepth(depth);
}
