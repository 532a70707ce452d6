// Solves invented barrels in three dimensions. It exits 1 unless nearly all give a checked answer, or if a rule fails.
// Usage: npm run bench:barrel -- answers|edges|positions|mesh [FIRST COUNT]
import { barrelInput } from '../model/bridge/collapse-input.js';
import { bridgeSchema } from '../model/bridge-file.js';
import { assuredRatio, barrelEstimate } from '../solver/rating/barrel.js';
import { inventedBridge } from './invented-bridge.js';
import { seeded } from './seeded.js';
import { tallied } from './tally.js';

const REQUIRED_SHARE = 0.97;

/** What a finer mesh, or a position that was not tried, may take off. */
const TOLERANCE = 0.05;

/** One in five carries a railway. One in five has a crack, unless `mostSkew` is slight. */
function inventedBarrel(seed: number, mostSkew: number) {
  const { spans, imposed, ...bridge } = inventedBridge(seed);
  const between = seeded(seed + 1e6);
  const isRail = between(0, 1) < 0.2;
  const bridge_width_m = between(isRail ? 4 : 3, 12);
  const span = {
    coursing: between(0, 1) < 0.5 ? 'parallel' : 'helicoidal',
    ...{ unit_length_m: between(0.11, 0.33), unit_height_m: 0.075 },
    cracks_z_m: mostSkew > 15 && between(0, 1) < 0.2 ? [bridge_width_m * between(0.05, 0.5)] : [],
  };
  return {
    ...{ ...bridge, id: 'case', bridge_width_m, skew_deg: mostSkew * between(-1, 1) },
    spans: spans.map((one) => ({ ...one, ...span })),
    loads: [{ vehicle: isRail ? 'en1991-lm71' : 'cs454-normal' }],
  };
}

function inputOf(file: object) {
  const bridge = bridgeSchema.parse({ ...file, analyses: ['barrel'] });
  return barrelInput(bridge, bridge.loads[0]);
}

function estimateOf(file: object) {
  const { fabric, barrel, levels } = inputOf(file);
  return barrelEstimate(fabric, barrel, levels[0]);
}

function describe(file: ReturnType<typeof inventedBarrel>, ...ratios: (number | undefined)[]): string {
  const [{ span_m, coursing, cracks_z_m }] = file.spans;
  const sizes = `span ${span_m.toFixed(1)}, width ${file.bridge_width_m.toFixed(1)}, skew ${file.skew_deg.toFixed(0)}`;
  return `${sizes}, ${coursing}, ${cracks_z_m.length} cracks, ${file.loads[0].vehicle}: ${ratios.map((ratio) => ratio?.toFixed(3)).join(', ')}`;
}

function answerOf(seed: number): string {
  const file = inventedBarrel(seed, 50);
  const { ratio, reason = '' } = estimateOf(file);
  console.log(describe(file, ratio), reason);
  return ratio === undefined ? 'a reason' : 'a checked answer';
}

/** Wherever the cross-check would be skipped for a wide margin, the barrel must keep the share that this assumes. */
function edgeOf(seed: number): string {
  const file = inventedBarrel(seed, seed % 2 === 0 ? 0 : 15);
  const { fabric, barrel, levels } = inputOf(file);
  const assured = assuredRatio(fabric, barrel, levels[0]);
  if (assured === undefined) return 'never skipped';
  const { ratio } = estimateOf(file);
  console.log(describe(file, ratio));
  return ratio === undefined ? 'a reason' : ratio < assured ? 'FAULT' : 'holds';
}

/** One axle, as it moves and where it is held at each tenth of the span. */
function positionsOf(seed: number): string {
  const { spans, ...barrel } = inventedBarrel(seed, 40);
  const file = { ...barrel, spans: spans.slice(0, 1), piers: [] };
  const factorAt = (x_m?: number): number => {
    const { governing } = estimateOf({ ...file, loads: [{ axles: [{ force_kN: 100 }], x_m }] });
    return governing?.collapse.factor ?? Infinity;
  };
  const moving = factorAt();
  if (moving === 0 || moving === Infinity) return 'has no collapse load';
  const held = Math.min(...[1, 2, 3, 4, 5].map((tenths) => factorAt((tenths * spans[0].span_m) / 10)));
  console.log(describe(file, held / moving));
  return held < (1 - TOLERANCE) * moving ? 'FAULT' : 'holds';
}

function meshOf(seed: number): string {
  const file = inventedBarrel(seed, 50);
  const [usual, finer] = [1, 2].map((refinement) => estimateOf({ ...file, barrel: { refinement } }).ratio);
  console.log(describe(file, usual, finer));
  if (usual === undefined || finer === undefined) return 'a reason';
  return Math.abs(finer - usual) <= TOLERANCE * usual ? 'within 5 %' : 'moves by more';
}

const { name, share, tally } = tallied({ answers: answerOf, edges: edgeOf, positions: positionsOf, mesh: meshOf }, 100);
process.exitCode = (name === 'answers' && share('a checked answer') < REQUIRED_SHARE) || tally.FAULT ? 1 : 0;
