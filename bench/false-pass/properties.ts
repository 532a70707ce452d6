import { isDeepStrictEqual } from 'node:util';
import { type Axle, shippedVehicle } from '../../model/bridge/vehicle.js';
import type { ResultRow } from '../../model/tables/results.js';
import { assessmentsOf } from '../../model/verdict.js';
import { defectOf, type Fields, type Sample } from './population.js';
import { jobsIn, resultsOf } from './rate.js';

/** Gives a line for each way in which it does not hold. `moving` is the sample's own result. */
type Property = (sample: Sample, moving: ResultRow) => Promise<string[]>;

/** Positions are 1/200 of a span apart, and a load between two of them may be this much worse. */
const BETWEEN_POSITIONS = 0.002;

/** The estimate without dilation is not unique, and varies by about this share between like loadings. */
const SLIDING_SCATTER = 0.02;

/** That a basis may state. */
const GREATEST_MARGIN = 10;

/** The number of voussoirs that is assumed must give an answer this close to that with four times as many. */
const VOUSSOIRS_PROMISE = 0.02;

const under = ({ portfolio, bridge }: Sample, loads: readonly Fields[], edits: Fields = {}): Promise<ResultRow[]> =>
  resultsOf(portfolio, { ...bridge, loads, ...edits });

/** The least and the greatest rating that a result allows. */
function rangeOf({ status, factor_lower, factor_upper, required_factor }: ResultRow): [number, number] {
  if (status === 'dead_load_unstable') return [0, 0];
  if (status === 'no_collapse') return [Infinity, Infinity];
  return [(factor_lower ?? 0) / (required_factor ?? 1), (factor_upper ?? Infinity) / (required_factor ?? 1)];
}

function noStronger(what: string, weaker: ResultRow, stronger: ResultRow, share = BETWEEN_POSITIONS): string[] {
  const [[lower], [, upper]] = [rangeOf(weaker), rangeOf(stronger)];
  return lower > upper * (1 + share) ? [`${what}: ${lower} is proven, against at most ${upper}`] : [];
}

/** Brackets differ from run to run, so only a level that the stronger is proven to fail, or has a doubt about, counts. */
function noHeavier(what: string, weaker: ResultRow, stronger: ResultRow): string[] {
  const [now, before] = [weaker, stronger].map((row) => row.passing_weight_t ?? 0);
  return stronger.analysis === 'ring' && now > before ? [`${what}: it passes ${now} t, against ${before} t`] : [];
}

const fixedAt = (load: Fields, x_m: number, name: string): Fields =>
  load.patch ? { ...load, name, patch: { ...load.patch, x_m } } : { ...load, name, x_m };

const movingIsWorst: Property = async (sample, moving) => {
  const { load, span, length, bridge, random } = sample;
  const beyond = 2 * span + 2 * Number(bridge.fill.cover_m) + 5;
  const at = moving.position_m ?? 0;
  const places = [
    ...[0, 1, 2, 3].map(() => random.between(-beyond, length + beyond)),
    ...[0, 1].map(() => random.between(-span, length + span / 2)),
    ...[0, 1].map(() => at + span * random.between(-0.03, 0.03)),
  ];
  const fixed = await under(
    sample,
    places.map((x, k) => fixedAt(load, x, `${k}`)),
  );
  return fixed.flatMap((row, k) => noStronger(`fixed at ${places[k]}`, moving, row));
};

/** Where some position falls short without dilation, the moving load does not pass, wherever its bounds are least. */
const slidingIsSought: Property = async (sample, moving) => {
  const { load, span, length, random } = sample;
  const places = Array.from(
    { length: 8 },
    (_, k) => -span / 2 + ((k + random.between(0, 1)) / 8) * (length + span / 2),
  );
  const fixed = await under(
    sample,
    places.map((x, k) => fixedAt(load, x, `${k}`)),
  );
  const required_margin =
    (1 + SLIDING_SCATTER) * Math.min(...fixed.map((row) => row.factor_sliding_estimate ?? Infinity));
  if (required_margin === 0 || required_margin > Math.min(moving.factor_lower ?? 0, GREATEST_MARGIN)) return [];
  const basis = withFactor(load.basis, { required_margin, condition_factor: 1, cross_checks: ['sliding'] });
  const [strict] = await under(sample, [{ ...load, basis }]);
  return strict.doubts ? [] : [`it passes a margin of ${required_margin}, which a fixed position does not`];
};

const weakeningNeverHelps: Property = async (sample, moving) => {
  const { bridge, load, span, random } = sample;
  const [first, ...others] = bridge.spans;
  const defects = [...(first.defects as Fields[]), defectOf(random, span, Number(first.ring_m))];
  const strength = random.oneOf('crushing_MPa', 'friction');
  const edits: Record<string, Fields> = {
    'a defect': { spans: [{ ...first, defects }, ...others] },
    [`less ${strength}`]: {
      masonry: { ...bridge.masonry, [strength]: Number(bridge.masonry[strength]) * random.between(0.6, 1) },
    },
    // Lower than any that the population states.
    'a lower condition factor': {
      loads: [{ ...load, basis: withFactor(load.basis, { condition_factor: random.between(0.3, 0.5) }) }],
    },
  };
  const faults: string[] = [];
  for (const [what, edit] of Object.entries(edits)) {
    const [weaker] = await under(sample, [load], edit);
    faults.push(...noStronger(what, weaker, moving), ...noHeavier(what, weaker, moving));
  }
  return faults;
};

const withFactor = (basis: unknown, factor: Fields): Fields => ({
  ...(typeof basis === 'string' ? { based_on: basis } : (basis as Fields)),
  ...factor,
});

/** Asking about a heavier level than any before can show that it passes; nothing else can raise the limit. */
const addedLoadNeverHelps: Property = async (sample, moving) => {
  const { between, oneOf } = sample.random;
  const truck = { name: 'truck', weight_t: between(3, 18), axles: [{ force_kN: between(10, 150) }] };
  const added = await under(sample, [
    oneOf<Fields>({ patch: { force_kN: between(10, 500), length_m: 1 } }, { vehicle: truck }),
  ]);
  const [before, after] = [[moving], [moving, ...added]].map((rows) => assessmentsOf(rows)[0].rating);
  const hasLevels = moving.passing_weight_t !== null || moving.limiting_weight_t !== null;
  return [
    before.rating_lower !== null &&
      (after.rating_lower ?? 0) > before.rating_lower &&
      'an added load raises the rating',
    before.verdict !== 'pass' && after.verdict === 'pass' && 'an added load gives a pass',
    hasLevels &&
      (after.passing_weight_t ?? 0) > (before.passing_weight_t ?? 0) &&
      'an added load raises the weight level',
  ].filter((line) => typeof line === 'string');
};

/** A library vehicle typed out, or axles as a vehicle that faces the other way and counts from another point. */
const twoWaysAgree: Property = async (sample, moving) => {
  const { axles, vehicle, patch, ...rest } = sample.load;
  if (patch) return [];
  const turned = (axles as Partial<Axle>[] | undefined)?.map((axle) => ({
    ...axle,
    offset_m: 1 - (axle.offset_m ?? 0),
  }));
  const written = turned
    ? { name: 'own', axles: turned.toReversed() }
    : { ...shippedVehicle(String(vehicle)), name: 'own' };
  const [other] = await under(sample, [{ ...rest, vehicle: written }]);
  return [other, moving].flatMap((a, k, both) => [
    ...noStronger('written another way', a, both[1 - k]),
    ...noHeavier('written another way', a, both[1 - k]),
  ]);
};

/** Some of a train's axles, applied whole, are never worse than the train. */
const relievingAxlesAreLeftOff: Property = async (sample, moving) => {
  const { axles, vehicle, ...rest } = sample.load;
  if (!sample.bridge.track) return [];
  const whole = axles
    ? { name: 'own', axles: axles as Axle[] }
    : { ...shippedVehicle(String(vehicle)), lane: undefined };
  const loads = [0, 1].map((k) => {
    const kept = whole.axles?.filter(() => sample.random.chance(0.6)) ?? [];
    return {
      ...rest,
      name: `${k}`,
      vehicle: { ...whole, axles: kept.length > 0 ? kept : whole.axles, applied_whole: true },
    };
  });
  return (await under(sample, loads)).flatMap((row) => noStronger('some axles alone', moving, row));
};

/** An onerous factor, given at any one level, reaches every weight level of the job whatever the others name. */
const noFactorIsDropped: Property = async ({ portfolio, bridge, load, random }) => {
  const [factor, value] = random.oneOf(
    ['required_margin', 3],
    ['fill_strength_share', 0.2],
    ['adverse_dead_factor', 1.7],
    ['impact_factor', 2.5],
  );
  const faults: string[] = [];
  for (const level of ['portfolio', 'bridge', 'scenario', 'load']) {
    const stating = (name: string, fields: Fields): Fields =>
      name === level ? { ...fields, basis: withFactor(fields.basis, { [factor]: value }) } : fields;
    const scenario = stating('scenario', random.oneOf({}, { basis: 'cs454' }, { basis: { based_on: 'aashto' } }));
    const file = {
      ...stating('bridge', bridge),
      loads: [stating('load', load)],
      analyses: ['arch_fill'],
      scenarios: { other: scenario },
    };
    const [, { job }] = await jobsIn(stating('portfolio', portfolio), file);
    const applied =
      job.analysis === 'arch_fill' ? job.input.levels.map(({ basis }) => Reflect.get(basis.factors, factor)) : [];
    if (!isDeepStrictEqual(new Set(applied), new Set([value])))
      faults.push(`${factor} ${value} of the ${level} became ${applied}`);
  }
  return faults;
};

/** Where it has not settled the result must say so. It is slow, so it is tried on one bridge in four. */
const assumedVoussoirsSuffice: Property = async (sample, moving) => {
  if (!sample.random.chance(0.25)) return [];
  const loads = [fixedAt(sample.load, moving.position_m ?? sample.span / 4, 'fixed')];
  const withCount = (voussoirs?: number): Fields => ({
    spans: sample.bridge.spans.map((span) => ({ ...span, voussoirs })),
  });
  const [assumed] = await under(sample, loads, withCount());
  if (assumed.status !== 'ok' || assumed.warnings?.includes('has not settled')) return [];
  const [finer] = await under(sample, loads, withCount(4 * (assumed.voussoirs ?? 0)));
  const what = `${assumed.voussoirs} voussoirs and four times as many`;
  return [
    ...noStronger(what, assumed, finer, VOUSSOIRS_PROMISE),
    ...noStronger(what, finer, assumed, VOUSSOIRS_PROMISE),
  ];
};

const properties = {
  movingIsWorst,
  weakeningNeverHelps,
  addedLoadNeverHelps,
  twoWaysAgree,
  relievingAxlesAreLeftOff,
  noFactorIsDropped,
  assumedVoussoirsSuffice,
  slidingIsSought,
};

/** The sample's own result, and each way in which a property fails for it. */
export async function checkSample(sample: Sample): Promise<{ moving: ResultRow; faults: string[] }> {
  const [moving] = await under(sample, [sample.load]);
  const faults: string[] = [];
  for (const [name, property] of Object.entries(properties))
    faults.push(...(await property(sample, moving)).map((fault) => `${name}: ${fault}`));
  return { moving, faults };
}
