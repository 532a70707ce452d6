import type { Manifest } from '../../infra/store/records.js';
import { unanswered } from '../../model/tables/results.js';
import { type Assessment, conclusions, isWorse } from '../../model/verdict.js';
import type { BridgeRow } from '../cases.js';
import type { Diff } from '../diff.js';
import { fixed, inWords } from '../figures.js';
import { type Content, dataScript, markup } from '../markup.js';
import { badge, type Entry, entryRow, type Flag, flags, rowsAtOnce } from './entry.js';
import { figure, page, pair, paragraph, section } from './page.js';
import { ratingMeaning } from './wording.js';

export interface Listed extends Pick<Assessment, 'conclusion' | 'governing'> {
  readonly entry: Entry;
}

const LONGEST_FINDING = 160;

export function listingOf(bridge: BridgeRow, [base, ...others]: readonly Assessment[], href: string): Listed {
  const { conclusion, governing, rating } = base;
  const { rating_lower: lower, rating_upper: upper } = rating;
  const message = (governing.message ?? '').replaceAll('`', '').replaceAll('\n', ' ');
  const finding = (governing.status === 'ok' && inWords(governing.mode)) || message;
  const incomplete = [base, ...others].some(({ results }) =>
    results.some((row) => row !== governing && unanswered.includes(row.status)),
  );
  const entry: Entry = {
    ...{ href, id: bridge.bridge_id, name: bridge.name, conclusion, lower, upper },
    ring: rating.analysis === 'ring' ? null : rating.ring_rating,
    weight: rating.passing_weight_t ?? (rating.limiting_weight_t === null ? null : 0),
    doubts: rating.doubts === conclusion ? null : rating.doubts,
    load: governing.load ?? null,
    finding: finding.length > LONGEST_FINDING ? `${finding.slice(0, LONGEST_FINDING)}…` : finding,
    warnings: (rating.warnings ?? governing.warnings)?.split('\n').length ?? 0,
    latitude: bridge.latitude_deg,
    longitude: bridge.longitude_deg,
    scenarios: others.map((other) => [other.scenario, other.conclusion]),
    flags: [
      ...(others.some((other) => isWorse(other.conclusion, conclusion)) ? ['scenario' as const] : []),
      ...(incomplete ? ['unanswered' as const] : []),
    ],
    keywords: [bridge.tags_json, bridge.attributes_json]
      .flatMap((json) => Object.values(JSON.parse(json ?? '[]')))
      .join(' '),
  };
  return { entry, conclusion, governing };
}

/** `listed` is weakest first. */
export function portfolioPage(listed: readonly Listed[], manifest: Manifest, diff?: Diff): string {
  const worse = new Set(diff?.bridges.filter((bridge) => bridge.worse).map(({ bridge_id }) => bridge_id));
  const entries = listed.map(
    ({ entry }): Entry => (worse.has(entry.id) ? { ...entry, flags: ['worse', ...entry.flags] } : entry),
  );
  const total = `${fixed(entries.length, 0)} ${entries.length === 1 ? 'bridge' : 'bridges'}`;
  const whole = entries.length === manifest.bridges.total;
  const body = [
    markup`<h1>Portfolio of ${total}</h1>\n`,
    markup`<p class="lead">${!whole && `Chosen from the ${fixed(manifest.bridges.total, 0)} of this run. `}${ratingMeaning}</p>\n`,
    counts(entries),
    whole && diff && paragraph(changes(diff), 'note'),
    pair(
      entries.some(({ lower }) => lower !== null) &&
        figure(markup`<div id="spread"></div>`, 'The spread of ratings, by their lower bounds.'),
      entries.some(({ latitude, longitude }) => latitude !== null && longitude !== null) &&
        figure(markup`<div id="map"></div>`, 'Where they are. Each mark leads to its bridge.'),
    ),
    section('Bridges', listing(entries)),
  ];
  return page({ title: `Portfolio of ${total}`, root: '', manifest, body });
}

function counts(entries: readonly Entry[]): Content {
  const button = (group: string, count: number, label: Content): Content =>
    markup`<button type="button" data-group="${group}" aria-pressed="false"${count === 0 && markup` disabled`}><b>${fixed(count, 0)}</b>${label}</button>`;
  const byConclusion = conclusions.map((conclusion) => {
    const count = entries.filter((entry) => entry.conclusion === conclusion).length;
    return (count > 0 || conclusion !== 'unrated') && button(conclusion, count, badge(conclusion));
  });
  const byFlag = (Object.keys(flags) as Flag[]).map((flag) => {
    const count = entries.filter((entry) => entry.flags.includes(flag)).length;
    return count > 0 && button(flag, count, flags[flag]);
  });
  return markup`<div class="counts">${byConclusion}</div>\n<div class="flags">${byFlag}</div>\n`;
}

function changes({ from, bridges, unchanged }: Diff): string {
  const counted = ['changed', 'new', 'removed'].map(
    (kind) => `${fixed(bridges.filter(({ change }) => change === kind).length, 0)} ${kind}`,
  );
  return `Since run ${from}: ${counted.join(', ')}, ${fixed(unchanged, 0)} unchanged.`;
}

const headings: readonly [sort: keyof Entry, label: string, figure?: 'n'][] = [
  ['id', 'Bridge'],
  ['conclusion', 'Verdict'],
  ['lower', 'Rating', 'n'],
  ['ring', 'By ring', 'n'],
  ['weight', 'Passes, t', 'n'],
  ['load', 'Load'],
  ['finding', 'Mode'],
  ['warnings', 'Warnings', 'n'],
];

function listing(entries: readonly Entry[]): Content {
  const heads = headings.map(
    ([sort, label, align]) =>
      markup`<th class="${align}" data-sort="${sort}"${sort === 'conclusion' && markup` aria-sort="ascending"`}><button type="button">${label}</button></th>`,
  );
  return markup`<div class="controls"><input id="filter" type="search" placeholder="Filter by id, name, load, mode, tag or attribute" aria-label="Filter"><output id="shown"></output></div>
<div class="scroll"><table id="bridges"><thead><tr>${heads}</tr></thead>
<tbody>${entries.slice(0, rowsAtOnce).map(entryRow)}</tbody></table></div>
<button type="button" id="more" hidden>Show more</button>
${entries.length > rowsAtOnce && markup`<noscript><p class="note">These are the weakest ${rowsAtOnce}. The rest need JavaScript.</p></noscript>`}
<div id="entries">${dataScript(entries)}</div>`;
}
