import type { Finding } from '../../finding.js';
import { dayIn } from '../../time/zone.js';
import { byRelease, usesLeftOf } from '../list.js';
import { placeOf } from '../text.js';
import { html, type Markup } from './markup.js';

const MAX_BOMBS = 200;

/** Bombs in the order given, which is by due date, with today marked among them. */
export function timelineCard(bombs: readonly Finding[], now: Date, timeZone: string): Markup {
  const isPast = ({ due, status }: Finding): boolean =>
    status !== 'notice' || (due !== undefined && Date.parse(due) <= now.getTime());
  const item = (bomb: Finding): Markup => {
    // `due` is the instant of expiry, so a day's bomb belongs to the day before it.
    const day = bomb.due === undefined ? 'no date' : dayIn(timeZone, new Date(Date.parse(bomb.due) - 1));
    return row(bomb, day, isPast(bomb));
  };
  const past = bombs.filter(isPast).slice(-MAX_BOMBS / 2);
  const coming = bombs.filter((bomb) => !isPast(bomb)).slice(0, MAX_BOMBS - past.length);
  const hidden = bombs.length - past.length - coming.length;
  const body =
    bombs.length === 0
      ? html`<p class="quiet">None.</p>`
      : html`<ol class="timeline">${past.map(item)}<li class="today"><time>${dayIn(timeZone, now)}</time><span>today</span></li>${coming.map(item)}</ol>`;
  return html`<section class="full"><h2>Bombs</h2>${body}<p class="quiet">${hidden > 0 ? `and ${hidden} more in the table` : ''}</p></section>`;
}

/** What must go before each of the project's own releases. */
export function releaseCards(bombs: readonly Finding[]): Markup[] {
  return byRelease(bombs).map(([release, own]) => {
    const rows = own.slice(0, MAX_BOMBS).map((bomb) => row(bomb, usesLeftOf(bomb), bomb.status !== 'notice'));
    const hidden = own.length - rows.length;
    return html`<section class="full"><h2>Before release ${release} (${own.length})</h2><ol class="timeline">${rows}</ol><p class="quiet">${hidden > 0 ? `and ${hidden} more in the table` : ''}</p></section>`;
  });
}

function row(bomb: Finding, label: string, isPast: boolean): Markup {
  return html`<li class="${isPast ? 'past' : 'coming'}"><time>${label}</time><span class="owner">${bomb.owner ?? 'no owner'}</span><span class="what" title="${bomb.message}">${bomb.excerpt?.text.trim() ?? bomb.message}</span><code>${placeOf(bomb)}</code></li>`;
}
