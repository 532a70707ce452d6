import { bridgeSchema } from '../../model/bridge-file.js';
import type { Outcome } from '../../model/tables/fields.js';
import { withFillAsWeight } from '../../solver/bridge/structure.js';
import { fixedCrossing } from '../../solver/limit/bounds-outcome.js';
import { findCollapse } from '../../solver/limit/collapse.js';
import { NO_LOADS } from '../../solver/mechanics/body.js';
import { areaAndCentroid, minus, plus, times, unit, type Vec } from '../../solver/mesh/plane.js';
import { referenceWith, solveBridge } from './bridge.js';
import type { ValidationCase } from './catalogue.js';
import { type Check, compared, consistency, exact, figure } from './check.js';
import { LEAST_THICKNESS } from './semicircle.js';
import { DISCRETISATION, ORDER_SLACK } from './tolerances.js';

/** The separate program's figure has four digits. */
const TILT_TOLERANCE = 0.001;
/** A share of the whole load, which Newton's method may leave unbalanced. */
const IMBALANCE = 1e-6;
/** A pushover's peak is an estimate on one mesh, and may lie this far outside the certified bounds. */
const PEAK_TOLERANCE = 0.05;
/** A collapse load does not depend on stiffness, but the peak is read from a curve that has only nearly levelled out. */
const PLATEAU_TOLERANCE = 0.005;

/** A bare circular arch, by its centreline. */
function circularArch(radius: number, ring_m: number, halfAngleDeg: number, voussoirs: number, masonry: object = {}) {
  const [inner, half] = [radius - ring_m / 2, (halfAngleDeg * Math.PI) / 180];
  const span = { span_m: 2 * inner * Math.sin(half), rise_m: inner * (1 - Math.cos(half)), ring_m, voussoirs };
  return { width_m: 1, spans: [span], masonry: { unit_weight_kN_m3: 20, friction: 10, young_MPa: 5000, ...masonry } };
}

/** The crown deflection of a clamped, uncracked Timoshenko arch under a unit force there, by Castigliano's theorem. */
function crownFlexibility(radius: number, depth: number, half: number, young: number, poisson: number): number {
  const flexibilities = [12 / depth ** 3, 1 / depth, (2.4 * (1 + poisson)) / depth].map((value) => value / young);
  // Moment, thrust and shear at an angle from the crown, for a unit of the load, the crown's thrust and its moment.
  const actions = (angle: number) => [
    [(-radius * Math.sin(angle)) / 2, Math.sin(angle) / 2, Math.cos(angle) / 2],
    [radius * (1 - Math.cos(angle)), Math.cos(angle), -Math.sin(angle)],
    [1, 0, 0],
  ];
  const slices = Array.from({ length: 2000 }, (_, k) => actions((half * (k + 0.5)) / 2000));
  const work = (a: number, b: number) =>
    slices.flatMap((s) => flexibilities.map((f, k) => f * s[a][k] * s[b][k])).reduce((sum, term) => sum + term) *
    ((2 * radius * half) / 2000);
  const [pp, ph, pm, hh, hm, mm] = [work(0, 0), work(0, 1), work(0, 2), work(1, 1), work(1, 2), work(2, 2)];
  return pp - (mm * ph * ph - 2 * hm * ph * pm + hh * pm * pm) / (hh * mm - hm * hm);
}

function timoshenkoArch(): Check[] {
  const expected = 1000 * crownFlexibility(10, 0.6, (35 * Math.PI) / 180, 5e6, 0.2);
  const deflections = [20, 40, 80].map((voussoirs) => {
    const arch = circularArch(10, 0.6, 35, voussoirs);
    const loads = [{ patch: { force_kN: 1, length_m: 0.001, x_m: arch.spans[0].span_m / 2 } }];
    return solveBridge({ ...arch, loads }, 'service').finding.live_deflection_mm ?? NaN;
  });
  const order = Math.log2((deflections[0] - deflections[1]) / (deflections[1] - deflections[2]));
  return [
    exact.near('Crown deflection, 40 voussoirs (mm)', expected, deflections[1], DISCRETISATION),
    exact.near('Crown deflection, 80 voussoirs (mm)', expected, deflections[2], DISCRETISATION),
    consistency.within('Order of convergence', [1 - ORDER_SLACK, Infinity], order),
  ];
}

function spreading(): Check[] {
  const arch = circularArch(5, 0.6, 70, 40);
  const { thrust_min_kN, thrust_max_kN } = solveBridge(arch, 'thrust').finding;
  const thrustAfter = (spread_mm: number) =>
    solveBridge({ ...arch, imposed: { movements: [{ support: 'right abutment', spread_mm }] } }, 'service').fields
      .reactions?.[0].force_x_kN;
  const [least, atRest] = [thrust_min_kN ?? NaN, thrustAfter(0)];
  return [
    consistency.within('Thrust with no movement (kN)', [least, thrust_max_kN ?? NaN], atRest),
    consistency.within('After spreading 5 mm (kN)', [least, atRest ?? NaN], thrustAfter(5)),
    consistency.near('After spreading 500 mm: the least (kN)', least, thrustAfter(500), DISCRETISATION),
    consistency.near(
      'After closing 500 mm: the greatest (kN)',
      thrust_max_kN ?? NaN,
      thrustAfter(-500),
      DISCRETISATION,
    ),
  ];
}

function sevenBlocks(): Check[] {
  const [ring, half] = [0.15, 78.75];
  const arch = circularArch(1, ring, half, 7);
  const { structure, dead } = withFillAsWeight(bridgeSchema.parse({ id: 'arch', ...arch, analyses: ['tilt'] }));
  const centre: Vec = [arch.spans[0].span_m / 2, arch.spans[0].rise_m - (1 - ring / 2)];
  const halfBlock = (half * Math.PI) / 180 / 7;
  const radius = ((1 + ring ** 2 / 12) * Math.sin(halfBlock)) / halfBlock;
  const blocks = structure.blocks.map((block) => ({
    ...block,
    centroid: plus(centre, times(unit(minus(block.centroid, centre)), radius)),
  }));
  const crossings = [fixedCrossing('', 1, { ...NO_LOADS, acceleration: [1, 0] })];
  const curved = findCollapse({ structure: { ...structure, blocks }, dead, crossings, bracket: 0 });
  return [
    consistency.near('Curved voussoirs (g)', 0.37, curved.lower, TILT_TOLERANCE),
    compared('`tilt`, straight-sided voussoirs (g)', 0.37, solveBridge(arch, 'tilt').finding.factor_lower),
  ];
}

/** The reactions against the weight of the stored shapes and the stated load. */
function imbalanceOf(file: object, { fields, finding }: Outcome): number {
  const { masonry, fill, width_m = 1 } = bridgeSchema.parse(file);
  const areaOf = (numbers: readonly (number | null)[]) =>
    areaAndCentroid(numbers.flatMap((x, k) => (k % 2 ? [] : [[Number(x), Number(numbers[k + 1])] as const]))).area;
  const sum = (values: readonly (number | null)[] = []) =>
    values.reduce((total: number, value) => total + Number(value), 0);
  const ring = sum(
    fields.elastic_blocks?.map(({ outline_wkt }) => areaOf(outline_wkt?.match(/-?[\d.]+/g)?.map(Number) ?? [])),
  );
  const soil = sum(fields.elastic_triangles?.map((t) => areaOf([t.x1_m, t.y1_m, t.x2_m, t.y2_m, t.x3_m, t.y3_m])));
  const load =
    width_m * (ring * masonry.unit_weight_kN_m3 + soil * (fill?.unit_weight_kN_m3 ?? 0)) + Number(finding.force_kN);
  const [x, y] = (['force_x_kN', 'force_y_kN'] as const).map((column) =>
    sum(fields.reactions?.map((row) => row[column])),
  );
  return Math.hypot(x, y - load) / load;
}

const referenceCase = (id: string): ValidationCase => ({
  name: `Elastic analyses of ${id}`,
  source: 'Statics; our limit bounds',
  quick: id === 'deep-granular',
  run: () => {
    const soft = referenceWith(id, { young_MPa: 3000 }, { young_MPa: 60 });
    const stiff = referenceWith(id, { young_MPa: 30_000 }, { young_MPa: 200 });
    const { collapse_lower_kN: lower, collapse_upper_kN: upper } = solveBridge(soft, 'arch_fill').finding;
    const [softPeak, stiffPeak] = [soft, stiff].map((file) => solveBridge(file, 'pushover').finding.peak_kN);
    const limits = [(1 - PEAK_TOLERANCE) * (lower ?? NaN), (1 + PEAK_TOLERANCE) * (upper ?? NaN)] as const;
    return [
      consistency.within(
        'Reactions less loads, over loads',
        [0, IMBALANCE],
        imbalanceOf(soft, solveBridge(soft, 'service')),
      ),
      consistency.within(
        `Peak, within ${100 * PEAK_TOLERANCE} % of ${figure(lower)} to ${figure(upper)} (kN)`,
        limits,
        softPeak,
      ),
      consistency.near('Peak with stiffer masonry and fill (kN)', softPeak ?? NaN, stiffPeak, PLATEAU_TOLERANCE),
    ];
  },
});

export const cases: ValidationCase[] = [
  { name: 'Elastic joints as a Timoshenko arch', source: "Castigliano's theorem", quick: true, run: timoshenkoArch },
  {
    name: 'Spreading of a bare arch',
    source: 'Our `thrust` analysis',
    note: 'The extremes are reached only as the hinges shrink to points, so the movements are large.',
    quick: true,
    run: spreading,
  },
  {
    name: 'Tilt of a seven-block arch',
    source: 'A separate program of ours',
    note:
      'The expected value is for curved voussoirs, and is also what we recall, unverified, from Oppenheim. ' +
      'Ours are straight-sided, which with only seven moves their weight inward.',
    quick: true,
    run: sevenBlocks,
  },
  {
    name: 'Geometric factor of a semicircle',
    source: 'Closed form, radial joints',
    note: 'The factor thins the joints but keeps the weights where they are, a little outside the centreline.',
    quick: true,
    run: () => [
      exact.near(
        'At t/R = 0.12',
        0.12 / LEAST_THICKNESS,
        solveBridge(circularArch(1, 0.12, 90, 180), 'thrust').finding.geometric_factor,
        DISCRETISATION,
      ),
    ],
  },
  ...['shallow-granular', 'deep-granular', 'semicircle-clay', 'prestwood-ideal'].map(referenceCase),
];
