import { expect, test } from 'vitest';
import { deadLoadCases, deadLoadOf, factorRows, weakened, worstDeadLoad } from '../../../solver/bridge/factored.js';
import { withFillAsWeight } from '../../../solver/bridge/structure.js';
import { onBlock, stack } from '../../fixtures/bodies.js';
import { bridgeWith } from '../../fixtures/bridges.js';

test('the design strengths are a share of crushing, of cohesion and of tan φ', () => {
  const soil = { strength: { cohesion: 10, frictionAngle: Math.atan(1.5) }, thickness: 2 };
  const others = [{ strength: { tension: 0, crushing: 40 } }, { kind: 'support' }];
  const joints = [{ crushing: 6000, friction: 0.6 }];
  const structure = { blocks: ['block'], joints, regions: [soil, others[0]], lines: [soil, others[1]] };
  const mobilised = { strength: { cohesion: 2, frictionAngle: expect.closeTo(Math.atan(0.75), 12) }, thickness: 2 };
  const factors = { masonry_factor: 1.5, fill_strength_share: 0.5, fill_cohesion_share: 0.2 };
  expect(weakened({ structure, fabric: {} }, factors)).toStrictEqual({
    blocks: ['block'],
    joints: [{ crushing: 4000, friction: 0.6 }],
    regions: [mobilised, others[0]],
    lines: [mobilised, others[1]],
  });
});

test.each([
  [0.9, 1.35],
  [1.35, 0.9],
])('with dead-load factors of %d and %d, the fill resists with the lesser', (dead_factor, adverse_dead_factor) => {
  // Each haunch is one block, whose back rises to 0.6 √3 m under a road at 1.5 m. Kp is 3.
  const spans = [{ shape: 'semicircular', span_m: 2, ring_m: 0.2, voussoirs: 3 }];
  const fill = { cover_m: 0.3, unit_weight_kN_m3: 18, friction_deg: 30 };
  const fabric = { ...bridgeWith({ spans, fill }), passive: { share: 0.5, cohesion_share: 0 } };
  const height = 0.6 * Math.sqrt(3);
  const limit = expect.closeTo(0.5 * 3 * 0.9 * 18 * (1.5 - height / 2) * height, 6);
  expect(weakened(withFillAsWeight(fabric), { dead_factor, adverse_dead_factor }).props).toMatchObject([
    { block: 0, direction: [1, 0], limit },
    { block: 2, direction: [-1, 0], limit },
  ]);
});

/** Masonry of 5 kN has been lost at each of these x, from the lower of two blocks. */
const losing = (...xs) => ({
  fabric: {},
  elevation: { assembly: { lostWeights: xs.map((x) => onBlock(0, [x, 0], [0, -5]).forces) } },
});

test.each([
  [1, [], ['1']],
  [1.2, [], ['1', '1.2']],
  [1.2, [0, 4], ['1', '1 0 1', '1.2', '1.2 0 1']],
])('an adverse dead factor of %d, with masonry lost at %j, gives the cases %j', (adverse_dead_factor, xs, cases) => {
  const found = deadLoadCases(losing(...xs), { dead_factor: 1, adverse_dead_factor });
  expect(found.map(({ factor, asBuilt }) => [factor, ...asBuilt].join(' '))).toEqual(cases);
});

test('lost masonry weighs only where it would drive the mechanism', () => {
  // The block turns clockwise about x = 2, so only what lies to the right of that sinks.
  const mechanism = { body: stack(), motions: [0, 0, -1, 0, 0, 0], controls: [] };
  expect(worstDeadLoad(losing(0, 2, 4), { factor: 1.2, asBuilt: [0] }, mechanism)).toEqual({
    factor: 1.2,
    asBuilt: [2],
  });
});

test('the dead-load factor multiplies every part of the weight, and not the buoyancy', () => {
  const strip = (first, second) => ({ from: [0, 3], traction: [first, second].map((value) => [0, -value]) });
  const weight = { ...onBlock(1, [2, 6], [2, -8]), acceleration: [0, -1], strips: [strip(4, 6)] };
  const buoyancy = onBlock(1, [2, 6], [0, 3]);
  // The case may be that of a bridge with more stretches than this one.
  expect(deadLoadOf({ ...losing(0, 4), weight, buoyancy }, { factor: 1.5, asBuilt: [1, 2] })).toEqual({
    acceleration: [0, -1.5],
    forces: [...buoyancy.forces, ...onBlock(1, [2, 6], [3, -12]).forces, ...onBlock(0, [4, 0], [0, -7.5]).forces],
    strips: [strip(6, 9)],
  });
});

test('the table of factors shows each one that was used, and which dead load governs', () => {
  const factors = { live_factor: 1.5, impact_on: 'whole_load', dead_factor: 1, adverse_dead_factor: 1.2 };
  const rowsOf = (abutments, surface) =>
    factorRows({ factors, recalled: ['live_factor'] }, { factor: 1.2 }, { surface, fabric: { abutments, fill: {} } });
  expect(rowsOf([]).slice(0, 4)).toEqual([
    { factor: 'live_factor', value: 1.5, applied_to: 'the live load', recalled: true },
    { factor: 'impact_factor', value: null, applied_to: 'the whole load', recalled: false },
    { factor: 'dead_factor', value: 1, applied_to: 'all dead load', recalled: false },
    { factor: 'adverse_dead_factor', value: 1.2, applied_to: 'all dead load, in the governing case', recalled: false },
  ]);
  const ofFill = (...bridge) =>
    rowsOf(...bridge).flatMap(({ factor, applied_to }) =>
      factor.startsWith('fill') ? `${factor}: ${applied_to}` : [],
    );
  expect([ofFill([]), ofFill([{ height_m: 2 }]), ofFill([], [])]).toEqual([
    [],
    [expect.stringMatching(/^fill_strength_share: tan φ .* abutment$/)],
    ['fill_strength_share: tan φ of the fill and its interfaces', 'fill_cohesion_share: their cohesion'],
  ]);
});
