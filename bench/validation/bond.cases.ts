import { bondCompliance, cellStiffness } from '../../solver/elastic/bond-moduli.js';
import { planeStress } from '../../solver/elastic/program.js';
import type { ValidationCase } from './catalogue.js';
import { type Check, consistency, exact } from './check.js';
import { grid, rectangle, solveMeshed } from './grid.js';
import { DISCRETISATION } from './tolerances.js';

const FIVE_DIGITS = 1e-4;

const BRACKET_PERCENT = 0.1;

/** In millimetres and MPa. */
const COURSES = { length: 260, height: 65, normal: 264, shear: 88 };

function moduliChecks(): Check[] {
  const [rigid, stiff] = [undefined, { young: 1e9, poisson: 0.2 }].map((units) => bondCompliance(COURSES, units));
  const [brick, mortar] = [planeStress({ young: 11_000, poisson: 0.2 }), planeStress({ young: 2200, poisson: 0.25 })];
  const stack = cellStiffness({
    length: 220,
    height: 65,
    joint: 10,
    compliances: { unit: brick, head: brick, bed: mortar },
  });
  return [
    ...Object.entries({ 'Across the courses': 17_160, 'Along them': 91_520, 'In shear': 5383.5 }).flatMap(
      ([name, modulus], k) => [
        exact.near(`${name}, rigid units (MPa)`, modulus, 1 / rigid[k][k], FIVE_DIGITS),
        consistency.near(`${name}, meshed cell with stiff units (MPa)`, modulus, 1 / stiff[k][k], DISCRETISATION),
      ],
    ),
    exact.near('Stack of brick and mortar, meshed cell (MPa)', 7173, stack[0][0], FIVE_DIGITS),
  ];
}

/**
 * A weightless panel under 100 kPa, in a strut at θ from the vertical: σy = -p, τ = p tan θ and σx = -p tan² θ. With σx
 * held at its limit, the shear grows until the bond gives way.
 */
function strutCheck(aspect: number, degrees: number): Check {
  const tangent = Math.tan((degrees * Math.PI) / 180);
  const bond = { unit_length_m: aspect, unit_height_m: 1, friction: 1, crushing_MPa: 5 };
  const { finding } = solveMeshed(grid({ cells: [2, 2], element: 3, place: rectangle(1, 1) }), {
    materials: [{ group: 'all', kind: 'bonded', unit_weight_kN_m3: 0, ...bond }],
    supports: [{ group: 'bottom' }],
    dead: [
      { group: 'top', pressure_kPa: 100 },
      ...['left', 'right'].map((group) => ({ group, pressure_kPa: 100 * tangent ** 2 })),
    ],
    loads: [
      {
        name: 'shear',
        actions: Object.entries({ top: -100, left: 100, right: 100 }).map(([group, shear_kPa]) => ({
          group,
          shear_kPa,
        })),
      },
    ],
    analyses: ['collapse'],
    accuracy: { bracket_percent: BRACKET_PERCENT },
  });
  return exact.bracket(
    `tan θ of the flattest strut, l / h = ${aspect}`,
    tangent,
    [finding.factor_lower, finding.factor_upper],
    BRACKET_PERCENT,
  );
}

export const cases: ValidationCase[] = [
  { name: 'Moduli of running bond', source: 'Closed forms; Lourenço and Milani', quick: true, run: moduliChecks },
  {
    name: 'Struts in a bonded panel',
    source: 'Auciello and Ercolano',
    quick: true,
    run: () => [strutCheck(2, 45), strutCheck(1, (180 * Math.atan(0.5)) / Math.PI)],
  },
];
