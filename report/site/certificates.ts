import { middlesOf } from '../capacity-curve.js';
import { caseOf, fixed, ratingOf } from '../figures.js';
import type { Content } from '../markup.js';
import type { FieldRow, ResultWithFields } from '../stored-results.js';
import { analysisName, capitalised } from '../words.js';
import { figureColumn, paragraph, section, table, wordsColumn } from './page.js';
import { headlineRows, type ScenarioResults } from './scenario-results.js';

const residual = (value: number | null): string | undefined =>
  value === 0 ? '0' : value?.toExponential(1).replace('e-', 'e−');

const NOTE =
  'These are the bounds of the rating on the first page. Each was checked apart from the optimiser, and a field that fails is never a bound. Equilibrium and yield are the relative residuals of the stresses, and flow that of the mechanism. The lower bound is the least over every position and case of the dead load, so it need not be where the mechanism is. A position is x of the middle of the axles.';

const NOT_STORED =
  'An earlier release stored this result. It checked the lower bound at every position, but kept only the certificates of the governing one, which may be higher.';

type Certificate = Omit<FieldRow<'certificates'>, 'bound'>;

/** Without the table, the best on any mesh of the governing case: all there is for a load that does not move. */
function certificateOf(bound: 'lower' | 'upper', { row, fields }: ResultWithFields): Certificate | undefined {
  const stored = fields.certificates?.find((one) => one.bound === bound);
  if (stored) return { ...stored, position_m: middlesOf(fields, stored.arrangement, stored.position_m ?? 0)[0] };
  const sign = bound === 'lower' ? -1 : 1;
  const [best] = (fields.refinement ?? [])
    .map((step) => ({ ...step, factor: step[`factor_${bound}`] }))
    .filter(({ factor }) => factor !== null)
    .sort((a, b) => sign * ((a.factor ?? 0) - (b.factor ?? 0)));
  const other = bound === 'lower' ? { flow_residual: null } : { equilibrium_residual: null, yield_residual: null };
  return best && { ...best, ...other, arrangement: row.arrangement, position_m: row.position_m, dead_factor: null };
}

export function certificatesSection(scenario: ScenarioResults): Content {
  const bounds = headlineRows(scenario.assessment).flatMap(([bound, row]) => {
    const result = scenario.results.find((one) => one.row === row);
    const certificate = result && certificateOf(bound, result);
    return certificate
      ? [{ ...certificate, bound, row, isOlder: !result.fields.certificates && result.fields.positions }]
      : [];
  });
  const outward = (bound: string, value: number | null): string | undefined =>
    fixed(value && (bound === 'lower' ? Math.floor : Math.ceil)(1e4 * value) / 1e4, 4);
  return section(
    'Certificates',
    bounds.length > 0 && paragraph(bounds.some(({ isOlder }) => isOlder) ? NOT_STORED : NOTE, 'note'),
    table(
      bounds,
      [
        wordsColumn('Bound', ({ bound }) => capitalised(bound)),
        figureColumn('Rating', ({ bound, factor, row }) => outward(bound, ratingOf(factor, row))),
        wordsColumn('Under', ({ row, arrangement }) => caseOf({ load: row.load, arrangement })),
        figureColumn('Position, m', ({ position_m }) => fixed(position_m, 3)),
        figureColumn('Dead load ×', ({ dead_factor }) => dead_factor),
        figureColumn('Equilibrium', (one) => residual(one.equilibrium_residual)),
        figureColumn('Yield', (one) => residual(one.yield_residual)),
        figureColumn('Flow', (one) => residual(one.flow_residual)),
      ],
      { dense: true },
    ),
    elasticTable(scenario),
  );
}

function elasticTable({ results }: ScenarioResults): Content {
  const worst =
    (name: 'equilibrium_residual' | 'yield_residual' | 'law_residual') =>
    ({ fields: { load_path = [] } }: ResultWithFields) =>
      residual(Math.max(...load_path.map((step) => step[name] ?? 0)));
  return table(
    results.filter(({ fields }) => fields.load_path),
    [
      wordsColumn('Elastic analysis, at its worst step', ({ row }) => capitalised(analysisName(row.analysis))),
      figureColumn('Equilibrium', worst('equilibrium_residual')),
      figureColumn('Yield', worst('yield_residual')),
      figureColumn('Material law', worst('law_residual')),
    ],
    { dense: true },
  );
}
