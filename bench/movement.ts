// Follows the change of shape of invented bridges, and exits 1 unless nearly all that stand give a checked peak.
// Usage: npm run bench:movement -- peaks|passes|rivals [FIRST COUNT]
import { movementInput } from '../model/bridge/collapse-input.js';
import { shippedVehicle } from '../model/bridge/vehicle.js';
import { bridgeSchema } from '../model/bridge-file.js';
import { doubtsIn } from '../model/doubts.js';
import { MovementCheck } from '../solver/rating/movement.js';
import { MovementModel } from '../solver/rating/movement-model.js';
import { inventedBridge } from './invented-bridge.js';
import { tallied } from './tally.js';
import { solveBridge } from './validation/bridge.js';

const REQUIRED_SHARE = 0.98;

const HEAVIEST_AXLE = shippedVehicle('cs454-18t');

/** Under one strip, with no factors. */
function peakOf(seed: number): string {
  const { status, peak_kN, message } = solveBridge(inventedBridge(seed), 'movement').finding;
  if (message) console.log(`Bridge ${seed}: ${message}`);
  return status !== 'ok' ? 'no peak, with a reason' : peak_kN ? 'a checked peak' : 'falls before it is loaded';
}

/** By `arch_fill` under the 11.5 t axle of CS 454, with the moduli assumed. A movement was a doubt already, so none is given. */
function passOf(seed: number): string {
  const bridge = {
    ...inventedBridge(seed),
    imposed: undefined,
    loads: [{ vehicle: { ...HEAVIEST_AXLE, lighter: undefined } }],
  };
  const rate = (basis: object) => {
    const { verdict, doubts } = solveBridge({ ...bridge, basis }, 'arch_fill').finding;
    return verdict === 'pass'
      ? doubtsIn(doubts)
          .map(({ name }) => name)
          .join() || 'pass'
      : String(verdict);
  };
  const now = rate({ cross_checks: ['sliding', 'movement'] });
  if (now === 'pass') return 'passes';
  const before = bridge.fill.cohesion_kPa > 0 ? rate({ fill_cohesion_share: 0.5, cross_checks: ['sliding'] }) : now;
  if (now === 'movement') return 'undecided, by `movement` alone';
  return before === 'pass' ? 'passes only with half of its cohesion' : 'does not pass anyway';
}

/** The cross-check must not clear a factor that some loading, among many, is found not to reach. */
function rivalsOf(seed: number): string {
  const axles = [{ force_kN: 100 }, { force_kN: 60, offset_m: 1.3 }];
  const bridge = bridgeSchema.parse({
    id: 'case',
    ...inventedBridge(seed),
    loads: [{ axles }],
    analyses: ['movement'],
  });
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

const { name, share, tally } = tallied({ peaks: peakOf, passes: passOf, rivals: rivalsOf }, 200);
process.exitCode = (name === 'peaks' && share('a checked peak') < REQUIRED_SHARE) || tally.FAULT ? 1 : 0;
