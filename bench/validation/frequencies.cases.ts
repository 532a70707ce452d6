import { Equilibrium } from '../../solver/elastic/equilibrium.js';
import { FibreSection } from '../../solver/elastic/fibre-section.js';
import { Masses, STANDARD_GRAVITY } from '../../solver/elastic/masses.js';
import { naturalModes } from '../../solver/elastic/natural-modes.js';
import { ElasticProgram, noActions } from '../../solver/elastic/program.js';
import { tangentProgram } from '../../solver/elastic/tangent.js';
import { BlockRows } from '../../solver/mechanics/blocks.js';
import { NO_LOADS } from '../../solver/mechanics/body.js';
import { type Block, GROUND, type Joint } from '../../solver/mechanics/structure.js';
import type { Vec } from '../../solver/mesh/plane.js';
import { solveBridge } from './bridge.js';
import type { ValidationCase } from './catalogue.js';
import { type Check, compared, consistency, exact } from './check.js';
import { DISCRETISATION } from './tolerances.js';

/** The separate program's figures have four digits. */
const FOUR_DIGITS = 5e-4;

/** A solid section as deep as this has the radius of gyration of one 5.5 m square with walls of 1.5 m. */
const TOWER = { height: 40, depth: Math.hypot(5.5, 2.5), young: 3e6, poisson: 0.2, density: 1.9 };

/** The periods of the tower, built of so many courses and standing under its own weight. */
function towerPeriods(courses: number): number[] {
  const { height, depth, density } = TOWER;
  const at = (x: number, course: number): Vec => [x * depth, (course * height) / courses];
  const weight = density * STANDARD_GRAVITY * depth * height;
  const blocks = Array.from({ length: courses }, (_, k): Block => {
    const outline = [at(0, k), at(1, k), at(1, k + 1), at(0, k + 1)];
    return { part: 'tower', outline, centroid: at(0.5, k + 0.5), weight: weight / courses };
  });
  const program = new ElasticProgram();
  const rows = new BlockRows(program, blocks);
  const sections = blocks.map((_, k) => {
    const place = { behind: k, ahead: k > 0 ? k - 1 : GROUND, from: at(0, k), to: at(1, k) };
    const joint: Joint = { part: 'tower', kind: 'bed', friction: 0.6, crushing: Infinity, ...place };
    return new FibreSection(program, rows, joint, blocks.slice(Math.max(0, k - 1), k + 1), TOWER, weight);
  });
  const equilibrium = new Equilibrium(program, weight);
  const gravity = noActions(program);
  rows.addLoads(gravity.forces, { ...NO_LOADS, acceleration: [0, -1] });
  const state = equilibrium.load(equilibrium.unloaded, gravity, 1, 'dead');
  if (typeof state === 'string') return [];
  const modes = naturalModes(tangentProgram(program, state, sections, []), new Masses(program, rows, blocks), 3);
  return modes.map(({ frequency }) => 1 / frequency);
}

/** The period of a Timoshenko cantilever whose b = ω L² √(ρ A / E I) lies between two values. */
function timoshenkoPeriod(low: number, high: number): number {
  const { height, depth, young, poisson, density } = TOWER;
  const r2 = (depth / height) ** 2 / 12;
  const s2 = (r2 * 2 * (1 + poisson)) / (5 / 6);
  const determinant = (b: number): number => {
    const root = Math.sqrt((r2 - s2) ** 2 + 4 / b ** 2);
    const [alpha, beta] = [-1, 1].map((sign) => b * Math.sqrt((root + sign * (r2 + s2)) / 2));
    const mixed = (b * (r2 + s2)) / Math.sqrt(1 - b * b * r2 * s2);
    return (
      2 + ((b * (r2 - s2)) ** 2 + 2) * Math.cosh(alpha) * Math.cos(beta) - mixed * Math.sinh(alpha) * Math.sin(beta)
    );
  };
  const middle = (low + high) / 2;
  if (high - low < 1e-9) return (2 * Math.PI * height * Math.sqrt(density / (young * r2))) / middle;
  return determinant(low) * determinant(middle) > 0 ? timoshenkoPeriod(middle, high) : timoshenkoPeriod(low, middle);
}

function tower(): Check[] {
  const { height, young, density } = TOWER;
  const [first, second, axial] = towerPeriods(40);
  return [
    exact.near('First period of bending (s)', timoshenkoPeriod(1, 10), first, DISCRETISATION),
    exact.near('Second period of bending (s)', timoshenkoPeriod(10, 30), second, DISCRETISATION),
    exact.near('First axial period (s)', 4 * height * Math.sqrt(density / young), axial, DISCRETISATION),
    compared('First period, with no shear or rotary inertia (s)', 1.305, first),
  ];
}

const arch = {
  width_m: 1,
  spans: [{ span_m: 8, rise_m: 2, ring_m: 0.45, voussoirs: 40 }],
  masonry: { unit_weight_kN_m3: 2 * STANDARD_GRAVITY, young_MPa: 5000 },
};

function bareArch(): Check[] {
  const { finding, fields } = solveBridge(arch, 'frequencies');
  return [
    consistency.within('Deepest crack under its own weight', [0, 0], finding.max_crack_ratio),
    ...[18.01, 30.78, 49].map((expected, k) =>
      consistency.near(`Mode ${k + 1} (Hz)`, expected, fields.vibration_modes?.[k].frequency_Hz, FOUR_DIGITS),
    ),
  ];
}

function reach(): Check[] {
  const fill = { cover_m: 0.6, unit_weight_kN_m3: 18, friction_deg: 30, young_MPa: 100 };
  const [usual, far] = [undefined, 40].map(
    (reach_m) => solveBridge({ ...arch, fill: { ...fill, reach_m } }, 'frequencies').fields.vibration_modes,
  );
  return [0, 1, 2].map((k) =>
    consistency.near(`Mode ${k + 1} (Hz)`, far?.[k].frequency_Hz ?? NaN, usual?.[k].frequency_Hz, DISCRETISATION),
  );
}

export const cases: ValidationCase[] = [
  {
    name: 'Periods of a tower of 40 courses',
    source: "Closed forms: Timoshenko's cantilever, and a bar",
    note:
      'It is 40 m high and 6.04 m deep, with E = 3,000 MPa, ν = 0.2 and 1,900 kg/m³. ' +
      'Shear and rotary inertia lengthen the period of so stocky a beam.',
    quick: true,
    run: tower,
  },
  {
    name: 'Frequencies of a bare arch',
    source: 'A separate program of ours',
    note: 'Span 8 m, rise 2 m, ring 0.45 m and 40 voussoirs, with E = 5,000 MPa, ν = 0.2 and 2,000 kg/m³.',
    quick: true,
    run: bareArch,
  },
  {
    name: 'Frequencies of that arch under fill',
    source: 'The same with `reach_m: 40`',
    note: 'The cover is 0.6 m, and the fill has E = 100 MPa. Ours is with the default reach.',
    quick: false,
    run: reach,
  },
];
