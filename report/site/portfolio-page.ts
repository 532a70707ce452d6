import type { Run } from '../../infra/store/portfolios.js';
import { unanswered } from '../../model/tables/results.js';
import { type Assessment, conclusions, isWorse } from '../../model/verdict.js';
import type { Diff } from '../diff.js';
import { fixed, inWords } from '../figures.js';
import { limitOf } from '../limit.js';
import { type Content, dataScript, markup } from '../markup.js';
import type { BridgeRow } from '../stored-results.js';
import type { SurveyNeed } from '../survey.js';
import { facts, figure, page, pair, paragraph, section } from './page.js';
import { badge, type Flag, flags, type PortfolioRow, rowMarkup, rowsAtOnce } from './portfolio-row.js';
import { surveySection } from './portfolio-survey.js';
import { warningsIn } from './warnings.js';
import { ratingMeaning } from './wording.js';

export interface ListedBridge extends Pick<Assessment, 'conclusion' | 'governing'> {
  readonly row: PortfolioRow;
}

const LONGEST_FINDING = 160;

export function listingOf(bridge: BridgeRow, [base, ...others]: readonly Assessment[], href: string): ListedBridge {
  const { conclusion, governing, rating } = base;
  const { rating_lower: lower, rating_upper: upper } = rating;
  const message = (governing.message ?? '').replaceAll('`', '').replaceAll('\n', ' ');
  const finding = (governing.status === 'ok' && inWords(governing.mode)) || message;
  const incomplete = [base, ...others].some(({ results }) =>
    results.some((result) => result !== governing && unanswered.includes(result.status)),
  );
  const row: PortfolioRow = {
    ...{ href, id: bridge.bridge_id, name: bridge.name, conclusion, lower, upper },
    ring: rating.analysis === 'ring' ? null : rating.ring_rating,
    limit: limitOf(rating),
    doubts: rating.doubts === conclusion ? null : rating.doubts,
    load: governing.load ?? null,
    finding: finding.length > LONGEST_FINDING ? `${finding.slice(0, LONGEST_FINDING)}…` : finding,
    warnings: warningsIn(base).length,
    latitude: bridge.latitude_deg,
    longitude: bridge.longitude_deg,
    scenarios: others.map((other) => [other.scenario, other.conclusion]),
    flags: [
      ...(others.some((other) => isWorse(other, base)) ? ['scenario' as const] : []),
      ...(conclusion === 'pass' && rating.accepted ? ['accepted' as const] : []),
      ...(incomplete ? ['unanswered' as const] : []),
    ],
    keywords: [bridge.tags_json, bridge.attributes_json]
      .flatMap((json) => Object.values(JSON.parse(json ?? '[]')))
      .join(' '),
  };
  return { row, conclusion, governing };
}

interface PortfolioState {
  readonly run: Run;
  /** Its bridges, listed or not. */
  readonly total: number;
  /** How many of those listed were last assessed by an earlier run. */
  readonly earlier: number;
  /** From the portfolio's run before this one. */
  readonly diff?: Diff;
  readonly titleBlock?: readonly (readonly [label: string, text: string])[];
  /** The most urgent first. */
  readonly needs?: readonly SurveyNeed[];
}

/** `listed` is weakest first. */
export function portfolioPage(listed: readonly ListedBridge[], state: PortfolioState): string {
  const { run, total, earlier, diff, titleBlock = [], needs = [] } = state;
  const worse = new Set(diff?.bridges.filter((bridge) => bridge.worse).map(({ bridge_id }) => bridge_id));
  const rows = listed.map(
    ({ row }): PortfolioRow => (worse.has(row.id) ? { ...row, flags: ['worse', ...row.flags] } : row),
  );
  const bridges = `${fixed(rows.length, 0)} ${rows.length === 1 ? 'bridge' : 'bridges'}`;
  const title = run.coverage.named ? `${run.portfolio}: ${bridges}` : `Portfolio of ${bridges}`;
  const whole = rows.length === total;
  const body = [
    markup`<h1>${title}</h1>\n`,
    titleBlock.length > 0 && markup`<div id="portfolio-title">${facts('lines', titleBlock)}</div>\n`,
    markup`<p class="lead">${!whole && `Chosen from the ${fixed(total, 0)} of this portfolio. `}${ratingMeaning}</p>\n`,
    counts(rows),
    earlier > 0 &&
      paragraph(`The last run was of a part. It leaves ${fixed(earlier, 0)} as earlier runs found them.`, 'note'),
    whole && diff && paragraph(changes(diff), 'note'),
    pair(
      rows.some(({ lower }) => lower !== null) &&
        figure(markup`<div id="spread"></div>`, 'The spread of ratings, by their lower bounds.'),
      rows.some(({ latitude, longitude }) => latitude !== null && longitude !== null) &&
        figure(markup`<div id="map"></div>`, 'Where they are. Each mark leads to its bridge.'),
    ),
    surveySection(needs, rows),
    section('Bridges', listing(rows)),
  ];
  return page({ title, root: '', manifest: run, body });
}

function counts(rows: readonly PortfolioRow[]): Content {
  const button = (group: string, count: number, label: Content): Content =>
    markup`<button type="button" data-group="${group}" aria-pressed="false"${count === 0 && markup` disabled`}><b>${fixed(count, 0)}</b>${label}</button>`;
  const byConclusion = conclusions.map((conclusion) => {
    const count = rows.filter((row) => row.conclusion === conclusion).length;
    return (count > 0 || conclusion !== 'unrated') && button(conclusion, count, badge(conclusion));
  });
  const byFlag = (Object.keys(flags) as Flag[]).map((flag) => {
    const count = rows.filter((row) => row.flags.includes(flag)).length;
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

const headings: readonly [sort: keyof PortfolioRow, label: string, figure?: 'n'][] = [
  ['id', 'Bridge'],
  ['conclusion', 'Verdict'],
  ['lower', 'Rating', 'n'],
  ['ring', 'By ring', 'n'],
  ['limit', 'Passes', 'n'],
  ['load', 'Load'],
  ['finding', 'Mode'],
  ['warnings', 'Warnings', 'n'],
];

function listing(rows: readonly PortfolioRow[]): Content {
  const heads = headings.map(
    ([sort, label, align]) =>
      markup`<th class="${align}" data-sort="${sort}"${sort === 'conclusion' && markup` aria-sort="ascending"`}><button type="button">${label}</button></th>`,
  );
  return markup`<div class="controls"><input id="filter" type="search" placeholder="Filter by id, name, load, mode, tag or attribute" aria-label="Filter"><output id="shown"></output></div>
<div class="scroll"><table id="bridges"><thead><tr>${heads}</tr></thead>
<tbody>${rows.slice(0, rowsAtOnce).map(rowMarkup)}</tbody></table></div>
<button type="button" id="more" hidden>Show more</button>
${rows.length > rowsAtOnce && markup`<noscript><p class="note">These are the weakest ${rowsAtOnce}. The rest need JavaScript.</p></noscript>`}
<div id="entries">${dataScript(rows)}</div>`;
}
