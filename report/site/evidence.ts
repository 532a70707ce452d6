import type { Manifest } from '../../infra/store/records.js';
import { changedFields } from '../../model/changes.js';
import { doubtsIn } from '../../model/doubts.js';
import { isMeshed, type Model } from '../../model/model.js';
import type { Assessment, Verdict } from '../../model/verdict.js';
import { fixed, range, significant } from '../figures.js';
import { between, distance, endsOf, slidingJoints } from '../geometry.js';
import { type Content, markup, prose } from '../markup.js';
import type { BridgeRow, FieldRow } from '../stored-results.js';
import { code, dateOf, facts, figureColumn, paragraph, section, table, wordsColumn } from './page.js';
import { badge } from './portfolio-row.js';
import type { ScenarioResults } from './scenario-results.js';
import { limitsOf } from './wording.js';

// The sections from which an engineer can check a result.

type Leaf = readonly [path: string, value: string];

/** Every value of a model, by its dotted path. A list of plain values is one. */
function leavesOf(value: unknown, path: readonly string[] = []): Leaf[] {
  const members = value !== null && typeof value === 'object' ? Object.entries(value) : undefined;
  if (!members) return [[path.join('.'), String(value ?? 'removed')]];
  if (Array.isArray(value) && value.every((item) => typeof item !== 'object'))
    return value.length > 0 ? [[path.join('.'), value.join(', ')]] : [];
  return members.flatMap(([key, member]) => leavesOf(member, [...path, key]));
}

export function inputsSection(bridge: BridgeRow, model?: Model): Content {
  const assumed: string[] = JSON.parse(bridge.assumed_json ?? '[]');
  const isAssumed = (path: string): boolean => assumed.some((field) => path === field || path.startsWith(`${field}.`));
  const shownElsewhere = ['id', 'name', 'scenarios', 'geometry', 'accepted'];
  const leaves = Object.entries(model ?? {}).flatMap(([key, value]) =>
    shownElsewhere.includes(key) ? [] : leavesOf(value, [key]),
  );
  if (model && isMeshed(model)) leaves.push(['elements', String(model.geometry.elements.length)]);
  const line = ([path, value]: Leaf): [Content, Content] => [
    path,
    isAssumed(path) ? markup`<mark>${value} †</mark>` : value,
  ];
  const attributes = facts('lines', Object.entries(JSON.parse(bridge.attributes_json ?? '{}')));
  return section(
    'Inputs',
    leaves.length > 0 && [
      paragraph(
        markup`Names are those of the input file, and end in their units. A value marked <mark>†</mark> was assumed: it came from a default.`,
        'note',
      ),
      markup`<div class="inputs">${facts('lines', leaves.map(line))}</div>\n`,
    ],
    attributes && markup`<h3>From the register, and not used</h3>${attributes}`,
  );
}

/** How a scenario differs from the bridge as it stands. */
export function scenarioChanges(before: unknown, after: unknown): Content {
  const shown = (value: unknown): string =>
    value === null ? 'none' : JSON.stringify(value).replaceAll('"', '').replace(/[,:]/g, '$& ');
  return table(changedFields(before, after), [
    wordsColumn('Input', ({ field }) => code(field)),
    wordsColumn('As it stands', (change) => shown(change.before)),
    wordsColumn('In this scenario', (change) => shown(change.after)),
  ]);
}

export function factorsSection({ deciding }: ScenarioResults): Content {
  const { factors = [], levels = [] } = deciding?.fields ?? {};
  return section(
    'Factors applied',
    table(factors, [
      wordsColumn(`Basis: ${deciding?.row.basis}`, ({ factor }) => code(factor)),
      figureColumn('Value', ({ value }) => significant(value ?? 0, 4)),
      wordsColumn('Acts on', ({ applied_to }) => applied_to),
      wordsColumn('Source', ({ recalled }) => recalled && markup`<mark>recalled: check it</mark>`),
    ]),
    levels.length > 0 && paragraph('Each weight level that was tried, under its own factors:', 'note'),
    table(levels, [
      wordsColumn('Level', ({ weight_t, category }) => category ?? `${weight_t} t`),
      figureColumn('Factor at collapse', (level) => range(level.factor_lower, level.factor_upper, 2)),
      figureColumn('Required', ({ required_factor }) => required_factor && significant(required_factor)),
      // A doubt about the input holds back every level.
      wordsColumn('Verdict', ({ verdict }) =>
        badge(
          verdict === 'pass' && (deciding?.row.passing_weight_t ?? deciding?.row.passing_category) === null
            ? 'undecided'
            : (verdict as Verdict),
        ),
      ),
      wordsColumn('Doubts', ({ doubts }) =>
        doubtsIn(doubts)
          .map(({ name }) => name)
          .join(', '),
      ),
    ]),
  );
}

type Joint = FieldRow<'joints'>;

/** About three pages. Beyond it, only the joints that take part in the mechanism are listed. */
const MOST_JOINTS = 130;

export function jointsSection({ deciding }: ScenarioResults): Content {
  const all = deciding?.fields.joints ?? [];
  const beds = all.filter(({ kind, normal_kN }) => kind === 'bed' && normal_kN !== null);
  if (!deciding || beds.length === 0) return undefined;
  const sliding = new Set(slidingJoints(all));
  const moves = (joint: Joint): string =>
    [joint.hinge && 'hinge', sliding.has(joint) && 'slides'].filter(Boolean).join(', ');
  const shown = beds.length > MOST_JOINTS ? beds.filter(moves) : beds;
  const depth = (joint: Joint): number => distance(...endsOf(joint));
  const perThrust = (joint: Joint, value: number | null): number | null =>
    joint.thrust_x_m === null ? null : (value ?? 0) / (joint.normal_kN ?? 1);
  const width = fixed(deciding.row.width_m, 2);
  const note =
    `The bed joints of \`${deciding.row.analysis}\` at collapse, in the lower bound, on a width of ${width} m. ` +
    'x and y are the middle of the joint, and t its depth. N is compression, and `e = M/N` is positive towards the extrados. ' +
    (shown === beds ? '' : `Of ${beds.length} joints, these move; the view \`joints\` has all.`);
  const columns = [
    figureColumn<Joint>('Joint', ({ joint }) => joint),
    wordsColumn<Joint>('Part', ({ part }) => part),
    ...[0, 1].map((k) => figureColumn<Joint>(`${'xy'[k]}, m`, (joint) => fixed(between(...endsOf(joint), 0.5)[k], 3))),
    figureColumn<Joint>('t, m', (joint) => fixed(depth(joint), 3)),
    figureColumn<Joint>('N, kN', ({ normal_kN }) => fixed(normal_kN, 1)),
    figureColumn<Joint>('V, kN', ({ shear_kN }) => fixed(shear_kN, 1)),
    figureColumn<Joint>('M, kNm', ({ moment_kNm }) => fixed(moment_kNm, 1)),
    figureColumn<Joint>('e / t', (joint) => fixed(perThrust(joint, (joint.moment_kNm ?? 0) / depth(joint)), 3)),
    figureColumn<Joint>('V / N', (joint) => fixed(perThrust(joint, joint.shear_kN), 3)),
    wordsColumn<Joint>('Moves', moves),
  ];
  return section('Joint forces', paragraph(prose(note), 'note'), table(shown, columns, { marked: moves, dense: true }));
}

const residual = (value: number | null): string | undefined =>
  value === 0 ? '0' : value?.toExponential(1).replace('e-', 'e−');

export function certificatesSection(scenario: ScenarioResults): Content {
  const meshes = scenario.results.flatMap(({ row, fields }) =>
    (fields.refinement ?? []).map((step) => ({ ...step, row })),
  );
  const states = scenario.results.flatMap(({ row, fields }) =>
    fields.load_path ? [{ row, path: fields.load_path }] : [],
  );
  const worst =
    (name: 'equilibrium_residual' | 'yield_residual' | 'law_residual') => (state: (typeof states)[number]) =>
      residual(Math.max(...state.path.map((step) => step[name] ?? 0)));
  const note =
    'Each field is checked apart from the optimiser, and one that fails is never a bound. Equilibrium and yield are the relative residuals of the stresses; flow and work are those of the mechanism. These are the bounds at the governing position: for a moving load, the lower bound over all positions may be a little less.';
  return section(
    'Certificates',
    meshes.length > 0 && paragraph(note, 'note'),
    table(
      meshes,
      [
        wordsColumn('Analysis', ({ row }) => code(row.analysis)),
        figureColumn('Triangles', ({ triangles }) => triangles || undefined),
        figureColumn('Lower bound', ({ factor_lower }) => range(factor_lower, factor_lower, 4) ?? 'none'),
        figureColumn(
          'Upper bound',
          ({ factor_upper }) => fixed(factor_upper && Math.ceil(1e4 * factor_upper) / 1e4, 4) ?? 'none',
        ),
        figureColumn('Equilibrium', (step) => residual(step.equilibrium_residual)),
        figureColumn('Yield', (step) => residual(step.yield_residual)),
        figureColumn('Flow', (step) => residual(step.flow_residual)),
        figureColumn('Work', (step) => residual(step.work_residual)),
      ],
      { dense: true },
    ),
    table(
      states,
      [
        wordsColumn('Elastic analysis, at its worst step', ({ row }) => code(row.analysis)),
        figureColumn('Equilibrium', worst('equilibrium_residual')),
        figureColumn('Yield', worst('yield_residual')),
        figureColumn('Material law', worst('law_residual')),
      ],
      { dense: true },
    ),
  );
}

export const limitsSection = (model?: Model): Content =>
  model &&
  section('Limits of the method', markup`<ul>${limitsOf(model).map((limit) => markup`<li>${prose(limit)}</li>`)}</ul>`);

export function provenanceSection(
  bridge: BridgeRow,
  assessments: readonly Assessment[],
  { run_id, started_at, versions }: Manifest,
  sha256?: string,
): Content {
  const jobs = assessments.flatMap(({ results }) => results).filter(({ job_key }) => job_key);
  return section(
    'Versions and hashes',
    facts('lines', [
      ['Run', `${run_id}, ${dateOf(started_at)}`],
      ['Software', `Extrados ${versions.extrados} on Node.js ${versions.node}`],
      ['Input', [bridge.file, bridge.place].filter(Boolean).join(', ')],
      ['Its SHA-256', sha256 && markup`<span class="hash">${sha256}</span>`],
    ]),
    table(
      jobs,
      [
        wordsColumn('Analysis', ({ analysis }) => code(analysis)),
        figureColumn('Revision', ({ analysis }) => versions.revisions[analysis ?? '']),
        wordsColumn('Scenario', ({ scenario }) => assessments.length > 1 && scenario),
        wordsColumn('Load', ({ load }) => load),
        wordsColumn(
          'Job key: the SHA-256 of all that it read',
          ({ job_key }) => markup`<span class="hash">${job_key}</span>`,
        ),
      ],
      { dense: true },
    ),
  );
}
