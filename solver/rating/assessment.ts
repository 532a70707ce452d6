import { fabricCautions } from '../../model/bridge/cautions.js';
import { RANGES_WITHOUT_REPAIRS } from '../../model/bridge/repaired.js';
import type { RatingInput } from '../../model/bridge/study-input.js';
import { doubtLines } from '../../model/doubts.js';
import type { Fields, Outcome } from '../../model/tables/fields.js';
import { type Finding, warningsOf } from '../../model/tables/results.js';
import { middleOf } from '../bridge/arrangements.js';
import type { LoadPatch } from '../bridge/crossings.js';
import { drawingFields } from '../bridge/drawing.js';
import type { Elevation } from '../bridge/elevation.js';
import { factorRows } from '../bridge/factored.js';
import { middleOfDeck } from '../bridge/symmetry.js';
import { collapseFields } from '../limit/fields.js';
import { bondFindings } from './bond.js';
import { type Capacity, governingLoading, loadMisses, OFF_THE_BRIDGE } from './capacity.js';
import { isLevel, levelColumns, levelName } from './level-columns.js';
import type { ConvergedCapacity } from './voussoirs.js';
import { backingWarnings, bracketPercent, loadWarnings } from './warnings.js';
import { type LoadRating, rateLevels } from './weight-levels.js';
import { workingFields } from './working.js';

/** All that the ratings share: the bounds of one load, its doubts, its weight level and the tables. */
export function assess(input: RatingInput, ownWarnings: (capacity: ConvergedCapacity) => string[]): Outcome {
  const ratings = rateLevels(input);
  const [rating] = ratings;
  const { load, capacity, required, withoutDilation } = rating;
  const { collapse, bridge, deadLoad } = capacity;
  const misses = loadMisses(capacity);
  const levels = misses ? [] : ratings.filter(isLevel);
  const cooper = rating.eRating?.();
  const bond = bondFindings(input, capacity);
  const warnings = [
    ...ownWarnings(capacity),
    ...backingWarnings(capacity, input),
    ...fabricCautions(input.fabric),
    ...(input.elastic?.fabric.repairsAsWeight ? [RANGES_WITHOUT_REPAIRS] : []),
    ...loadWarnings(rating),
  ];
  const finding: Finding = {
    status: collapse.status,
    ...boundColumns(capacity),
    ...bond.columns,
    verdict: misses ? null : rating.verdictOfBounds,
    doubts: doubtLines(rating.doubts),
    required_factor: required,
    basis: load.basis.name,
    rests_on: load.basis.rests_on,
    voussoirs: capacity.voussoirs,
    ...levelColumns(levels),
    e_rating: cooper?.number,
    factor_sliding_estimate: typeof withoutDilation === 'number' ? withoutDilation : null,
    factor_movement_estimate: rating.moving.peak,
    barrel_ratio: rating.barrelRatio,
    assumed_young_MPa: ratings.at(-1)?.moving.assumedYoung,
    message: misses ? OFF_THE_BRIDGE : collapse.status === 'ok' ? null : collapse.reason,
    warnings: warningsOf(...levelWarnings(levels, rating, warnings), ...warnings, cooper?.warning, bond.warning),
  };
  const fields = {
    ...fieldsOf(capacity),
    ...(input.decides && workingFields(capacity, load.traffic)),
    factors: factorRows(load.basis, deadLoad, bridge),
    ...(levels.length > 0 && { levels: levels.map(levelRow) }),
  };
  return { finding, fields };
}

const levelRow = (rating: LoadRating): NonNullable<Fields['levels']>[number] => ({
  weight_t: rating.load.weight_t ?? null,
  category: rating.load.category ?? null,
  factor_lower: rating.lower ?? null,
  factor_upper: rating.upper ?? null,
  required_factor: rating.required,
  basis: rating.load.basis.name,
  verdict: rating.verdict,
  doubts: doubtLines(rating.doubts),
  warnings: warningsOf(...loadWarnings(rating)),
});

/** Why a lighter level is in doubt, what the one that passes adds to `said`, or that none does. */
function levelWarnings(levels: readonly LoadRating[], heaviest: LoadRating, said: readonly string[]): string[] {
  const lighter = levels.filter((level) => level !== heaviest);
  const lightest = levels.at(-1);
  const ofLevel = (level: LoadRating): string[] =>
    [...level.doubts.map(({ message }) => message), ...(level.verdict === 'pass' ? loadWarnings(level) : [])]
      .filter((line) => !said.includes(line))
      .map((line) => `At ${levelName(level)}: ${line}`);
  const none =
    lightest &&
    levels.every(({ verdict }) => verdict !== 'pass') &&
    `No ${lightest.load.category ? 'category' : 'weight level'} passes, not even the lightest that was tried, ${levelName(lightest)}.`;
  return [...(none ? [none] : []), ...lighter.flatMap(ofLevel)];
}

function boundColumns(capacity: Capacity): Partial<Finding> {
  const { lower, upper, modes, part } = capacity.collapse;
  const common = { factor_lower: lower, factor_upper: upper, mode: modes.join('+') || null, part };
  const loading = governingLoading(capacity);
  if (!loading) return common;
  const { crossing, position } = loading;
  const force = crossing.forceAt(position);
  return {
    ...common,
    collapse_lower_kN: lower && lower * force,
    collapse_upper_kN: upper && upper * force,
    bracket_percent: bracketPercent(lower, upper),
    position_m: position,
    arrangement: crossing.arrangement,
    force_kN: force,
    width_m: crossing.widthAt(position),
    span: loadedSpan(capacity.bridge.elevation, crossing.patchesAt(position)),
  };
}

/** The number of the span under the heaviest axle that is over one, or else of the span nearest to an axle. */
function loadedSpan({ arches }: Elevation, patches: readonly LoadPatch[]): number {
  const hasAxles = patches.some(({ kind }) => kind !== 'lane');
  const pairs = patches
    .filter(({ kind }) => kind !== 'lane' || !hasAxles)
    .flatMap(({ x, force }) =>
      arches.map(({ number, origin: [left], span }) => ({
        number,
        force,
        gap: Math.max(0, left - x, x - left - span.span_m),
      })),
    );
  return pairs.sort((a, b) => a.gap - b.gap || b.force - a.force)[0].number + 1;
}

function fieldsOf({ bridge, collapse }: Capacity): Fields {
  const { crossings } = collapse.problem;
  const crossing = crossings[collapse.governing?.crossing ?? 0];
  const position = collapse.governing?.position ?? crossing.positions[crossing.positions.length >> 1];
  const { positions, ...fields } = collapseFields(collapse, crossing.widthAt(position));
  // The force on the bridge, and the width that carries it, can change along a crossing.
  const withForces = positions?.map((row, k) => {
    const at = collapse.positions[k];
    const { forceAt, applied } = crossings[at.crossing];
    const middle_x_m = at.position + (applied ? middleOf(applied.axles) : 0);
    const mirror_x_m = applied?.mirrors ? 2 * middleOfDeck(bridge.elevation) - middle_x_m : null;
    return { ...row, force_kN: forceAt(at.position), middle_x_m, mirror_x_m };
  });
  return {
    ...fields,
    ...(withForces && { positions: withForces }),
    ...drawingFields(bridge, collapse.governing && crossing, position),
  };
}
