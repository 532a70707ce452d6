import { doubtsIn } from '../../model/doubts.js';
import type { ResultRow } from '../../model/tables/results.js';
import { decidingOf, type Verdict } from '../../model/verdict.js';
import { caseOf, collapseLoad, fixed, inWords, range, ratingRange, significant } from '../figures.js';
import { type Content, markup } from '../markup.js';
import type { FieldRow, ResultWithFields } from '../stored-results.js';
import { capitalised, nameOf, phraseOf } from '../words.js';
import { facts, figureColumn, paragraph, section, subsection, table, withUnit, wordsColumn } from './page.js';
import { badge } from './portfolio-row.js';
import type { ScenarioResults } from './scenario-results.js';

/** The working of the governing case, from the vehicle to the rating. Every figure is one that the solver recorded. */
export function loadsSection({ deciding, results, assessment }: ScenarioResults): Content {
  if (!deciding?.fields.factors) return undefined;
  const rated = results.filter(({ row }) => decidingOf(assessment.results).includes(row));
  return section(
    'Loads',
    subsection('Factors', factorsTable(deciding)),
    subsection('Factored load', axlesTable(deciding)),
    subsection('Dispersal along the span', contactsTable(deciding)),
    subsection('Effective width', widthWorking(deciding)),
    subsection('From the adequacy factor to the rating', ratingWorking(deciding)),
    subsection('Levels that were tried, each under its own factors', rated.map(levelsTable)),
  );
}

const factorsTable = ({ row, fields: { factors = [] } }: ResultWithFields): Content =>
  table(
    factors,
    [
      wordsColumn(`Basis: ${row.basis}`, ({ factor }) => capitalised(phraseOf(factor ?? ''))),
      figureColumn('Value', ({ value }) => significant(value ?? 0, 4)),
      wordsColumn('Acts on', ({ applied_to }) => applied_to),
      wordsColumn('Source', ({ recalled }) => recalled && 'recalled'),
    ],
    { dense: true },
  );

type Axle = FieldRow<'axles'>;

function axlesTable({ row, fields: { axles = [] } }: ResultWithFields): Content {
  if (axles.length === 0) return undefined;
  const factorsOf = (axle: Axle): Record<string, number> => JSON.parse(axle.factors_json ?? '{}');
  const names = new Set(axles.flatMap((axle) => Object.keys(factorsOf(axle))));
  const acting = [...names].filter((name) => axles.some((axle) => (factorsOf(axle)[name] ?? 1) !== 1));
  const isLane = ({ kind }: Axle): boolean => kind === 'lane';
  const inAll = (axle: Axle): string => significant((axle.force_kN ?? 0) / (axle.nominal_kN ?? 1), 4);
  const columns = [
    wordsColumn<Axle>('Force', (axle) => (isLane(axle) ? 'Lane, per metre' : `Axle ${axles.indexOf(axle) + 1}`)),
    figureColumn<Axle>('x, m', ({ x_m }) => fixed(x_m, 3)),
    figureColumn<Axle>('Fill under it, m', ({ depth_m }) => fixed(depth_m, 3)),
    figureColumn<Axle>('Nominal, kN', ({ nominal_kN }) => fixed(nominal_kN, 2)),
    ...acting.map((name) =>
      figureColumn<Axle>(`× ${nameOf(name)}`, (axle) => !isLane(axle) && significant(factorsOf(axle)[name] ?? 1, 4)),
    ),
    figureColumn<Axle>('× in all', (axle) => isLane(axle) && inAll(axle)),
    figureColumn<Axle>('Factored, kN', ({ force_kN }) => fixed(force_kN, 2)),
  ];
  return [
    paragraph(`The governing case is ${caseOf(row)}. x runs from the left springing.`, 'note'),
    table(axles, columns, { dense: true }),
  ];
}

type Contact = FieldRow<'contacts'>;

/** The ends of the stretch that a contact presses on. */
export const spreadOf = ({ x_m, spread_x_m, spread_length_m }: Contact): number[] =>
  [-0.5, 0.5].map((side) => (spread_x_m ?? x_m ?? 0) + side * (spread_length_m ?? 0));

function contactsTable({ row, fields: { contacts = [] } }: ResultWithFields): Content {
  if (contacts.length === 0) return undefined;
  const byLines = contacts.some(({ outline_wkt }) => outline_wkt);
  const how = byLines
    ? 'Each force spreads between lines from the edges of its contact, as far as the masonry.'
    : "Each contact grows by twice the tangent of the angle of dispersal for each metre of depth under its centre, at the surfacing's own angle where it has one.";
  const columns = [
    wordsColumn<Contact>('On the road', ({ kind }) => capitalised(kind ?? '')),
    figureColumn<Contact>('x, m', ({ x_m }) => fixed(x_m, 3)),
    figureColumn<Contact>('Contact, m', ({ length_m }) => fixed(length_m, 3)),
    figureColumn<Contact>(
      'Depth, m',
      ({ y_m, spread_y_m }) => !byLines && spread_y_m !== null && fixed((y_m ?? 0) - spread_y_m, 3),
    ),
    figureColumn<Contact>('Spread over, m', ({ spread_length_m }) => fixed(spread_length_m, 3)),
    figureColumn<Contact>('From x, m', (contact) => fixed(spreadOf(contact)[0], 3)),
    figureColumn<Contact>('To x, m', (contact) => fixed(spreadOf(contact)[1], 3)),
    figureColumn<Contact>('Factored, kN', ({ force_kN }) => fixed(force_kN, 2)),
  ];
  return [
    table(contacts, columns, { dense: true }),
    paragraph(`${how} The total is ${fixed(row.force_kN, 2)} kN, with any that falls beyond the masonry.`, 'note'),
  ];
}

function widthWorking({ row: { width_m }, fields }: ResultWithFields): Content {
  if (width_m === null) return undefined;
  const metres = (value: number | null): string | undefined => fixed(value, 3);
  const [rule] = fields.width_rule ?? [];
  if (!rule) return facts('lines', [['Width used', `b = ${metres(width_m)} m${fields.axles ? ', as given' : ''}`]]);
  const { depth_m, base_m, per_depth, lanes, lane_m, bridge_width_m, by_rule_m } = rule;
  const alone = (base_m ?? 0) + (per_depth ?? 0) * (depth_m ?? 0);
  const together =
    lanes === 1
      ? metres(alone)
      : `${metres(alone)} + ${(lanes ?? 1) - 1} × ${metres(Math.min(lane_m ?? 0, alone))} for each further lane,`;
  const isCut = width_m < (by_rule_m ?? 0);
  return facts('lines', [
    ['Fill', `h = ${metres(depth_m)} m, under the shallowest axle`],
    [
      'One vehicle alone',
      `by the vehicle's rule, ${base_m} + ${significant(per_depth ?? 0, 4)} h = ${base_m} + ${significant(per_depth ?? 0, 4)} × ${metres(depth_m)} = ${metres(alone)} m`,
    ],
    [
      lanes === 1 ? 'Within the barrel' : `Each of ${lanes} abreast`,
      `the lesser of ${together} and the barrel's ${metres(bridge_width_m)}${lanes === 1 ? '' : `, ÷ ${lanes}`} = ${metres(by_rule_m)} m`,
    ],
    [
      'Edges and cracks',
      isCut &&
        `Contacts ${metres(rule.breadth_m)} m broad${rule.track_m ? `, ${metres(rule.track_m)} m between centres,` : ''} come within ${metres(rule.kerb_m)} m of a face. ` +
          `The width reaches ${metres((alone - (rule.track_m ?? 0)) / 2)} m beyond the centre of each outer one, but stops at a face or a crack. The worst place across the barrel governs.`,
    ],
    ['Width used', `b = ${metres(width_m)} m`],
  ]);
}

function ratingWorking({ row, fields: { factors = [] } }: ResultWithFields): Content {
  const adequacy = range(row.factor_lower, row.factor_upper, 3);
  if (!adequacy || row.force_kN === null) return undefined;
  const [margin, condition] = ['required_margin', 'condition_factor'].map(
    (name) => factors.find(({ factor }) => factor === name)?.value ?? 1,
  );
  const required = significant(row.required_factor ?? 1, 4);
  return facts('lines', [
    ['Adequacy factor', `${adequacy}, from the limit analysis`],
    ['Load at collapse', `that × the factored ${fixed(row.force_kN, 2)} kN = ${withUnit(collapseLoad(row), 'kN')}`],
    ['Required factor', `margin ${margin} ÷ condition factor ${condition} = ${required}`],
    ['Rating', markup`the adequacy factor ÷ ${required} = <b>${ratingRange(row)}</b>`],
  ]);
}

const isHeldBack = (row: ResultRow): boolean => (row.passing_weight_t ?? row.passing_category) === null;

const levelsTable = ({ row, fields: { levels = [] } }: ResultWithFields): Content =>
  table(
    levels,
    [
      wordsColumn(`Level of ${row.load}`, ({ category, weight_t }) => category ?? `${weight_t} t`),
      figureColumn('Rating', ratingRange),
      // A doubt about the input holds back every level.
      wordsColumn('Verdict', ({ verdict }) =>
        badge(verdict === 'pass' && isHeldBack(row) ? 'undecided' : (verdict as Verdict)),
      ),
      wordsColumn('Doubts', ({ doubts }) =>
        doubtsIn(doubts)
          .map(({ name }) => inWords(name))
          .join(', '),
      ),
    ],
    { dense: true },
  );
