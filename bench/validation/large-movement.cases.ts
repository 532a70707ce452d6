import { bridgeSchema } from '../../model/bridge-file.js';
import { BlockAssembly } from '../../solver/bridge/block-assembly.js';
import { MovingBridge } from '../../solver/bridge/moving-bridge.js';
import { withFillAsWeight } from '../../solver/bridge/structure.js';
import { Body, NO_LOADS } from '../../solver/mechanics/body.js';
import { GROUND } from '../../solver/mechanics/structure.js';
import { minus, plus, times, unit, type Vec } from '../../solver/mesh/plane.js';
import { solveBridge } from './bridge.js';
import type { ValidationCase } from './catalogue.js';
import { type Check, compared, consistency, exact } from './check.js';

/** A weightless cantilever of blocks on x = 0, under a vertical load at its top. Gives its states, in kN and m. */
function column(
  { height, depth, blocks, offset }: Record<'height' | 'depth' | 'blocks' | 'offset', number>,
  own: { young_MPa: number; crushing_MPa?: number; fracture_energy_N_mm?: number },
  firstLoad: number,
) {
  const masonry = { unit_weight_kN_m3: 0, friction: 100, poisson: 0, ...own };
  const assembly = new BlockAssembly();
  const bed = (course: number): Vec[] => [-0.5, 0.5].map((side) => [side * depth, (course * height) / blocks]);
  for (let course = 0, ahead = GROUND; course < blocks; course++) {
    const [from, to] = bed(course);
    const behind = assembly.addBlock('column', [from, to, ...bed(course + 1).reverse()], masonry);
    assembly.addJoint({ part: 'column', kind: 'bed', behind, ahead, from, to }, masonry);
    ahead = behind;
  }
  const structure = { ...assembly, regions: [], lines: [], domain: [] };
  const supports = [{ name: 'base', at: [0, 0] as const, joints: [0], lines: [] }];
  const parts = {
    ...assembly,
    structure,
    supports,
    regionSoil: [],
    body: Body.coarse(structure),
    dead: NO_LOADS,
    ring: depth,
  };
  const bridge = new MovingBridge(parts, firstLoad);
  const { unloaded } = bridge.unmoved.equilibrium;
  const live = { ...NO_LOADS, forces: [{ block: blocks - 1, at: [offset, height] as const, force: [0, -1] as const }] };
  return bridge.path(unloaded, live, firstLoad).states.map((state) => ({
    load: state.factor,
    top: bridge.unmoved.movement(unloaded, state)(blocks - 1, [0, height]),
  }));
}

/** P = 9 E d³ / (4 H²) × max a [√(1 - a) + a ln((1 + √(1 - a)) / √a)]², d being the distance from the load to the face. */
function bucklingLoad(young: number, d: number, height: number): number {
  const shape = (a: number): number =>
    a * (Math.sqrt(1 - a) + a * Math.log((1 + Math.sqrt(1 - a)) / Math.sqrt(a))) ** 2;
  const most = Math.max(...Array.from({ length: 999 }, (_, k) => shape((k + 1) / 1000)));
  return ((9 * young * d ** 3) / (4 * height ** 2)) * most;
}

function eccentricColumn(): Check[] {
  const states = column({ height: 6, depth: 0.4, blocks: 20, offset: 0.1 }, { young_MPa: 3000 }, 20);
  return [exact.near('Peak (kN)', bucklingLoad(3e6, 0.1, 6), Math.max(...states.map(({ load }) => load)), 0.01)];
}

/** One joint 0.2 m long, so that εu = 2 × 8 / (5,000 × 0.2) = 0.016. */
function softeningJoint(): Check[] {
  const masonry = { young_MPa: 5000, crushing_MPa: 5, fracture_energy_N_mm: 8 };
  const states = column({ height: 0.4, depth: 1, blocks: 1, offset: 0 }, masonry, 1000);
  const curve = states.map(({ load, top }) => ({ stress: load / 1000, strain: -top[1] / 0.2 }));
  const k = curve.findIndex(({ strain }) => strain > 0.004);
  const [a, b] = [curve[k - 1], curve[k]];
  const stress = a.stress + ((0.004 - a.strain) * (b.stress - a.stress)) / (b.strain - a.strain);
  return [exact.near('Stress at a strain of 0.004 (MPa)', 4, stress, 0.01)];
}

const SPREADING = [
  { halfAngle: 90, ringOverRadius: 0.23, voussoirs: 16, percent: 16.877 },
  { halfAngle: 80, ringOverRadius: 0.13, voussoirs: 16, percent: 7.329 },
  { halfAngle: 60, ringOverRadius: 0.1, voussoirs: 24, percent: 8.532 },
];

/** Nearly rigid. Ten times stiffer, the optimiser loses the strains in its rounding. */
const RIGID_MPA = 1e9;

function spreading({ halfAngle, ringOverRadius, voussoirs, percent }: (typeof SPREADING)[number]): Check[] {
  const [angle, ring_m] = [(halfAngle * Math.PI) / 180, 5 * ringOverRadius];
  const [inner, outer] = [5 - ring_m / 2, 5 + ring_m / 2];
  const span_m = 2 * inner * Math.sin(angle);
  const file = {
    width_m: 1,
    spans: [{ span_m, rise_m: inner * (1 - Math.cos(angle)), ring_m, voussoirs }],
    masonry: { unit_weight_kN_m3: 20, friction: 10, young_MPa: 1e7 },
    loads: [{ patch: { force_kN: 10, length_m: 0.3, x_m: span_m / 4 } }],
    imposed: { movements: [{ support: 'right abutment', spread_mm: 5000 }] },
  };
  const parsed = bridgeSchema.parse({ id: 'arch', ...file, analyses: ['movement'] });
  const built = withFillAsWeight({ ...parsed, masonry: { ...parsed.masonry, young_MPa: RIGID_MPA } });
  // The centroid of a sector of half angle a lies 2 (R³ - r³) sin a / (3 (R² - r²) a) from its centre.
  const [centre, half] = [[span_m / 2, -inner * Math.cos(angle)] as const, angle / voussoirs];
  const radius = (2 * (outer ** 3 - inner ** 3) * Math.sin(half)) / (3 * (outer ** 2 - inner ** 2) * half);
  const blocks = built.structure.blocks.map((block) => ({
    ...block,
    centroid: plus(centre, times(unit(minus(block.centroid, centre)), radius)),
  }));
  const structure = { ...built.structure, blocks };
  const curved = new MovingBridge({ ...built, structure, body: Body.coarse(structure), ring: ring_m }, 0);
  const spread_m = 5 * (curved.settle(parsed.imposed)?.multiple ?? 0);
  const straight_mm = solveBridge(file, 'movement').finding.collapse_movement_mm;
  const name = `${2 * halfAngle}°, t/R = ${ringOverRadius}: spread at collapse (% of the span)`;
  return [
    consistency.near(name, percent, (100 * spread_m) / span_m, 0.01),
    compared(`${name}, by \`movement\``, percent, straight_mm && straight_mm / span_m / 10),
  ];
}

type Dimensions = readonly [span_m: number, rise_m: number, ring_m: number, cover_m: number, crushing_MPa: number];

const FLAT: Dimensions = [20, 2, 0.6, 0.4, 10];
const SHALLOW: Dimensions = [8, 2, 0.45, 0.6, 5];
const DEEP: Dimensions = [8, 3, 0.45, 0.6, 5];

const fileOf = ([span_m, rise_m, ring_m, cover_m, crushing_MPa]: Dimensions, young_MPa: number, fill: object = {}) => ({
  width_m: 1,
  spans: [{ span_m, rise_m, ring_m, voussoirs: 40 }],
  masonry: { unit_weight_kN_m3: 20, crushing_MPa, young_MPa },
  fill: { cover_m, unit_weight_kN_m3: 18, friction_deg: 30, ...fill },
  loads: [{ patch: { force_kN: 100, length_m: 0.3, x_m: span_m / 4 } }],
});

function weighedOnly(dimensions: Dimensions, young: number, peak: number, spread_mm = 0): Check {
  const imposed = { movements: [{ support: 'right abutment', spread_mm }] };
  const { peak_kN } = solveBridge({ ...fileOf(dimensions, young), imposed, passive: { share: 0 } }, 'movement').finding;
  const name = `${dimensions[0]} × ${dimensions[1]} m, ${young} MPa${spread_mm ? `, spread ${spread_mm} mm` : ''}: peak (kN)`;
  return consistency.near(name, peak, peak_kN, 0.03);
}

function inMeshedFill(young_MPa: number, peak: number): Check {
  const file = { ...fileOf(DEEP, 5000, { young_MPa }), pushover: { change_of_shape: true } };
  return consistency.near(
    `8 × 3 m, fill of ${young_MPa} MPa: peak (kN)`,
    peak,
    solveBridge(file, 'pushover').finding.peak_kN,
    0.03,
  );
}

function stiffAndBare(): Check[] {
  const bare = (young: number) => ({ ...fileOf(SHALLOW, young), fill: undefined });
  const limit = solveBridge(bare(5000), 'ring').finding.collapse_lower_kN ?? Number.NaN;
  const [soft, stiff] = [5e3, 5e6].map((young) => (solveBridge(bare(young), 'movement').finding.peak_kN ?? 0) / limit);
  return [
    consistency.within('Peak over `ring`, at 5,000 MPa', [0.8, stiff], soft),
    consistency.within('The same, 1,000 times as stiff', [0.99, 1], stiff),
  ];
}

const PROTOTYPE = 'A separate program of ours';

export const cases: ValidationCase[] = [
  {
    name: 'Eccentric column with no tension',
    source: 'Closed form',
    note: 'A weightless cantilever of 20 blocks, 6 m high and 0.4 m deep, with E = 3,000 MPa and its load 0.1 m off centre.',
    quick: true,
    run: eccentricColumn,
  },
  {
    name: 'Joint that softens as it crushes',
    source: 'By hand',
    note: 'E = 5,000 MPa, fc = 5 MPa and Gc = 8 N/mm, over 200 mm.',
    quick: true,
    run: softeningJoint,
  },
  {
    name: 'Arches on spreading supports',
    source: 'Three-hinge geometry, by a separate program of ours',
    note:
      'The reference has rigid, curved voussoirs, so ours are given those centroids and E = 1e9 MPa. The comparisons are of ' +
      '`movement` itself, with straight sides and 1e7 MPa, the most that a file may give. Elastic joints let a hinge jump to ' +
      'the next joint sooner: the second case is 9.7 % short at 1e7 MPa, and 1.3 % at 1e8. Real masonry falls earlier still.',
    quick: false,
    run: () => SPREADING.flatMap(spreading),
  },
  {
    name: 'Change of shape, with the fill as weight',
    source: PROTOTYPE,
    note: 'Invented segmental arches, span × rise, with a 0.3 m patch at the quarter span and `passive: { share: 0 }`.',
    quick: false,
    run: () => [
      weighedOnly(FLAT, 15_000, 273.2),
      weighedOnly(FLAT, 5000, 223),
      weighedOnly(FLAT, 2000, 161.4),
      weighedOnly(SHALLOW, 5000, 136.2),
      weighedOnly(SHALLOW, 5000, 124.9, 50),
      weighedOnly(DEEP, 5000, 83.3),
    ],
  },
  {
    name: 'Change of shape, in meshed fill',
    source: PROTOTYPE,
    quick: false,
    run: () => [inMeshedFill(100, 275), inMeshedFill(20, 262)],
  },
  { name: 'Change of shape of a stiff, bare arch', source: 'Our `ring`', quick: false, run: stiffAndBare },
];
