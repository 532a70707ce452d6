import type { Geometry } from '../../model/meshed/geometry.js';
import type { Finding } from '../../model/tables/results.js';
import type { ValidationCase } from './catalogue.js';
import { type Bounds, consistency, exact, knownMiss } from './check.js';
import { grid, rectangle, sector, solveMeshed } from './grid.js';

const MAX_TRIANGLES = 3000;

const LINE_OF_STRESS =
  'The exact field is a line of stress, which finite stresses only approach, so the lower bound is still short at ' +
  `the limit of ${MAX_TRIANGLES.toLocaleString('en')} triangles.`;

const weightless = { group: 'all', kind: 'masonry', unit_weight_kN_m3: 0 };

interface Setup {
  readonly supports: readonly object[];
  readonly dead?: readonly object[];
  readonly live: object;
  readonly bracket_percent: number;
  readonly ties?: readonly object[];
  readonly thickness_m?: number;
}

/** The bounds, with the bracket that was asked of them. */
function solve(geometry: Geometry, { live, bracket_percent, thickness_m, ...fields }: Setup): [Bounds, number] {
  const { factor_lower, factor_upper }: Finding = solveMeshed(geometry, {
    ...fields,
    materials: [{ ...weightless, thickness_m }],
    loads: [{ name: 'live', actions: [live] }],
    analyses: ['collapse'],
    accuracy: { bracket_percent, max_triangles: MAX_TRIANGLES },
  }).finding;
  return [[factor_lower, factor_upper], bracket_percent];
}

export const cases: ValidationCase[] = [
  {
    name: 'Burst of a ring',
    source: "Degl'Innocenti and Padovani 2004",
    note: 'The ring is a polygon of 64 sides, on which the pressures act radially.',
    quick: true,
    run: () => {
      const radial = (group: string, perMetre: number) => ({
        group,
        traction_x_kPa: { per_x_m: perMetre },
        traction_y_kPa: { per_y_m: perMetre },
      });
      const [bounds, asked] = solve(grid({ cells: [4, 16], element: 4, place: sector(1, 2, Math.PI / 2) }), {
        supports: [
          { group: 'bottom', hold: 'y' },
          { group: 'top', hold: 'x' },
        ],
        dead: [radial('right', -10 / 2)],
        live: radial('left', 0.001),
        bracket_percent: 2,
      });
      return [exact.bracket('Multiplier', 20_000, bounds, asked)];
    },
  },
  {
    name: 'Square wall pushed sideways',
    source: 'Closed form, for the wall of Bruggi',
    note: "The paper's finite elements reach 2.025, which is unsafe if its side load is uniform, as here.",
    quick: false,
    run: () => {
      const [bounds, asked] = solve(grid({ cells: [4, 4], element: 4, place: rectangle(1, 1) }), {
        supports: [{ group: 'bottom' }],
        dead: [{ group: 'top', force_y_kN: -18 }],
        live: { group: 'left', force_x_kN: 10 },
        bracket_percent: 2,
      });
      return [exact.bracket('Multiplier', 1.8, bounds, asked)];
    },
  },
  {
    name: 'Rocking panel',
    source: 'Angelillo (ed.) 2014',
    note: 'The force at the corner is spread along the first eighth of the top.',
    quick: true,
    run: () => {
      const curves = { corner: (u: number, v: number) => v === 1 && u < 1 / 8 };
      const [bounds, asked] = solve(grid({ cells: [8, 6], element: 4, place: rectangle(1, 1.5), curves }), {
        supports: [{ group: 'bottom' }],
        dead: [{ group: 'top', force_y_kN: -1 }],
        live: { group: 'corner', force_x_kN: 1 },
        bracket_percent: 2,
      });
      return [knownMiss(LINE_OF_STRESS, exact.bracket('Horizontal over vertical load', 1 / 3, bounds, asked))];
    },
  },
  {
    name: 'Arch with a side force',
    source: 'A separate program of ours',
    note:
      'Cuomo and Ventura (2000) give 0.272 kN for this ring thinned to its control points, and leave the place of the force to a figure. ' +
      'With it 30° above a springing, a line of thrust reproduces that value, and gives 0.37217 kN for the whole ring. ' +
      'The force is spread over 1°.',
    quick: true,
    run: () => {
      // Cells of 5°, but the two that meet at 30° are narrowed to 0.5° each.
      const degrees = (v: number) => ({ 5: 29.5, 7: 30.5 })[Math.round(36 * v)] ?? 180 * v;
      const place = (u: number, v: number) => sector(0.4, 0.5, Math.PI)(u, degrees(v) / 180);
      const curves = { pushed: (u: number, v: number) => u === 1 && Math.abs(36 * v - 6) < 1 };
      const [bounds, asked] = solve(grid({ cells: [2, 36], element: 4, place, curves }), {
        supports: [{ group: 'bottom' }, { group: 'top' }],
        dead: [{ group: 'right', pressure_kPa: 100 }],
        live: { group: 'pushed', force_x_kN: -1 },
        thickness_m: 0.01,
        bracket_percent: 3,
      });
      return [knownMiss(LINE_OF_STRESS, consistency.bracket('Force (kN)', 0.37217, bounds, asked))];
    },
  },
  {
    name: 'Tied panel',
    source: 'Closed form, after De Faveri, Freddi and Paroni',
    note: 'Their arch and tie prove that the panel carries 2 T (h - a) / η² on rollers, so no upper bound may fall below that.',
    quick: true,
    run: () => {
      const curves = {
        pier: (u: number, v: number) => v === 0 && u > 0.75,
        bar: (_: number, v: number) => v === 1 / 8,
      };
      const [bounds, asked] = solve(grid({ cells: [8, 8], element: 4, place: rectangle(2, 2), curves }), {
        supports: [
          { group: 'left', hold: 'x' },
          { group: 'pier', hold: 'y' },
        ],
        ties: [{ group: 'bar', yield_kN: 1, area_mm2: 100 }],
        live: { group: 'top', pressure_kPa: 1 },
        bracket_percent: 10,
      });
      const carried = (2 * 1.75) / 1.5 ** 2;
      return [knownMiss(LINE_OF_STRESS, exact.bracket('Pressure (kPa)', [carried, Infinity], bounds, asked))];
    },
  },
];
