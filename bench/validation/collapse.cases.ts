import { bridgeSchema } from '../../model/bridge.js';
import { type Collapse, findCollapse } from '../../solver/limit/collapse.js';
import { bridgeProblem } from '../bridge-problem.js';
import { type Case, type Check, inside, near, within } from './case.js';
import { exactNc, footing } from './footing.js';

function prandtl(degrees: number): Check[] {
  const angle = (degrees * Math.PI) / 180;
  const { lower = 0, upper = Infinity } = findCollapse(footing(angle, 0.02));
  return [
    inside(`Nc at ${degrees}°`, exactNc(angle), [lower, upper]),
    within(`Bracket at ${degrees}°, %`, [0, 2], (100 * (upper - lower)) / (upper + lower)),
  ];
}

/** A bare semicircle of unit mean radius, a centimetre wide, under 1 N at its crown. */
function semicircle(ring_m: number, voussoirs: number): Collapse {
  const bridge = bridgeSchema.parse({
    id: 'semicircle',
    width_m: 0.01,
    spans: [{ shape: 'semicircular', span_m: 2 - ring_m, ring_m, voussoirs }],
    masonry: { unit_weight_kN_m3: 20, friction: 1 },
    loads: [{ patch: { force_kN: 0.001, length_m: 0, x_m: 1 - ring_m / 2 } }],
  });
  return findCollapse(bridgeProblem(bridge, bridge.loads[0], 'ring'));
}

/** The thickest ring that is proven to fall, and the thinnest that is proven to stand. */
function leastThickness(): Check[] {
  let [falls, stands] = [0.1, 0.12];
  for (let round = 0; round < 10; round++) {
    const ring = (falls + stands) / 2;
    const { status } = semicircle(ring, 360);
    if (status === 'ok') stands = ring;
    else if (status === 'dead_load_unstable') falls = ring;
  }
  return [inside('t/R', 0.107478, [falls, stands]), within('Width of that range', [0, 1e-4], stands - falls)];
}

export const cases: Case[] = [
  {
    name: 'Strip footing on weightless soil',
    source: 'Prandtl',
    quick: true,
    run: () => [...prandtl(0), ...prandtl(30)],
  },
  {
    name: 'Least thickness of a semicircle',
    source: 'Closed form, radial joints',
    note: '360 voussoirs, by bisection on the dead-load test.',
    quick: true,
    run: leastThickness,
  },
  {
    name: 'Crown-loaded semicircle of voussoirs',
    source: 'Virtual work, 180 blocks',
    note: 'Mean radius 1 m, ring 0.14 m, width 0.01 m, 20 kN/m³.',
    quick: true,
    run: () => [near('Collapse load, N', 8.345, semicircle(0.14, 180).lower, 0.001)],
  },
];
