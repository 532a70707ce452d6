import { basisOf } from '../../model/bridge/applied-basis.js';
import type { CrossCheck } from '../../model/bridge/basis.js';
import type { Bridge } from '../../model/bridge.js';
import { doubtsIn } from '../../model/doubts.js';
import type { ResultRow } from '../../model/tables/results.js';
import { type Assessment, conclusionOf } from '../../model/verdict.js';
import { presentations } from '../analyses.js';
import { caseOf, collapseLoad, inWords, range, ratingRange, significant } from '../figures.js';
import { type Limit, limitOf, limitsIn, notPassing } from '../limit.js';
import { type Content, markup, prose } from '../markup.js';
import { analysisName, capitalised } from '../words.js';
import { facts, figureColumn, paragraph, table, withUnit, wordsColumn } from './page.js';
import { badge, looks } from './portfolio-row.js';
import { messageIn } from './warnings.js';

const LIMIT_NAMES: Record<Limit['kind'], string> = {
  'weight level': 'Weight limit',
  'fire engines': 'Also passing',
  'line category': 'Line category',
  category: 'Category',
  'E rating': 'E rating',
};

const CROSS_CHECKS: readonly (readonly [CrossCheck, string])[] = [
  ['sliding', 'sliding without dilation'],
  ['movement', 'the change of shape'],
  ['barrel', 'the barrel in three dimensions'],
];

/** The verdict, the reason for it, and the figures of the governing case. */
export function verdictPanel(assessment: Assessment, bridge?: Bridge): Content {
  const { conclusion, governing: row, rating } = assessment;
  const rated = conclusion !== 'unrated' && row.analysis !== null;
  const figures = facts('tiles', [
    ...limitsIn(rating).map(
      ({ kind, passing }) => [LIMIT_NAMES[kind], passing ?? (kind !== 'fire engines' && 'None passes')] as const,
    ),
    ['Rating: 1 or more suffices', range(rating.rating_lower, rating.rating_upper, 2)],
  ]);
  const others = notPassing(assessment).filter(({ load }) => load !== row.load);
  const details = facts('lines', [
    ['Not cross-checked', bridge && uncheckedIn(bridge)],
    ['Governing load', caseOf(row)],
    ['Also not passing', others.map(({ load }) => load).join('; ')],
    ['Mode of collapse', row.mode && `${inWords(row.mode)}${row.part ? `; ${row.part} moves most` : ''}`],
    [
      'Rests on',
      [
        `the ${analysisName(row.analysis)} analysis`,
        row.rests_on === row.analysis && ', as the basis chooses',
        factorsOf(row),
      ],
    ],
    ['Adequacy factor', adequacyOf(row)],
  ]);
  return markup`<div class="verdict" style="border-color:${looks[conclusion].colour}"><p>${badge(conclusion)} <span>${reasonOf(assessment)}</span></p>${figures}${doubtList(assessment)}${rated && details}</div>\n`;
}

function factorsOf({ basis }: ResultRow): string | null {
  if (basis === 'none (edited)') return ', with no factors but any that its input gives';
  return basis && (basis === 'none' ? ', with no factors' : `, with the factors of ${basis}`);
}

/** A doubt that nothing looked for cannot be open. */
function uncheckedIn(bridge: Bridge): string {
  const made = bridge.loads.map((load) => basisOf(bridge, load).cross_checks);
  const left = CROSS_CHECKS.filter(([check]) => made.some((checks) => !checks.includes(check)));
  return left.map(([, words]) => words).join('; ');
}

function adequacyOf(row: ResultRow): string | undefined {
  const factor = range(row.factor_lower, row.factor_upper, 2);
  if (!factor || !row.verdict) return undefined;
  const required = significant(row.required_factor ?? 1, 4);
  return `${factor}: the multiple of the factored load that causes collapse, as in LimitState:RING. The rating is this over the required factor, which is ${required}.`;
}

function reasonOf(assessment: Assessment): Content {
  const { conclusion, governing } = assessment;
  if (conclusion === 'unrated') return 'No analysis that gives a verdict was asked for.';
  if (governing.analysis === null) return 'It was not assessed.';
  if (conclusion === 'undecided' && governing.verdict === 'pass')
    return 'The checked lower bound suffices, but there is a known reason why that pass may be false.';
  if (governing.message) return messageIn(assessment, governing.message);
  if (conclusion === 'pass') return 'A checked stress field carries the required load.';
  return conclusion === 'fail'
    ? 'A checked mechanism collapses under less than the required load.'
    : 'The bounds on the rating lie on each side of 1.';
}

/** The doubts that hold back a pass, and those that an engineer has accepted, with the reason. */
function doubtList(assessment: Assessment): Content {
  const { doubts, rating, conclusion } = assessment;
  return facts('lines', [
    ['Doubts', conclusion === 'pass' && 'None is open.'],
    // That about a register quotes the user's own headings.
    ...doubts.map(({ name, message }): [Content, Content] => [
      `Doubt: ${inWords(name)}`,
      name === 'register' ? prose(message) : messageIn(assessment, message),
    ]),
    ...doubtsIn(rating.accepted).map(({ name, message }): [Content, Content] => [
      `Accepted: ${inWords(name)}`,
      message,
    ]),
  ]);
}

export function resultsTable({ results, governing }: Assessment): Content {
  if (governing.analysis === null) return undefined;
  const rows = table(
    results,
    [
      wordsColumn('Analysis', (row) => capitalised(analysisName(row.analysis))),
      wordsColumn('Load', (row) => row.load),
      wordsColumn('Verdict', (row) => {
        const conclusion = conclusionOf(row);
        return conclusion && badge(conclusion);
      }),
      figureColumn('Rating', (row) => !presentations.get(row.analysis)?.factorUnit && ratingRange(row)),
      figureColumn('Load at collapse', (row) => withUnit(collapseLoad(row), 'kN')),
      wordsColumn('Finding', findingOf),
    ],
    { marked: (row) => row === governing && row.verdict },
  );
  return [rows, governing.verdict && results.length > 1 && paragraph('The shaded result governs.', 'note')];
}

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
    figureColumn('Limit', ({ rating }) => limitOf(rating)),
    wordsColumn('Governing load', ({ governing }) => governing.load),
    wordsColumn('Mode', ({ governing }) => inWords(governing.mode)),
  ]);
