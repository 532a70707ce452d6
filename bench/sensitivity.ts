// Compares each sensitivity with whole ratings of the bridge, solved afresh with that input 5 % less and 5 % more.
import { edited, type RatingInput, studyInput } from '../model/bridge/study-input.js';
import { bridgeSchema } from '../model/bridge-file.js';
import { sensitivity } from '../solver/analyses/sensitivity.js';
import { capacityOf } from '../solver/rating/capacity.js';
import { bracketOf, bridgeOf } from '../solver/rating/rated-bridge.js';

const STEP = 0.05;
const BRACKET_PERCENT = 0.2;
const TOLERANCE = 0.05;

/** An input that matters less than this is compared as if it mattered this much. */
const SLIGHT = 0.1;

const span = { span_m: 8, rise_m: 2, ring_m: 0.45, voussoirs: 24 };
const fill = { cover_m: 0.5, unit_weight_kN_m3: 18, friction_deg: 30 };
const patch = { force_kN: 100, length_m: 0.3, x_m: 2 };
const plain = {
  id: 'plain',
  width_m: 3,
  spans: [span],
  masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5 },
  fill,
  loads: [{ patch }],
};

const bridges = {
  'ring, moving vehicle': { ...plain, analyses: ['ring'], loads: [{ vehicle: 'cs454-26t' }] },
  'ring, two spans': { ...plain, analyses: ['ring'], spans: [span, span], piers: [{ height_m: 4, thickness_m: 1.5 }] },
  'arch_fill, granular': plain,
  'arch_fill, moving': { ...plain, loads: [{ patch: { ...patch, x_m: undefined } }] },
  'arch_fill, cohesive': { ...plain, spans: [{ ...span, rise_m: 3 }], fill: { ...fill, cohesion_kPa: 10 } },
};

function factorOf(input: RatingInput | undefined): number {
  if (!input) return Number.NaN;
  const tight = input.of === 'ring' ? input : { ...input, bracket_percent: BRACKET_PERCENT };
  const { lower = Number.NaN, upper = Number.NaN } = capacityOf(
    bridgeOf(tight),
    tight.levels[0],
    bracketOf(tight),
  ).collapse;
  return (lower + upper) / 2;
}

const chosen = Object.entries(bridges).filter(([name]) => name.includes(process.argv[2] ?? ''));
console.log('| Bridge | Input | Method | Elasticity | By re-solving | Difference |\n|---|---|---|--:|--:|--:|');
for (const [name, file] of chosen) {
  const bridge = bridgeSchema.parse(file);
  const study = studyInput(bridge, bridge.loads[0]);
  const factor = factorOf(study);
  for (const { input, method, elasticity } of sensitivity(study).fields.sensitivities ?? []) {
    const [down, up] = [1 - STEP, 1 + STEP].map((k) =>
      factorOf(edited(study, input ?? '', (value) => value && k * value)),
    );
    const [ours, expected] = [elasticity ?? Number.NaN, (up - down) / (2 * STEP * factor)];
    const error = Math.abs(ours - expected) / Math.max(Math.abs(expected), SLIGHT);
    console.log(
      `| ${name} | ${input} | ${method} | ${ours.toFixed(3)} | ${expected.toFixed(3)} | ${(100 * error).toFixed(1)} % |`,
    );
    if (!(error <= TOLERANCE)) process.exitCode = 1;
  }
}
