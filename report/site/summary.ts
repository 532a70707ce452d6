import { doubtsIn } from '../../model/doubts.js';
import type { ResultRow } from '../../model/tables/results.js';
import { type Assessment, conclusionOf } from '../../model/verdict.js';
import { presentations } from '../analyses.js';
import { categoryLimit, collapseLoad, fixed, inWords, range, significant, weightLimit } from '../figures.js';
import { type Content, markup, prose } from '../markup.js';
import { groupBy } from '../stored-results.js';
import { code, facts, figureColumn, table, withUnit, wordsColumn } from './page.js';
import { badge, looks } from './portfolio-row.js';

/** The verdict, the reason for it, and the figures of the governing case. */
export function verdictPanel(assessment: Assessment): Content {
  const { conclusion, governing: row, rating } = assessment;
  const weight = weightLimit(rating);
  const rated = conclusion !== 'unrated';
  const figures = facts('tiles', [
    ['Rating', range(rating.rating_lower, rating.rating_upper, 2)],
    ['Factor at collapse', rated && row.required_factor !== 1 && range(row.factor_lower, row.factor_upper, 2)],
    ['Required factor', row.required_factor && significant(row.required_factor)],
    ['Load at collapse', withUnit(collapseLoad(row), 'kN')],
    ['Rating by ring', rating.analysis !== 'ring' && range(rating.ring_rating, rating.ring_rating, 2)],
    ['Weight that passes', weight === 'none' ? 'None' : withUnit(weight, 't')],
    ['Category that passes', categoryLimit(rating)],
  ]);
  const set = !['axles', 'patch'].includes(row.arrangement ?? '') && row.arrangement;
  const place = row.position_m !== null && `${set ? `${set}, at` : 'at'} ${fixed(row.position_m, 2)} m`;
  const details = facts('lines', [
    ['Governing load', rated && row.load],
    ['Governing case', rated && place],
    [
      'Factored force',
      rated && row.width_m && `${fixed(row.force_kN, 0)} kN, on a width of ${fixed(row.width_m, 2)} m`,
    ],
    ['Mode', rated && row.mode && `${inWords(row.mode)}${row.part ? `; ${row.part} moves most` : ''}`],
    [
      'Rests on',
      rated &&
        row.analysis && [
          code(row.analysis),
          row.rests_on === row.analysis && ', as the basis chooses',
          row.basis && (row.basis === 'none' ? ', with no factors' : `, with the factors of ${row.basis}`),
        ],
    ],
  ]);
  return markup`<div class="verdict" style="border-color:${looks[conclusion].colour}"><p>${badge(conclusion)} <span>${reasonOf(assessment)}</span></p>${doubtList(assessment)}${figures}${details}</div>\n`;
}

function reasonOf({ conclusion, governing }: Assessment): Content {
  if (conclusion === 'unrated') return 'No analysis that gives a verdict was asked for.';
  if (governing.analysis === null) return 'It was not assessed. Correct the faults below, and run again.';
  if (governing.message && governing.verdict !== 'pass') return prose(governing.message);
  if (conclusion === 'undecided' && governing.verdict === 'pass')
    return 'The checked lower bound suffices, but there is a known reason why that pass may be false.';
  if (governing.message) return prose(governing.message);
  if (conclusion === 'pass') return 'A checked stress field carries the required load.';
  return conclusion === 'fail'
    ? 'A checked mechanism collapses under less than the required load.'
    : 'The required factor lies between the bounds.';
}

/** The doubts that hold back a pass, and those that an engineer has accepted, with the reason. */
function doubtList({ doubts, rating }: Assessment): Content {
  return facts('lines', [
    ...doubts.map(({ name, message }): [Content, Content] => [`Doubt: ${name}`, prose(message)]),
    ...doubtsIn(rating.accepted).map(({ name, message }): [Content, Content] => [`Accepted: ${name}`, message]),
  ]);
}

/** Every message and warning of a scenario, each once, with the analyses that gave it. */
export function warningList({ results, rating, governing }: Assessment): Content {
  const linesOf = (text?: string | null): string[] => text?.split('\n') ?? [];
  const said = results.flatMap((row) =>
    [...(row === governing && row.analysis !== null ? [] : linesOf(row.message)), ...linesOf(row.warnings)].map(
      (line) => ({ line, row }),
    ),
  );
  const lines = new Set([...linesOf(rating.warnings), ...said.map(({ line }) => line)]);
  const sources = groupBy(said, ({ line }) => line);
  const hasLoads = new Set(results.flatMap(({ load }) => load ?? [])).size > 1;
  const item = (line: string): Content => {
    const rows = (sources.get(line) ?? []).map(({ row }) => row);
    const names = [
      ...new Set(rows.map(({ analysis }) => analysis)),
      ...(hasLoads ? new Set(rows.map(({ load }) => load)) : []),
    ];
    return markup`<li>${prose(line)} <small>${names.filter(Boolean).join(', ')}</small></li>\n`;
  };
  return lines.size > 0 && markup`<ul class="warnings">${[...lines].map(item)}</ul>\n`;
}

export const resultsTable = ({ results, governing }: Assessment): Content =>
  governing.analysis !== null &&
  table(
    results,
    [
      wordsColumn('Analysis', (row) => code(row.analysis)),
      wordsColumn('Load', (row) => row.load),
      wordsColumn('Verdict', (row) => {
        const conclusion = conclusionOf(row);
        return conclusion && badge(conclusion);
      }),
      figureColumn(
        'Factor',
        (row) => !presentations.get(row.analysis)?.factorUnit && range(row.factor_lower, row.factor_upper, 2),
      ),
      figureColumn('Collapse, kN', collapseLoad),
      wordsColumn('Finding', findingOf),
    ],
    { marked: (row) => row === governing && row.verdict },
  );

function findingOf(row: ResultRow): Content {
  if (row.status !== 'ok') return inWords(row.status);
  return presentations.get(row.analysis)?.finding(row).filter(Boolean).join('; ');
}

export const scenarioTable = (assessments: readonly Assessment[]): Content =>
  assessments.length > 1 &&
  table(assessments, [
    wordsColumn('Scenario', (one) => {
      const k = assessments.indexOf(one);
      return k === 0 ? 'As it stands' : markup`<a href="#scenario-${k}">${one.scenario}</a>`;
    }),
    wordsColumn('Verdict', ({ conclusion }) => badge(conclusion)),
    figureColumn('Rating', ({ rating }) => range(rating.rating_lower, rating.rating_upper, 2)),
    figureColumn('Passes, t', ({ rating }) => weightLimit(rating)),
    wordsColumn('Category', ({ rating }) => categoryLimit(rating)),
    wordsColumn('Governing load', ({ governing }) => governing.load),
    wordsColumn('Mode', ({ governing }) => inWords(governing.mode)),
  ]);
