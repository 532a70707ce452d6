import { bridgeSchema } from '../../model/bridge-file.js';
import { type Collapse, findCollapse } from '../../solver/limit/collapse.js';
import { bridgeProblem } from '../bridge-problem.js';
import type { ValidationCase } from './catalogue.js';
import { type Check, consistency, exact } from './check.js';
import { exactNc, footing } from './footing.js';
import { LEAST_THICKNESS } from './semicircle.js';

const FOOTING_BRACKET_PERCENT = 2;
/** The separate program's figure has four digits, and our voussoirs have straight sides. */
const VOUSSOIR_TOLERANCE = 0.001;

function prandtl(degrees: number): Check {
  const angle = (degrees * Math.PI) / 180;
  const { lower, upper } = findCollapse(footing(angle, FOOTING_BRACKET_PERCENT / 100));
  return exact.bracket(`Nc at ${degrees}°`, exactNc(angle), [lower, upper], FOOTING_BRACKET_PERCENT);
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
  // Ten halvings reach this bracket only if every one of them is decided.
  const [halvings, bracketPercent] = [10, 0.01];
  let [falls, stands] = [0.1, 0.12];
  for (let round = 0; round < halvings; round++) {
    const ring = (falls + stands) / 2;
    const { status } = semicircle(ring, 360);
    if (status === 'ok') stands = ring;
    else if (status === 'dead_load_unstable') falls = ring;
  }
  return [exact.bracket('t/R', LEAST_THICKNESS, [falls, stands], bracketPercent)];
}

export const cases: ValidationCase[] = [
  {
    name: 'Strip footing on weightless soil',
    source: 'Prandtl',
    quick: true,
    run: () => [0, 30].map(prandtl),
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
    source: 'A separate program of ours, 180 blocks',
    note: 'Mean radius 1 m, ring 0.14 m, width 0.01 m, 20 kN/m³.',
    quick: true,
    run: () => [consistency.near('Collapse load, N', 8.345, semicircle(0.14, 180).lower, VOUSSOIR_TOLERANCE)],
  },
];
