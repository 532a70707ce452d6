import { loadName } from '../../model/bridge/load.js';
import type { Bridge } from '../../model/bridge.js';
import { isMeshed, type Model } from '../../model/model.js';
import { freeBody } from '../drawing/free-body.js';
import { atLeast, fixed, significant } from '../figures.js';
import { outlineOf, type Point, point, turn } from '../geometry.js';
import { outlinesOf, roadOver, topOfMasonry } from '../heights.js';
import { type Content, markup } from '../markup.js';
import { type Action, actionsOn, angleOf, depthOf, type Joint, momentAbout, stateFactor } from '../statics.js';
import type { FieldRow, ResultWithFields } from '../stored-results.js';
import { spreadOf } from './loads.js';
import { facts, figure, figureColumn, pair, paragraph, subsection, table, wordsColumn } from './page.js';

type Block = FieldRow<'blocks'>;

export const loadNames: ReadonlyMap<string, string> = new Map([
  ['weight', 'Own weight'],
  ['dead', 'Superimposed'],
  ['buoyancy', 'Buoyancy'],
  ['live', 'Live load'],
  ['soil', 'Soil'],
  ['prop', 'Restraint'],
]);

/** What the optimiser leaves on an open joint or a slack prop. */
const NOISE_KN = 1e-3;

const nameOf = ({ source }: Action): string =>
  typeof source === 'string' ? (loadNames.get(source) ?? source) : `Joint ${source.joint}`;

/** One block, worked from its corners to the sums of its forces and the strength of its joints. */
export function workedBlock(block: Block, result: ResultWithFields, model?: Model): Content {
  const actions = actionsOn(block.block, result.fields).filter(
    ({ force, couple }) => Math.hypot(...force, couple) > NOISE_KN,
  );
  const joints = actions.flatMap(({ source }) => (typeof source === 'string' ? [] : [source]));
  const labelled = actions.map((action, k) => ({ ...action, label: String.fromCharCode(65 + (k % 26)) }));
  const working = facts('lines', [
    ...loadWorking(block, actions, result, model),
    ...joints.map((joint): [Content, Content] => [`Joint ${joint.joint}`, resolved(joint, block)]),
  ]);
  const hasConcrete = outlinesOf(result.fields, 'concrete').length > 0;
  const drawing = figure(freeBody(outlineOf(block), labelled), [
    'The block to scale. Arrows show direction only.',
    hasConcrete && ' Any concrete that is bonded to it moves with it, and is not drawn.',
  ]);
  return markup`<div class="worked">${subsection(
    `Block ${block.block}, in ${block.part}, worked in full`,
    pair(drawing, markup`<div>${working}</div>`),
    balanceTable(point(block.x_m, block.y_m), labelled),
    strengthTable(joints, result.row.width_m ?? 1),
  )}</div>\n`;
}

const printed = (at: Point): string => `(${at.map((value) => fixed(value, 4)).join(', ')})`;

function loadWorking(
  block: Block,
  actions: readonly Action[],
  result: ResultWithFields,
  model?: Model,
): [Content, Content][] {
  const { row, fields } = result;
  const corners = outlineOf(block);
  const area = corners.slice(2).reduce((sum, corner, k) => sum + turn(corners[0], corners[k + 1], corner) / 2, 0);
  const down = (kind: string): number => -(actions.find(({ source }) => source === kind)?.force[1] ?? 0);
  const has = (kind: string): boolean => actions.some(({ source }) => source === kind);
  const [weight, width] = [block.weight_kN ?? 0, row.width_m ?? 1];
  // A voussoir's last two corners are on its extrados.
  const top = corners.slice(-2).reverse();
  const bare = top.every(([x, y]) => Math.abs((topOfMasonry(fields, x) ?? y) - y) < 1e-4);
  const depths = top.map(([x, y]) => (roadOver(fields, x) ?? y) - y);
  const stretch = `x = ${top.map(([x]) => fixed(x, 4)).join(' to ')}`;
  const bridge = model && !isMeshed(model) ? model : undefined;
  const load = bridge?.loads.find((one) => loadName(one) === row.load);
  const factor = down('weight') / weight;
  const column = bare && bridge?.fill && columnOf(bridge.fill, top[1][0] - top[0][0], (depths[0] + depths[1]) / 2);
  // Layers, a bend in the road or a factor of the surfacing's own make the column more than that sum.
  const sum =
    column && Math.abs(column.kN_m * width * factor - down('dead')) < NOISE_KN
      ? `${column.working} × b × ${significant(factor, 4)}`
      : 'its weight on each metre of width, with any surcharge or concrete, × b × its factor';
  const shares =
    bare && load?.transfer !== 'boussinesq' ? sharesOn(top, result) : 'its share of the dispersed pressure, times λ';
  return [
    ['Corners', corners.map(printed).join(' ')],
    [
      'Own weight',
      `${fixed(area, 5)} m² × ${significant(weight / (area * width), 4)} kN/m³ × b × ${significant(factor, 4)} = ${fixed(down('weight'), 2)} kN`,
    ],
    [
      'Superimposed',
      has('dead') &&
        `${bare ? `the column over ${stretch}, which is ${depths.map((depth) => fixed(depth, 3)).join(' to ')} m deep` : 'the column over it'}: ${sum} = ${fixed(down('dead'), 2)} kN`,
    ],
    ['Live load', has('live') && `${shares} = ${fixed(down('live'), 2)} kN`],
    ['Soil', has('soil') && 'the sum of the stresses of the meshed fill on its back, from the solver'],
    ['Restraint', has('prop') && 'from passive pressure or a repair, as the solver chose it within its limit'],
  ];
}

/** The weight of a column of fill, surfacing and surcharge on each metre of width, from its length and its mean depth. */
function columnOf(
  { unit_weight_kN_m3, surfacing, surcharge_kPa }: NonNullable<Bridge['fill']>,
  length: number,
  depth: number,
): { kN_m: number; working: string } {
  const layers = [
    [depth - (surfacing?.depth_m ?? 0), unit_weight_kN_m3],
    ...(surfacing ? [[surfacing.depth_m, surfacing.unit_weight_kN_m3]] : []),
  ];
  const terms = layers
    .map(([deep, heavy]) => `${fixed(deep, 4)} × ${heavy}`)
    .concat(surcharge_kPa ? `${surcharge_kPa}` : []);
  return {
    kN_m: length * layers.reduce((total, [deep, heavy]) => total + deep * heavy, surcharge_kPa),
    working: `${fixed(length, 4)} × (${terms.join(' + ')})`,
  };
}

/** Each even pressure, times the share of its length that lies on the block. */
function sharesOn([[left], [right]]: readonly Point[], { fields }: ResultWithFields): string {
  const terms = (fields.contacts ?? []).flatMap((contact) => {
    const [from, to] = spreadOf(contact);
    const overlap = Math.min(to, right) - Math.max(from, left);
    return overlap > 0 ? [`${fixed(contact.force_kN, 2)} × ${fixed(overlap, 4)} / ${fixed(to - from, 4)}`] : [];
  });
  return `λ × force × length on the block / length spread over: ${atLeast(stateFactor(fields), 4)} × (${terms.join(' + ')})`;
}

const resolved = (joint: Joint, { block }: Block): string =>
  `N = ${fixed(joint.normal_kN, 2)}, V = ${fixed(joint.shear_kN, 2)}, M = ${fixed(joint.moment_kNm, 2)} and θ = ${fixed(angleOf(joint), 3)}°, with the block ${joint.ahead === block ? 'ahead' : 'behind'}: resolved as under “Forces on the joints”`;

function balanceTable(centroid: Point, actions: readonly (Action & { label: string })[]): Content {
  const rows = actions.map((action) => ({
    name: `${action.label}  ${nameOf(action)}`,
    place: [...action.at],
    couple: Math.abs(action.couple) > NOISE_KN ? action.couple : undefined,
    parts: [...action.force, momentAbout(centroid, action)],
  }));
  const parts = [0, 1, 2].map((k) => rows.reduce((total, row) => total + row.parts[k], 0));
  const sum = { name: 'Sum', place: [], couple: undefined, parts };
  const formula = `The moment is anticlockwise about the centroid, (x₀, y₀) = ${printed(centroid)}: (x − x₀) Fy − (y − y₀) Fx + the couple.`;
  return [
    table(
      [...rows, sum],
      [
        wordsColumn('Force on the block', ({ name }) => name),
        figureColumn('x, m', ({ place }) => fixed(place[0], 4)),
        figureColumn('y, m', ({ place }) => fixed(place[1], 4)),
        figureColumn('Fx, kN', (row) => fixed(row.parts[0], 2)),
        figureColumn('Fy, kN', (row) => fixed(row.parts[1], 2)),
        figureColumn('Couple, kNm', ({ couple }) => fixed(couple, 2)),
        figureColumn('Moment, kNm', (row) => fixed(row.parts[2], 2)),
      ],
      { dense: true, marked: (row) => row === sum },
    ),
    paragraph(formula, 'note'),
  ];
}

function strengthTable(joints: readonly Joint[], width: number): Content {
  const thrust = (joint: Joint): number => joint.normal_kN ?? 0;
  const crushed = (joint: Joint): number =>
    joint.crushing_MPa ? thrust(joint) / (1000 * joint.crushing_MPa * width) : 0;
  return table(
    joints,
    [
      wordsColumn('Strength of', ({ joint }) => `Joint ${joint}`),
      figureColumn('t, m', (joint) => fixed(depthOf(joint), 4)),
      figureColumn('Strength f, MPa', ({ crushing_MPa }) => (crushing_MPa ? significant(crushing_MPa, 4) : 'no limit')),
      figureColumn('|M|, kNm', ({ moment_kNm }) => fixed(Math.abs(moment_kNm ?? 0), 2)),
      figureColumn('≤ N (t − N / (1000 f b)) / 2', (joint) =>
        fixed((thrust(joint) * (depthOf(joint) - crushed(joint))) / 2, 2),
      ),
      figureColumn('μ', ({ friction }) => friction),
      figureColumn('|V|, kN', ({ shear_kN }) => fixed(Math.abs(shear_kN ?? 0), 2)),
      figureColumn('≤ μ N', (joint) => joint.friction && fixed(joint.friction * thrust(joint), 2)),
    ],
    { dense: true },
  );
}
