import type { CollapseInput } from '../../model/bridge/collapse-input.js';
import type { Fields, Outcome } from '../../model/tables/fields.js';
import type { Finding } from '../../model/tables/results.js';
import type { BridgeCrossing, LoadPatch } from '../bridge/crossings.js';
import { drawingFields } from '../bridge/drawing.js';
import type { Elevation } from '../bridge/elevation.js';
import { factorRows } from '../bridge/factored.js';
import type { BridgeStructure } from '../bridge/structure.js';
import { shapeWarnings } from '../bridge/warnings.js';
import type { Collapse } from '../limit/collapse.js';
import { collapseFields } from '../limit/fields.js';
import { nonAssociatedFactor } from '../limit/non-associated.js';
import { type Capacity, capacityOf, requiredFactor, verdictOf } from './capacity.js';
import { descendLevels } from './weight-levels.js';

const OFF_THE_BRIDGE =
  'The load misses the bridge. x_m runs from the left intrados springing: check it, or leave it out.';

/** All that `ring` and `arch_fill` share: the bounds of one load, the verdict, the weight level and the tables. */
export function assess(
  bridge: BridgeStructure,
  input: CollapseInput,
  bracket: number,
  ownWarnings: (collapse: Collapse) => string[],
): Outcome {
  const { levels, basis } = input;
  const required = requiredFactor(basis.factors);
  const capacity = capacityOf(bridge, levels[0].traffic, basis.factors, bracket);
  const { collapse, crossings, deadFactor } = capacity;
  const misses = collapse.status === 'no_collapse' && crossings.every(missesBridge);
  const tried = misses
    ? []
    : descendLevels(
        levels,
        collapse,
        required,
        (traffic) => capacityOf(bridge, traffic, basis.factors, bracket).collapse,
      );
  const finding: Finding = {
    status: collapse.status,
    ...boundColumns(bridge, capacity),
    verdict: misses ? null : verdictOf(collapse, required),
    required_factor: required,
    basis: basis.name,
    passing_weight_t: tried.find((level) => level.verdict === 'pass')?.weight_t,
    limiting_weight_t: tried.findLast((level) => level.verdict !== 'pass')?.weight_t,
    factor_sliding_estimate: slides(collapse) ? nonAssociatedFactor(collapse) : null,
    message: misses ? OFF_THE_BRIDGE : collapse.status === 'ok' ? null : collapse.reason,
  };
  const warnings = [...ownWarnings(collapse), ...resultWarnings(collapse, finding), ...inputWarnings(input)];
  const fields = {
    ...fieldsOf(bridge, capacity),
    factors: factorRows(basis, deadFactor, bridge.surface !== undefined),
    ...(tried.length > 0 && { levels: tried }),
  };
  return { finding: { ...finding, warnings: warnings.join('\n') || null }, fields };
}

const missesBridge = ({ positions, loadsAt }: BridgeCrossing): boolean =>
  positions.map(loadsAt).every(({ forces, strips }) => forces.length + strips.length === 0);

const slides = ({ status, modes }: Collapse): boolean =>
  status === 'ok' && modes.some((mode) => mode === 'sliding' || mode === 'ring_separation');

function boundColumns({ elevation }: BridgeStructure, { collapse, crossings }: Capacity): Partial<Finding> {
  const { lower, upper, governing, modes, part } = collapse;
  const common = { factor_lower: lower, factor_upper: upper, mode: modes.join('+') || null, part };
  if (!governing) return common;
  const { position } = governing;
  const crossing = crossings[governing.crossing];
  const force = crossing.forceAt(position);
  return {
    ...common,
    collapse_lower_kN: lower && lower * force,
    collapse_upper_kN: upper && upper * force,
    bracket_percent: lower === undefined || !upper ? null : (100 * (upper - lower)) / (upper + lower),
    position_m: position,
    arrangement: crossing.arrangement,
    force_kN: force,
    width_m: crossing.widthAt(position),
    span: loadedSpan(elevation, crossing.contactsAt(position)),
  };
}

/** The number of the span under the heaviest axle that is over one, or else of the span nearest to an axle. */
function loadedSpan({ arches }: Elevation, contacts: readonly LoadPatch[]): number {
  const pairs = contacts
    .filter(({ kind }) => kind !== 'lane')
    .flatMap(({ x, force }) =>
      arches.map(({ number, origin: [left], span }) => ({
        number,
        force,
        gap: Math.max(0, left - x, x - left - span.span_m),
      })),
    );
  return pairs.sort((a, b) => a.gap - b.gap || b.force - a.force)[0].number + 1;
}

function fieldsOf(bridge: BridgeStructure, { collapse, crossings }: Capacity): Fields {
  const crossing = crossings[collapse.governing?.crossing ?? 0];
  const position = collapse.governing?.position ?? crossing.positions[crossing.positions.length >> 1];
  const { positions, ...fields } = collapseFields(collapse, crossing.widthAt(position));
  // The force on the bridge, and the width that carries it, can change along a crossing.
  const named = new Map(crossings.map((each) => [each.arrangement, each]));
  const withForces = positions?.map((row) => ({
    ...row,
    force_kN: named.get(row.arrangement ?? '')?.forceAt(row.position_m ?? 0) ?? null,
  }));
  return {
    ...fields,
    ...(withForces && { positions: withForces }),
    ...drawingFields(bridge, collapse.governing && crossing, position),
  };
}

function resultWarnings(collapse: Collapse, finding: Finding): string[] {
  const { verdict, basis, bracket_percent, factor_sliding_estimate: estimate, required_factor } = finding;
  const warnings: string[] = [];
  if (collapse.status === 'ok' && collapse.reason)
    warnings.push(
      `The bounds are valid, but wider than asked (±${bracket_percent?.toFixed(1) ?? 100} %). ${collapse.reason}`,
    );
  else if (collapse.status === 'ok' && verdict === 'undecided')
    warnings.push('The required factor lies between the bounds. A smaller accuracy.bracket_percent may decide it.');
  if (collapse.status === 'dead_load_unstable')
    warnings.push(
      'If the real bridge stands, the model lacks something: check the shape, backing and strengths' +
        (basis === 'none' ? '.' : ', and try basis: none.'),
    );
  if (!slides(collapse)) return warnings;
  const flatters = 'Joints slide, and the bounds let them dilate as they do so, which can flatter.';
  if (typeof estimate !== 'number') return [...warnings, `${flatters} The estimate without dilation did not settle.`];
  const short = verdict === 'pass' && estimate < (required_factor ?? 1) ? ', which would not pass' : '';
  return [...warnings, `${flatters} Without dilation the factor is estimated at ${estimate.toPrecision(3)}${short}.`];
}

function inputWarnings({ fabric, basis, cautions }: CollapseInput): string[] {
  const recalled = `Check these recalled factors of the basis against the standard: ${basis.recalled.join(', ')}.`;
  return [...shapeWarnings(fabric), ...cautions, ...(basis.recalled.length > 0 ? [recalled] : [])];
}
