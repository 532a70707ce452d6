import { expect, test, vi } from 'vitest';
import { assess } from '../../../solver/rating/assessment.js';
import { MovementCheck } from '../../../solver/rating/movement.js';
import { SlidingCheck } from '../../../solver/rating/sliding.js';
import { convergedCapacity } from '../../../solver/rating/voussoirs.js';
import { rateLevels } from '../../../solver/rating/weight-levels.js';

// The capacities are given, so that only the verdicts and the choice of level are under test.
vi.mock('../../../solver/rating/bond.js', () => ({ bondFindings: () => ({}) }));
vi.mock('../../../solver/rating/voussoirs.js', () => ({ convergedCapacity: vi.fn() }));
vi.mock('../../../solver/rating/sliding.js', () => ({
  SlidingCheck: class {
    constructor({ estimate }) {
      this.estimate = estimate;
    }
    suffices(required) {
      return (this.estimate ?? Infinity) >= required;
    }
  },
}));
vi.mock('../../../solver/bridge/moving-bridge.js', () => ({ whyUnloaded: () => 'It falls.' }));
vi.mock('../../../solver/rating/movement-model.js', () => ({
  MovementModel: class {
    constructor(input) {
      Object.assign(this, input, { limit: { collapse: { status: 'dead_load_unstable' } } });
    }
  },
}));
vi.mock('../../../solver/rating/movement.js', () => ({
  MovementCheck: class {
    static made = 0;
    constructor(model) {
      this.constructor.made++;
      Object.assign(this, { model, weakest: model.peak && { factor: model.peak, path: { hasPeak: !model.stalls } } });
    }
    suffices(required) {
      return this.model.peak >= required && !this.model.tooMany;
    }
  },
}));
vi.mock('../../../solver/limit/collapse.js', () => ({}));
vi.mock('../../../solver/bridge/crossings.js', () => ({}));
vi.mock('../../../solver/limit/fields.js', () => ({ collapseFields: () => ({}) }));
vi.mock('../../../solver/bridge/drawing.js', () => ({ drawingFields: () => ({}) }));
vi.mock('../../../solver/rating/working.js', () => ({ workingFields: () => ({}) }));
vi.mock('../../../solver/bridge/factored.js', () => ({ factorRows: () => [] }));
vi.mock('../../../solver/rating/warnings.js', () => ({ backingWarnings: () => [], loadWarnings: () => [] }));
vi.mock('../../../model/bridge/cautions.js', () => ({ fabricCautions: () => [] }));

/** A level with one axle of 10 kN for each tonne. It needs a factor of 2. */
const level = (weight_t, { axle, factors, lane, cross_checks = ['sliding'] } = {}) => ({
  weight_t,
  traffic: { sets: [{ name: `${weight_t} t`, axles: [{ force_kN: 10 * (weight_t ?? 1), ...axle }] }], lane },
  basis: { factors: { required_margin: 1.5, condition_factor: 0.75, ...factors }, cross_checks },
});

const ok = (lower, upper = lower) => ({ status: 'ok', lower, upper });

/** The solver gives these capacities in turn. */
function inputOf(levels, capacities, accepted = []) {
  convergedCapacity.mockReset();
  for (const { estimate, finerShare, moving, forces = [1], ...bounds } of capacities) {
    const crossings = [{ positions: [0], loadsAt: () => ({ forces, strips: [] }), widthAt: () => 1 }];
    const collapse = { ...bounds, modes: [], problem: { crossings } };
    convergedCapacity.mockReturnValueOnce({ collapse, estimate, finerShare, input: moving, deadLoad: {} });
  }
  return { levels, accepted };
}

const namesOf = ({ doubts }) => doubts.map(({ name }) => name);

test.each([
  [ok(2), [], 'pass', []],
  [ok(1.9, 2.1), [], 'undecided', []],
  [{ ...ok(1.9), estimate: 1, finerShare: 0.5 }, [], 'fail', []],
  [{ status: 'dead_load_unstable' }, [], 'fail', []],
  [{ ...ok(3), estimate: 2 }, [], 'pass', []],
  [{ ...ok(3), estimate: 1.9 }, [], 'undecided', ['sliding']],
  [{ ...ok(3), estimate: 'unsettled' }, [], 'undecided', ['sliding']],
  [{ ...ok(3), estimate: 1.9 }, ['sliding'], 'pass', []],
  [{ ...ok(4), finerShare: 0.5 }, [], 'pass', []],
  [{ ...ok(3.9), finerShare: 0.5 }, [], 'undecided', ['voussoirs']],
  [{ ...ok(3.9), finerShare: 0.5, estimate: 1 }, ['voussoirs'], 'undecided', ['sliding']],
  [{ status: 'no_collapse' }, ['sliding'], 'undecided', ['crushing']],
  [{ status: 'no_collapse' }, ['crushing'], 'pass', []],
  [{ status: 'no_collapse', forces: [] }, ['crushing'], 'undecided', []],
])('%j, accepting %j, is %s with the doubts %j', (capacity, accepted, verdict, doubts) => {
  const [rating] = rateLevels(inputOf([level(40)], [capacity], accepted));
  expect([rating.verdict, namesOf(rating)]).toEqual([verdict, doubts]);
});

test('sliding is no doubt if the basis does not check it', () => {
  const [rating] = rateLevels(inputOf([level(40, { cross_checks: [] })], [{ ...ok(3), estimate: 1 }]));
  expect(rating).toMatchObject({ verdict: 'pass', withoutDilation: 1 });
});

test('sliding is not looked into further where that cannot change the verdict', () => {
  const suffices = vi.spyOn(SlidingCheck.prototype, 'suffices');
  rateLevels(inputOf([level(40)], [ok(1)]));
  rateLevels(inputOf([level(40)], [ok(3)], ['sliding']));
  expect(suffices).not.toHaveBeenCalled();
});

test.each([
  [1.9, 'the factor is estimated at 1.90, against 2.00 required. '],
  [2, 'against 2.00 required, with too many other loadings near that to try them all. '],
  ['unsettled', 'the estimate does not settle. '],
])('the doubt about an estimate of %s says that %s', (estimate, words) => {
  vi.spyOn(SlidingCheck.prototype, 'suffices').mockReturnValueOnce(false);
  const [{ doubts }] = rateLevels(inputOf([level(40)], [{ ...ok(3), estimate }]));
  expect(doubts[0].message).toContain(words);
});

const checked = { cross_checks: ['movement'] };

test.each([
  [{ peak: 1.9 }, /estimated at 1.90, against 2.00 required. Look into it/, 1.9],
  [{ peak: 1.9, assumedYoung: 2000 }, /required. The masonry's young_MPa is assumed to be 2000/, 1.9],
  [{ peak: 1.9, stalls: true }, /only to a factor of 1.90/, undefined],
  [{ peak: 2, tooMany: true }, /^Too many loadings/, undefined],
  [{}, /^It falls. Look/, undefined],
])('with its change of shape, %j is a doubt', (moving, message, peak) => {
  const { finding } = assess(inputOf([level(40, checked)], [{ ...ok(3), moving }]), () => []);
  expect(finding.doubts.replace('movement: ', '')).toMatch(message);
  expect(finding).toMatchObject({ factor_movement_estimate: peak, assumed_young_MPa: moving.assumedYoung });
});

test('the change of shape is followed once for levels that are multiples, and only where it could hold back a pass', () => {
  MovementCheck.made = 0;
  rateLevels(inputOf([level(40, checked)], [ok(3)], ['movement']));
  const levels = [40, 20, 10, 5].map((weight) => level(weight, checked));
  const ratings = rateLevels(inputOf(levels, [{ ...ok(1.5), moving: { peak: 0.75, assumedYoung: 900 } }]));
  expect(ratings.map(({ verdict, moving }) => [verdict, moving])).toEqual([
    ['fail', {}],
    ['undecided', { peak: 1.5, assumedYoung: 900 }],
    ['pass', { assumedYoung: 900 }],
  ]);
  expect(MovementCheck.made).toBe(1);
});

test('a level that is a multiple of another scales its bounds and its estimate', () => {
  const levels = [40, 20, 10, 5].map((weight) => level(weight, { lane: { force_kN_m: weight } }));
  const ratings = rateLevels(inputOf(levels, [{ ...ok(1, 1.25), estimate: 0.75 }]));
  expect(ratings.map(({ lower, upper, withoutDilation, verdict }) => [lower, upper, withoutDilation, verdict])).toEqual(
    [
      [1, 1.25, 0.75, 'fail'],
      [2, 2.5, 1.5, 'undecided'],
      [4, 5, 3, 'pass'],
    ],
  );
});

test.each([
  ['its axle is shorter', { axle: { length_m: 0.15 } }],
  ['it has other factors', { factors: { live_factor: 2 } }],
  ['its lane load is no lighter', { lane: { force_kN_m: 9 } }],
])('a level is solved for itself if %s', (_, fields) => {
  const heavy = { axle: { length_m: 0.3 }, lane: { force_kN_m: 9 } };
  const levels = [level(40, heavy), level(20, { ...heavy, lane: { force_kN_m: 4.5 }, ...fields })];
  expect(rateLevels(inputOf(levels, [ok(1.5), ok(1.8)]))[1]).toMatchObject({ lower: 1.8, verdict: 'fail' });
});

test.each([
  [ok(2), 'pass', 40, undefined, 1],
  [ok(1), 'fail', 20, 40, 2],
  [ok(1.9, 2.1), 'undecided', 20, 40, 2],
  [ok(0.9, 1.1), 'fail', 10, 20, 3],
  [ok(0.4, 0.6), 'fail', undefined, 10, 3],
  [{ ...ok(2), estimate: 0.9 }, 'pass', 10, 20, 3],
  [{ status: 'not_converged', lower: 1 }, 'undecided', 20, 40, 2],
  [{ status: 'not_converged' }, 'undecided', undefined, 40, 1],
  [{ status: 'dead_load_unstable' }, 'fail', undefined, 10, 3],
  [{ status: 'no_collapse' }, 'pass', undefined, 10, 3],
  [{ status: 'no_collapse', forces: [] }, null, undefined, undefined, 1],
])('%j at 40 t is %s by its bounds, passes %s t and not %s t', (capacity, verdict, passing, limiting, tried) => {
  const input = () => inputOf([level(40), level(20), level(10)], [capacity]);
  const { finding } = assess(input(), () => []);
  expect(finding).toMatchObject({ verdict, passing_weight_t: passing, limiting_weight_t: limiting });
  expect(finding.doubts !== null).toBe(verdict === 'pass' && passing !== 40);
  expect(rateLevels(input())).toHaveLength(tried);
});

test('a load with no weight is no level, but the lighter vehicle that it names is', () => {
  const { finding, fields } = assess(inputOf([level(undefined), level(0.5)], [ok(1)]), () => []);
  expect([finding.passing_weight_t, fields.levels.map(({ weight_t }) => weight_t)]).toEqual([0.5, [0.5]]);
});

test.each([
  [['D3', 'C4', 'D2'], 'D3, C4', 'D4', ['D4', 'D3', 'C4']],
  [['D2', 'C3'], 'D2, C3', 'D3, C4', ['D4', 'D3', 'D2', 'C4', 'C3']],
  [['D2'], 'D2', 'C3', ['D4', 'D3', 'D2', 'C4', 'C3']],
  [['D4'], 'D4', null, ['D4']],
  [[], null, 'D2, C3', ['D4', 'D3', 'D2', 'C4', 'C3']],
])('if %j would pass, the category is %s and not %s', (passing, passing_category, limiting_category, tried) => {
  const covers = { D4: ['D3', 'D2', 'C4', 'C3'], D3: ['D2', 'C3'], D2: [], C4: ['C3'], C3: [] };
  const levels = Object.keys(covers).map((category, k) => ({
    ...level(undefined, { axle: { length_m: k } }),
    ...{ category, covers: covers[category] },
  }));
  const capacities = tried.map((category) => ok(passing.includes(category) ? 2 : 1));
  const { finding, fields } = assess(inputOf(levels, capacities), () => []);
  expect(finding).toMatchObject({ passing_category, limiting_category });
  expect(fields.levels.map(({ category }) => category)).toEqual(tried);
  expect(/No category passes/.test(finding.warnings)).toBe(passing.length === 0);
});

test.each([
  [ok(1.81, 2.1), 72, undefined],
  [ok(3.01), 120, undefined],
  [{ ...ok(3.01), estimate: 2.26 }, 90, /gives E120, but E91 is in doubt. Joints slide/],
  [{ ...ok(3.01), estimate: 1.51 }, 60, /E61 is in doubt/],
  [{ ...ok(3.01), estimate: 'unsettled' }, 0, /does not settle/],
  [{ status: 'dead_load_unstable' }, undefined, undefined],
])('%j under E80 has an E rating of %s', (capacity, e_rating, warning) => {
  const { finding } = assess(inputOf([{ ...level(undefined), e_number: 80 }], [capacity]), () => []);
  expect([finding.e_rating, finding.warnings]).toEqual([e_rating, warning ? expect.stringMatching(warning) : null]);
});

test('an E rating above E80 does not rely on what the change of shape cleared at E80', () => {
  MovementCheck.made = 0;
  const input = inputOf([{ ...level(undefined, checked), e_number: 80 }], [{ ...ok(2.5), moving: { peak: 2.26 } }]);
  expect(assess(input, () => []).finding.e_rating).toBe(90);
  expect(MovementCheck.made).toBe(2);
});
