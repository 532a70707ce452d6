import { describe, expect, test, vi } from 'vitest';
import { findCollapse } from '../../../solver/limit/collapse.js';
import {
  capacityOf,
  governingLoading,
  loadMisses,
  problemOf,
  requiredFactor,
} from '../../../solver/rating/capacity.js';
import { onBlock, stack } from '../../fixtures/bodies.js';

// The solver's answers are given, so that only the choice among them is under test.
vi.mock('../../../solver/limit/collapse.js', () => ({ findCollapse: vi.fn() }));
vi.mock('../../../solver/bridge/relief.js', () => ({ withoutRelief: () => 'without relief' }));
vi.mock('../../../solver/bridge/crossings.js', () => ({
  BridgeTraffic: class {
    crossings = () => ['forward', 'reversed'];
  },
}));

const factors = { dead_factor: 1, adverse_dead_factor: 1.2, masonry_factor: 2, fill_strength_share: 1 };

const bridgeWith = ({ regions = [], lostWeights = [] } = {}) => ({
  structure: { blocks: Array(10), joints: [{ crushing: 6000 }], regions, lines: [] },
  weight: { acceleration: [0, -1], forces: [], strips: [] },
  buoyancy: { acceleration: [0, 0], forces: [], strips: [] },
  fabric: {},
  elevation: { assembly: { lostWeights } },
});

const ok = (lower, upper = lower) => ({ status: 'ok', lower, upper });
const falls = { status: 'dead_load_unstable' };
const unlimited = { status: 'no_collapse' };
const unknown = { status: 'not_converged', reason: 'It barely stands.' };

/** The solver gives these answers in turn. `asked` is the dead-load factor and the bracket of each question. */
function capacityFrom(answers, bridge = bridgeWith(), bracket = 0.02) {
  const asked = [];
  findCollapse.mockImplementation((problem) => {
    asked.push([-problem.dead.acceleration[1], problem.bracket]);
    return { problem, ...answers[asked.length - 1] };
  });
  return { ...capacityOf(bridge, { basis: { factors } }, bracket), asked };
}

const summary = ({ collapse: { status, lower, upper, reason }, deadLoad }) => [
  { status, lower, upper, reason },
  deadLoad.factor,
];

test('a poor condition raises the required factor', () => {
  expect(requiredFactor({ required_margin: 1.2, condition_factor: 0.8 })).toBeCloseTo(1.5, 12);
});

test.each([
  [ok(2), ok(3), ok(2), 1],
  [ok(3), ok(2), ok(2), 1.2],
  [ok(2, 2.5), ok(2, 2.6), ok(2, 2.5), 1],
  [ok(2.1, 2.2), ok(2, 2.5), ok(2, 2.2), 1],
  [ok(2.1, 2.5), ok(2, 2.2), ok(2, 2.2), 1.2],
  [ok(2), falls, falls, 1.2],
  [unknown, falls, falls, 1.2],
  [falls, ok(2), falls, 1],
  [falls, falls, falls, 1],
  [unlimited, ok(2), ok(2), 1.2],
  [unlimited, falls, falls, 1.2],
  [ok(2), unlimited, ok(2), 1],
  [ok(2), unknown, { ...unknown, upper: 2 }, 1],
  [unknown, ok(2), unknown, 1],
  [unlimited, unknown, unknown, 1.2],
])('%j, and %j under the adverse dead load, give %j from the factor %d', (light, heavy, worst, factor) => {
  expect(summary(capacityFrom([light, heavy]))).toEqual([worst, factor]);
});

test('the worst of four cases governs, where a defect has taken weight away', () => {
  const bridge = bridgeWith({ lostWeights: [[{ force: [0, -1] }]] });
  const { collapse, deadLoad, cases } = capacityFrom([ok(4), ok(2), ok(3), ok(5)], bridge);
  expect([collapse.lower, deadLoad]).toEqual([2, { factor: 1, asBuilt: [0] }]);
  expect(cases.map((each) => each.collapse.lower)).toEqual([4, 2, 3, 5]);
});

test('a mechanism may show a worse case, in which only some of the lost masonry weighs', () => {
  const bridge = bridgeWith({ lostWeights: [0, 4].map((x) => onBlock(0, [x, 0], [0, -5]).forces) });
  // The block turns clockwise about x = 2, so only the weight at x = 4 drives it.
  const mechanism = { body: stack(), motions: [0, 0, -1, 0, 0, 0], controls: [] };
  const { collapse, deadLoad } = capacityFrom([{ ...ok(4), mechanism }, ok(3), ok(5), ok(5), ok(2)], bridge);
  expect([collapse.lower, deadLoad]).toEqual([2, { factor: 1, asBuilt: [1] }]);
});

test('the solver gets the design strengths, and every arrangement', () => {
  const { structure, crossings, worse } = capacityFrom([ok(2), ok(3)]).collapse.problem;
  expect([structure.joints, crossings, worse]).toEqual([
    [{ crushing: 3000 }],
    ['forward', 'reversed'],
    'without relief',
  ]);
});

describe('the adverse case is solved', () => {
  const withFill = bridgeWith({ regions: [{}] });
  const bracketsOf = ({ asked }) => asked.slice(1).map(([, bracket]) => bracket);

  test.each([
    ['loosely, if that shows it to be stronger', [ok(2.1, 2.3)], [0.06], ok(2, 2.05)],
    ['loosely, if that shows it to be as strong', [ok(2, 2.3)], [0.06], ok(2, 2.05)],
    ['loosely, if that shows it to fall', [falls], [0.06], falls],
    ['again, and governs', [ok(1.7, 1.9), ok(1.8, 1.85)], [0.06, 0.02], ok(1.8, 1.85)],
    ['again, and is stronger after all', [ok(1.9, 2.2), ok(2.1, 2.15)], [0.06, 0.02], ok(2, 2.05)],
    ['again, and only ties', [ok(1.9, 2.2), { ...ok(2, 2.05), reason: 'Coarse.' }], [0.06, 0.02], ok(2, 2.05)],
    ['again, and gives only the upper bound', [ok(1.9, 2.2), ok(2.01, 2.03)], [0.06, 0.02], ok(2, 2.03)],
  ])('%s', (_, heavy, brackets, worst) => {
    const capacity = capacityFrom([ok(2, 2.05), ...heavy], withFill);
    expect([bracketsOf(capacity), summary(capacity)[0]]).toEqual([brackets, worst]);
  });

  test('once, for blocks alone or if a loose bracket is all that was asked', () => {
    expect(bracketsOf(capacityFrom([ok(3), ok(2)], bridgeWith(), 0))).toEqual([0]);
    expect(bracketsOf(capacityFrom([ok(3), ok(2)], withFill, 0.1))).toEqual([0.1]);
  });
});

test('the governing loading is that of the upper bound, if there is one', () => {
  const capacity = capacityFrom([ok(3), { ...ok(2), governing: { crossing: 1, position: 4 } }]);
  const deadLoad = { factor: 1.2, asBuilt: [] };
  expect(governingLoading(capacity)).toEqual({ crossing: 'reversed', position: 4, deadLoad, factors });
  expect(governingLoading(capacityFrom([falls]))).toBeUndefined();
});

test('a loading is tried again with its factors, at its position and at those near it', () => {
  const crossing = { on: () => ({ arrangement: 'forward', positions: [7, 8, 9, 10, 11, 12] }) };
  const loading = { crossing, position: 10, deadLoad: { factor: 1.2, asBuilt: [] }, factors };
  expect(problemOf(bridgeWith(), loading, 0.02)).toMatchObject({
    structure: { joints: [{ crushing: 3000 }] },
    dead: { acceleration: [0, -1.2] },
    crossings: [{ arrangement: 'forward', positions: [10] }],
    bracket: 0.02,
    maxTriangles: 2030,
  });
  expect(problemOf(bridgeWith(), loading, 0.02, 2).crossings[0].positions).toEqual([9, 10, 11]);
});

const [off, force, strip] = [
  { forces: [], strips: [] },
  { forces: [1], strips: [] },
  { forces: [], strips: [1] },
];

test.each([
  [true, 'no_collapse', [[off, off], [off]]],
  [false, 'no_collapse', [[off, force], [off]]],
  [false, 'no_collapse', [[off], [strip]]],
  [false, 'no_collapse', [[{ ...force, strips: [1] }]]],
  [false, 'dead_load_unstable', [[off]]],
])('the load misses is %s, if the status is %s under %j', (misses, status, loads) => {
  const crossings = loads.map((at) => ({ positions: [...at.keys()], loadsAt: (position) => at[position] }));
  expect(loadMisses({ collapse: { status, problem: { crossings } } })).toBe(misses);
});
