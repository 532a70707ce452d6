import type { Outcome } from '../../model/tables/fields.js';
import type { Vec } from '../../solver/mesh/plane.js';
import type { ValidationCase } from './catalogue.js';
import { type Check, consistency, exact } from './check.js';
import { type Corner, cornerAt, type GridPlan, grid, rectangle, sector, solveMeshed, stressError } from './grid.js';
import { DISCRETISATION, ORDER_SLACK } from './tolerances.js';

/** Every element can hold a uniform stress, so only the solver's precision and its trace of tension are left. */
const PATCH_TOLERANCE = 1e-4;
const ANGELILLO = 'Angelillo (ed.) 2014';

const masonry = (young_MPa: number, poisson: number, more: object = {}) => ({
  group: 'all',
  kind: 'masonry',
  unit_weight_kN_m3: 0,
  young_MPa,
  poisson,
  ...more,
});

/** From the errors on meshes that halve in size, and the order that theory gives them. */
function convergence(errors: readonly number[], order: number): Check[] {
  const [coarser, finest] = errors.slice(-2);
  const percents = errors.map((error) => (100 * error).toPrecision(2)).join(', ');
  return [
    exact.within('Stress error, rms, finest mesh', [0, DISCRETISATION], finest),
    consistency.within(
      `Order of convergence (errors ${percents} %)`,
      [order - ORDER_SLACK, Infinity],
      Math.log2(coarser / finest),
    ),
  ];
}

interface Ring {
  readonly radii: readonly [inner: number, outer: number];
  /** In kPa. */
  readonly pressures: readonly [inner: number, outer: number];
  readonly young_MPa: number;
  readonly poisson: number;
}

/** Radial cracks reach out to a front; beyond it the ring is a Lamé cylinder. */
function exactRing({ radii: [a, b], pressures: [inner, outer], young_MPa, poisson }: Ring) {
  const k = (outer * b * b) / (inner * a);
  const front = k - Math.sqrt(k * k - b * b);
  const [c1, c2] = [(-inner * a) / (2 * front), (-inner * a * front) / 2];
  const uncracked = (r: number) => ((1 - poisson) * c1 * r - ((1 + poisson) * c2) / r) / (1000 * young_MPa);
  return {
    movement: (r: number) =>
      r >= front ? uncracked(r) : uncracked(front) + ((inner * a) / (1000 * young_MPa)) * Math.log(front / r),
    stress: ([x, y]: Vec): Corner['stress'] => {
      const r = Math.hypot(x, y);
      const [radial, hoop] = r >= front ? [c1 + c2 / r ** 2, c1 - c2 / r ** 2] : [(-inner * a) / r, 0];
      const [c, s] = [x / r, y / r];
      return [radial * c * c + hoop * s * s, radial * s * s + hoop * c * c, (radial - hoop) * c * s];
    },
  };
}

function solveRing(
  { radii, pressures, young_MPa, poisson }: Ring,
  element: GridPlan['element'],
  cells: GridPlan['cells'],
) {
  return solveMeshed(grid({ cells, element, place: sector(...radii, Math.PI / 2) }), {
    materials: [masonry(young_MPa, poisson)],
    supports: [
      { group: 'bottom', hold: 'y' },
      { group: 'top', hold: 'x' },
    ],
    dead: [
      { group: 'left', pressure_kPa: pressures[0] },
      { group: 'right', pressure_kPa: pressures[1] },
    ],
  });
}

function ringChecks(ring: Ring, outcome: Outcome): Check[] {
  const { movement, stress } = exactRing(ring);
  const [inside, outside] = ring.radii.map((r) => cornerAt(outcome, [r * Math.SQRT1_2, r * Math.SQRT1_2]));
  const radial = ({ displacement: [x, y] }: Corner) => 1000 * (x + y) * Math.SQRT1_2;
  const hoop = ([xx, yy, xy]: Corner['stress']) => (xx + yy) / 2 - xy;
  return [
    exact.near('Inner face moves (mm)', 1000 * movement(ring.radii[0]), radial(inside), DISCRETISATION),
    exact.near('Outer face moves (mm)', 1000 * movement(ring.radii[1]), radial(outside), DISCRETISATION),
    exact.near('Outer hoop stress (kPa)', hoop(stress(outside.at)), hoop(outside.stress), DISCRETISATION),
  ];
}

const ringCase = (
  name: string,
  source: string,
  ring: Ring,
  element: GridPlan['element'],
  cells: GridPlan['cells'],
): ValidationCase => ({
  name,
  source,
  quick: true,
  run: () => ringChecks(ring, solveRing(ring, element, cells)),
});

const thickRing: Ring = { radii: [0.2, 1], pressures: [1000, 220], young_MPa: 10_000, poisson: 0.1 };

/** Drawn with y upward, so its base is at y = -4 m. */
function trapezoid(cells: number): Outcome {
  const place = (u: number, v: number): Vec => [u * (2 - v), 2 * v - 4];
  return solveMeshed(grid({ cells: [cells, cells], element: 6, place }), {
    materials: [masonry(2000, 0)],
    supports: [{ group: 'bottom' }, { group: 'left', hold: 'x' }],
    dead: [{ group: 'top', traction_y_kPa: -1, traction_x_kPa: { per_x_m: 0.5 } }],
  });
}

function bentStrip(rotation: number, more: object) {
  const end = (group: string, sign: number) => ({
    group,
    move_x_mm: { at_origin: -1000 * sign * rotation, per_y_m: 1000 * sign * rotation },
  });
  const { fields, finding } = solveMeshed(grid({ cells: [4, 8], element: 8, place: rectangle(2, 2) }), {
    materials: [masonry(660, 0, more)],
    supports: [{ group: 'left' }, { group: 'right' }],
    dead: [end('left', 1), end('right', -1)],
  });
  return { ...fields.reactions?.[1], peak: finding.max_compression_MPa };
}

export const cases: ValidationCase[] = [
  ringCase('Pressurised ring, 6-node triangles', 'Cuomo and Ventura 2000', thickRing, 6, [24, 12]),
  ringCase(
    'Pressurised ring, 4-node quadrilaterals',
    'Sacco 1990',
    { radii: [1000, 5000], pressures: [980.665, 245.166], young_MPa: 4903.325, poisson: 0 },
    4,
    [48, 16],
  ),
  ringCase(
    'Pressurised ring, 8-node quadrilaterals',
    ANGELILLO,
    { radii: [1, 2], pressures: [480, 250], young_MPa: 1000, poisson: 0.2 },
    8,
    [12, 12],
  ),
  {
    name: 'Pressurised ring, convergence',
    source: 'Cuomo and Ventura 2000',
    quick: false,
    run: () => {
      const errorOn = (cells: number) =>
        stressError(solveRing(thickRing, 6, [2 * cells, cells]), exactRing(thickRing).stress);
      // The hoop stress has a kink at the tips of the cracks, which limits the order to 1.5.
      return convergence([6, 12, 24].map(errorOn), 1.5);
    },
  },
  {
    name: 'Trapezoidal panel',
    source: ANGELILLO,
    quick: true,
    run: () => {
      const outcomes = [4, 8, 16].map(trapezoid);
      const [left, right] = [0, 1].map((x) => cornerAt(outcomes[2], [x, -2]).displacement);
      const stress = ([x, y]: Vec): Corner['stress'] => [(2 * x * x) / y ** 3, 2 / y, (2 * x) / y ** 2];
      return [
        exact.near('Top left sinks (µm)', Math.LN2, -1e6 * left[1], DISCRETISATION),
        exact.near('Top right sinks (µm)', 0.529109, -1e6 * right[1], DISCRETISATION),
        exact.near('Top right spreads (µm)', 1.10787, 1e6 * right[0], DISCRETISATION),
        ...convergence(
          outcomes.map((outcome) => stressError(outcome, stress)),
          1,
        ),
      ];
    },
  },
  {
    name: 'Bent strip',
    source: ANGELILLO,
    note: 'The book prints a crushing strength of 19.8 MPa; its own modulus and yield strain give 1.98 MPa, which is used.',
    quick: true,
    run: () => {
      const [elastic, crushed] = [bentStrip(0.001, {}), bentStrip(0.006, { crushing_MPa: 1.98 })];
      return [
        exact.near('Peak compression (MPa)', 0.66, elastic.peak, DISCRETISATION),
        exact.near('Thrust (kN)', -330, elastic.force_x_kN, DISCRETISATION),
        exact.near('Moment (kN m)', 220, elastic.moment_kNm, DISCRETISATION),
        exact.near('Thrust, crushing (kN)', -1485, crushed.force_x_kN, DISCRETISATION),
        exact.near('Moment, crushing (kN m)', 907.5, crushed.moment_kNm, DISCRETISATION),
      ];
    },
  },
  {
    name: 'Shear patch, distorted mesh',
    source: ANGELILLO,
    quick: true,
    run: () =>
      ([3, 4, 6, 8, 9] as const).map((element) => {
        const bulge = (u: number, v: number) => 1.5 * u * (1 - u) * v * (1 - v);
        const place = (u: number, v: number): Vec => [u + bulge(u, v), v - 0.6 * bulge(u, v)];
        const edges = ['left', 'right', 'bottom', 'top'];
        const outcome = solveMeshed(grid({ cells: [3, 3], element, place }), {
          materials: [masonry(1000, 0.2)],
          supports: edges.map((group) => ({ group })),
          dead: edges.map((group) => ({ group, move_x_mm: { per_y_m: 1 } })),
        });
        return exact.within(
          `Stress error, rms, ${element} nodes`,
          [0, PATCH_TOLERANCE],
          stressError(outcome, () => [-250, -250, 250]),
        );
      }),
  },
  {
    name: 'Panel under a stiff cap',
    source: 'Bruggi',
    quick: true,
    run: () => {
      const surfaces = { panel: (_: number, v: number) => v < 2 / 3, cap: (_: number, v: number) => v > 2 / 3 };
      const curves = { loaded: (u: number, v: number) => v === 1 && u < 0.5 };
      const outcome = solveMeshed(grid({ cells: [8, 12], element: 8, place: rectangle(2, 3), surfaces, curves }), {
        materials: [masonry(5000, 0, { group: 'panel' }), masonry(5e7, 0, { group: 'cap', kind: 'elastic' })],
        supports: [{ group: 'bottom' }],
        dead: [{ group: 'loaded', pressure_kPa: 100 }],
      });
      const stressAt = (x: number) => -cornerAt(outcome, [x, 1]).stress[1];
      return [
        exact.near('Compression at the edge (kPa)', 400 / 3, stressAt(0), DISCRETISATION),
        exact.near('Length in contact (m)', 1.5, stressAt(0) / (stressAt(0) - stressAt(1)), DISCRETISATION),
      ];
    },
  },
  {
    name: 'Cooled block',
    source: 'Pimpinelli 2003',
    quick: true,
    run: () => {
      const curves = {
        even: (u: number, v: number) => v === 1 && u < 0.5,
        taper: (u: number, v: number) => v === 1 && u > 0.5,
      };
      const points = { corner: (u: number, v: number) => u + v === 0 };
      const outcome = solveMeshed(grid({ cells: [20, 10], element: 4, place: rectangle(10, 5), curves, points }), {
        materials: [masonry(5000, 0.1, { expansion_per_C: 1e-5 })],
        supports: [
          { group: 'bottom', hold: 'y' },
          { group: 'corner', hold: 'x' },
        ],
        dead: [
          { group: 'even', pressure_kPa: 1000 },
          { group: 'taper', pressure_kPa: { at_origin: 2000, per_x_m: -200 } },
          { group: 'all', temperature_C: -20 },
        ],
      });
      const sinking = (x: number) => -1000 * cornerAt(outcome, [x, 5]).displacement[1];
      return [
        exact.near('Loaded end sinks (mm)', 2, sinking(0), DISCRETISATION),
        exact.near('Free end sinks (mm)', 1, sinking(10), DISCRETISATION),
        exact.near('Middle sinks (mm)', 2, sinking(5), DISCRETISATION),
      ];
    },
  },
];
