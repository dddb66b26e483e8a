import type { Finding } from '../../finding.js';
import { printableJson } from '../../text/printable.js';
import { placeOf } from '../text.js';
import { html, Markup } from './markup.js';

/** Rows are data, and only a page of them is drawn, so that 100,000 findings still filter as you type. */
export const TABLE_SCRIPT = `
const PAGE = 200;
const rows = JSON.parse(document.getElementById('rows').textContent);
const texts = rows.map((row) => row.join(' ').toLowerCase());
const [search, gate, status, body, count, more] =
  ['search', 'gate', 'status', 'body', 'count', 'more'].map((id) => document.getElementById(id));
function draw(limit) {
  const words = search.value.toLowerCase().split(/\\s+/);
  const found = rows.filter((row, index) =>
    [row[1], ''].includes(gate.value) && [row[0], ''].includes(status.value) &&
    words.every((word) => texts[index].includes(word)));
  body.replaceChildren();
  for (const row of found.slice(0, limit)) {
    const line = body.insertRow();
    line.className = row[0];
    for (const text of row.slice(0, 6)) line.insertCell().textContent = text;
  }
  count.textContent = found.length + ' of ' + rows.length;
  more.hidden = found.length <= limit;
  more.onclick = () => draw(limit * 3);
}
for (const control of [search, gate, status]) control.oninput = () => draw(PAGE);
for (const bar of document.querySelectorAll('[data-filter]')) {
  bar.onclick = () => {
    search.value = bar.dataset.filter.replace(/^\\.\\/$/, '');
    draw(PAGE);
    search.scrollIntoView();
  };
}
draw(PAGE);
`;

export function tableCard(findings: readonly Finding[]): Markup {
  const rows = findings.map((finding) => {
    const { status, gate, rule, message, reason = '', member = '' } = finding;
    return [status, gate, rule, placeOf(finding), message, reason, member];
  });
  const choices = (column: number): Markup[] =>
    [...new Set(rows.map((row) => row[column]!))].sort().map((name) => html`<option>${name}</option>`);
  return html`<section class="full"><h2>All findings</h2>
<div class="controls"><input id="search" type="search" placeholder="Filter by path, rule or text" aria-label="Filter">
<select id="gate" aria-label="Gate"><option value="">Every gate</option>${choices(1)}</select>
<select id="status" aria-label="Status"><option value="">Every status</option>${choices(0)}</select>
<output id="count" class="quiet"></output></div>
<noscript><p>The table needs JavaScript. <code>pawl list</code> prints the same findings.</p></noscript>
<div class="scroll"><table><thead><tr><th>Status<th>Gate<th>Rule<th>Place<th>Message<th>Reason</thead><tbody id="body"></tbody></table></div>
<button id="more" hidden>Show more</button>
<script id="rows" type="application/json">${new Markup(printableJson(rows).replaceAll('<', '\\u003c'))}</script></section>`;
}
