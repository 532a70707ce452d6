// Follows the change of shape of invented bridges, and exits 1 unless nearly all that stand give a checked peak.
// Usage: npm run bench:movement -- peaks|passes|rivals [FIRST COUNT]
import { movementInput } from '../model/bridge/collapse-input.js';
import { shippedVehicle } from '../model/bridge/vehicle.js';
import { bridgeSchema } from '../model/bridge-file.js';
import { doubtsIn } from '../model/doubts.js';
import { MovementCheck } from '../solver/rating/movement.js';
import { MovementModel } from '../solver/rating/movement-model.js';
import { seeded } from './seeded.js';
import { solveBridge } from './validation/bridge.js';

const REQUIRED_SHARE = 0.98;

const NORMAL = shippedVehicle('cs454-normal');

/** One in six is a viaduct, one in six has separated rings, and one in eight has a support that has moved. */
function randomBridge(seed: number) {
  const between = seeded(seed);
  const chance = (share: number): boolean => between(0, 1) < share;
  const span_m = 2 * 10 ** between(0, 1);
  const shape = ['segmental', 'segmental', 'semicircular', 'parabolic', 'elliptical'][Math.floor(between(0, 5))];
  const rise_m = span_m * (shape === 'semicircular' ? 0.5 : between(0.12, 0.42));
  const ring_m = between(0.14, 0.24) * Math.sqrt(span_m);
  const rings = chance(1 / 6) && { rings: Math.floor(between(2, 4)), separated: true };
  const span = { shape, span_m, rise_m, ring_m, voussoirs: Math.round(between(20, 40)), ...rings };
  const spans = chance(1 / 6) ? Math.floor(between(2, 4)) : 1;
  const pier = {
    height_m: span_m * between(0.2, 0.8),
    thickness_m: 2 * ring_m + span_m * between(0.02, 0.12),
    courses: 4,
  };
  const moved = { support: 'right abutment', spread_mm: span_m * between(0, 5), settlement_mm: span_m * between(0, 5) };
  return {
    bridge_width_m: 7,
    spans: Array(spans).fill(span),
    piers: spans > 1 ? [pier] : [],
    abutments: chance(0.1) ? [{ height_m: 0.3 * span_m, thickness_m: 0.4 * span_m, courses: 4 }] : [],
    backing_m: shape === 'elliptical' || chance(0.25) ? rise_m * between(0.3, 0.6) : 0,
    masonry: { unit_weight_kN_m3: between(18, 24), crushing_MPa: between(3, 15), friction: between(0.5, 0.8) },
    fill: {
      cover_m: between(0.2, 1.5),
      unit_weight_kN_m3: between(16, 20),
      friction_deg: between(25, 40),
      cohesion_kPa: chance(0.5) ? 0 : between(0, 15),
    },
    ...(chance(1 / 8) && { imposed: { movements: [moved] } }),
    loads: [{ patch: { force_kN: 100, length_m: 0.3, x_m: span_m * between(0.15, 0.85) } }],
  };
}

/** Under one strip, with no factors. */
function peakOf(seed: number): string {
  const { status, peak_kN, message } = solveBridge(randomBridge(seed), 'movement').finding;
  if (message) console.log(`Bridge ${seed}: ${message}`);
  return status !== 'ok' ? 'no peak, with a reason' : peak_kN ? 'a checked peak' : 'falls before it is loaded';
}

/** By `arch_fill` under CS 454 traffic, with the moduli assumed. A movement was a doubt already, so none is given. */
function passOf(seed: number): string {
  const bridge = { ...randomBridge(seed), imposed: undefined, loads: [{ vehicle: { ...NORMAL, lighter: undefined } }] };
  const rate = (basis: object) => {
    const { verdict, doubts } = solveBridge({ ...bridge, basis }, 'arch_fill').finding;
    return verdict === 'pass'
      ? doubtsIn(doubts)
          .map(({ name }) => name)
          .join() || 'pass'
      : String(verdict);
  };
  const now = rate({});
  if (now === 'pass') return 'passes';
  const before = bridge.fill.cohesion_kPa > 0 ? rate({ fill_cohesion_share: 0.5, cross_checks: ['sliding'] }) : now;
  if (now === 'movement') return 'undecided, by `movement` alone';
  return before === 'pass' ? 'passes only with half of its cohesion' : 'does not pass anyway';
}

/** The cross-check must not clear a factor that some loading, among many, is found not to reach. */
function rivalsOf(seed: number): string {
  const axles = [{ force_kN: 100 }, { force_kN: 60, offset_m: 1.3 }];
  const bridge = bridgeSchema.parse({ id: 'case', ...randomBridge(seed), loads: [{ axles }], analyses: ['movement'] });
  const input = movementInput(bridge, bridge.loads[0]);
  const model = new MovementModel(input, input.levels[0]);
  const { collapse, deadLoad, factors } = model.limit;
  const found = new MovementCheck(model).findWeakest()?.factor;
  if (!found) return 'has no peak';
  const paths = collapse.problem.crossings.flatMap((crossing) =>
    crossing.positions
      .filter((_, k) => k % 8 === 3)
      .map(
        (position) =>
          model.follow({ crossing, position, deadLoad, factors }, 0.5 * found, ({ factor }) => factor >= found).path,
      ),
  );
  const least = Math.min(found, ...paths.flatMap((path) => (path?.hasPeak ? path.peak.factor : [])));
  if (!new MovementCheck(model).suffices(1.02 * least)) return 'holds';
  console.log(`Bridge ${seed}: it clears ${1.02 * least}, though a loading peaks at ${least}.`);
  return 'FAULT';
}

const [name = 'peaks', first = 1, count = 200] = process.argv.slice(2);
const outcomeOf = { peaks: peakOf, passes: passOf, rivals: rivalsOf }[name];
if (!outcomeOf) throw new Error('Choose peaks, passes or rivals.');
const tally: Record<string, number> = {};
for (let seed = Number(first); seed < Number(first) + Number(count); seed++) {
  const start = process.cpuUsage();
  const outcome = outcomeOf(seed);
  console.error(`${seed}: ${outcome}, ${(process.cpuUsage(start).user / 1e6).toFixed(1)} s`);
  tally[outcome] = (tally[outcome] ?? 0) + 1;
}
console.table(tally);
const isShort = name === 'peaks' && (tally['a checked peak'] ?? 0) < REQUIRED_SHARE * Number(count);
process.exitCode = isShort || tally.FAULT ? 1 : 0;
