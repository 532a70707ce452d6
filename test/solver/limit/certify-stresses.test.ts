import { describe, expect, test } from 'vitest';
import { BlockStatics } from '../../../solver/limit/block-statics.js';
import { certifyLower, contactForces, judge } from '../../../solver/limit/certify-stresses.js';
import { Body, NO_LOADS } from '../../../solver/mechanics/body.js';
import { GROUND } from '../../../solver/mechanics/structure.js';
import { cornerAt } from '../../../solver/mesh/mesh.js';
import { blockAt, FIXED, GRAVITY, onBlock, onTop, panel, pressure, SIDES, stack } from '../../fixtures/bodies.js';

/** `imbalance` and `excess` are forces, under loads that add up to `total`. */
const certificate = (factor, total, imbalance = 0, excess = 0) => ({
  factor,
  equilibriumResidual: expect.closeTo(imbalance / total, 10),
  yieldResidual: expect.closeTo(excess / total, 10),
});

test.each([
  [0, 0, 0, 7],
  [1, 1, 1e6, 7],
  [1.1, 0, 1e6, -Infinity],
  [0, 1.1, 1e6, -Infinity],
  [1e-9, 0, 0, -Infinity],
  [0, 1e-9, 0, -Infinity],
  [Number.NaN, 0, 1, -Infinity],
  [0, Number.NaN, 1, -Infinity],
])('an imbalance of %d and an excess of %d, under loads of %d, leave a factor of %d', (...row) => {
  expect(judge(7, ...row.slice(0, 3)).factor).toBe(row[3]);
});

describe('two blocks, pushed at the top by 10 kN', () => {
  // Moments about the left end of each joint give the thrust at its right end: (160 × 2 + 10 × 6) / 4 = 95.
  const forces = [95, 65, 10, 37.5, 22.5, 10];

  function certify({ strength, factor = 5, jointForces = forces, turn = ([x, y]) => [x, y] }) {
    const field = { factor, jointForces: Float64Array.from(jointForces) };
    const dead = { ...NO_LOADS, acceleration: turn([0, -1]) };
    return certifyLower(stack(strength, turn), field, dead, onBlock(1, turn([0, 6]), turn([2, 0])));
  }

  test('stand, however the axes are turned', () => {
    expect(certify({})).toEqual(certificate(5, 170));
    expect(certify({ turn: ([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y] })).toEqual(certificate(5, 170));
  });

  test('are refused if the upper would slide', () => {
    expect(certify({ strength: { friction: 0.1 } })).toEqual(certificate(-Infinity, 170, 0, 10 - 0.1 * 60));
  });

  test('are refused if the lower would crush', () => {
    // 160 kN needs 3.5 m of the joint, and so at least 160 × 1.75 / 4 = 70 kN at each end.
    expect(certify({ strength: { crushing: 160 / 3.5 } })).toEqual(certificate(-Infinity, 170, 0, 70 - 65));
  });

  // Two props hold back the top, so the joints still take 10 kN of a push that is greater by their forces.
  test.each([
    ['within their limits', [4, 6], 10, certificate(10, 180)],
    ['with one idle', [0, 6], 8, certificate(8, 176)],
    ['but not above a limit', [4, 8], 11, certificate(-Infinity, 182, 0, 2)],
    ['but not if one pulls', [-2, 6], 7, certificate(-Infinity, 174, 0, 2)],
    ['but not if they are out of balance', [4, 4], 10, certificate(-Infinity, 180, 2 + (2 * 1.5) / 2.5)],
  ])('are held by props %s', (_, propForces, factor, expected) => {
    const { structure, mesh } = stack();
    const props = [4, 6].map((limit) => ({ block: 1, at: [4, 6], direction: [-1, 0], limit }));
    const field = { factor, jointForces: Float64Array.from(forces), propForces };
    const body = new Body({ ...structure, props }, mesh);
    expect(certifyLower(body, field, GRAVITY, onBlock(1, [0, 6], [2, 0]))).toEqual(expected);
  });

  // A moment counts as a force at a block's corner, 2.5 m from its centroid.
  test.each([
    ['push', { factor: 6 }, 172, 2 + (2 * 1.5) / 2.5],
    ['direction', { factor: -5 }, 170, 20 + (20 * 1.5) / 2.5],
    ['thrust', { jointForces: [96, 66, ...forces.slice(2)] }, 170, 2],
    ['line of thrust', { jointForces: [...forces.slice(0, 3), 38.5, 21.5, 10] }, 170, (2 * 4) / 2.5],
  ])('are refused with the wrong %s', (_, change, total, imbalance) => {
    expect(certify(change)).toEqual(certificate(-Infinity, total, imbalance));
  });
});

describe('the resultants on blocks', () => {
  test('are those of the blocks given, though their joints are shared with others', () => {
    const { structure } = stack();
    expect(BlockStatics.of(structure)).toBe(BlockStatics.of(structure));
    const push = onBlock(0, [0, 0], [2, 0]).forces;
    expect([...BlockStatics.of(structure).resultants(push)]).toEqual([2, 0, 3, 0, 0, 0]);
    expect([...BlockStatics.of({ ...structure, blocks: [blockAt(3, 1)] }).resultants(push)]).toEqual([2, 0, 9]);
  });

  test('lose only their zeros when compact', () => {
    const statics = BlockStatics.of(stack().structure);
    const compact = (...force) => statics.compactResultants(onBlock(...force).forces);
    expect(compact(1, [2, 6], [2, 0])).toEqual({ first: 3, values: [2, 0, -3] });
    expect(compact(0, [2, 0], [0, -7])).toEqual({ first: 1, values: [-7] });
    expect(compact(GROUND, [2, 0], [0, -7]).values).toEqual([]);
  });
});

/** `stressAt` gives (σx, σy, τ) at a point of a triangle. */
const fieldOf = (body, stressAt, factor = 1, ties = {}) => ({
  factor,
  jointForces: new Float64Array(),
  stresses: Float64Array.from([0, 1, 2, 3, 4, 5].flatMap((h) => stressAt(...cornerAt(body.mesh, h), h < 3 ? 0 : 1))),
  tieForces: new Map(Object.entries(ties).map(([side, forces]) => [SIDES[side], forces])),
});

describe('a panel under its weight and a pressure of 15 kPa', () => {
  const column = (_x, y) => [0, -15 - 10 * (3 - y), 0];

  function certify({ crushing = 45, stressAt = column, factor = 5, strips = [pressure(6)] }) {
    const body = panel({ bottom: FIXED }, { tension: 0, crushing });
    return certifyLower(body, fieldOf(body, stressAt, factor), GRAVITY, onTop(...strips));
  }

  test('stands, also if the pressure comes in two parts', () => {
    expect(certify({})).toEqual(certificate(5, 360));
    expect(certify({ strips: [pressure(6, 0), pressure(0, 6)] })).toEqual(certificate(5, 360));
  });

  test.each([
    ['claims more load than it carries', { factor: 6 }, certificate(-Infinity, 384, 24)],
    ['leaves out the weight', { stressAt: () => [0, -15, 0] }, certificate(-Infinity, 360, 240)],
    ['crushes it', { crushing: 40 }, certificate(-Infinity, 360, 0, 5 * 5 * 2)],
    ['spreads a load on its left half', { strips: [pressure(6, 6, [0, 2])] }, certificate(-Infinity, 300, 120)],
    ['spreads a load on its right half', { strips: [pressure(6, 6, [2, 4])] }, certificate(-Infinity, 300, 120)],
    ['spreads a load on its middle', { strips: [pressure(6, 6, [1, 3])] }, certificate(-Infinity, 300, 120)],
  ])('is refused a field that %s', (_, change, expected) => {
    expect(certify(change)).toEqual(expected);
  });
});

describe('a weightless panel', () => {
  const held = { bottom: FIXED, right: FIXED, top: FIXED, left: FIXED };
  const roller = (x, y) => ({ kind: 'support', held: [x, y] });
  const rough = { cohesion: 1, frictionAngle: Math.atan(0.5) };
  const ground = { kind: 'contact', block: GROUND, strength: rough };

  /** A load on the ground does nothing but give the residuals their scale. */
  function expectFaults(body, stressAt, [imbalance, excess], ties) {
    const found = certifyLower(body, fieldOf(body, stressAt, 1, ties), onBlock(GROUND, [0, 0], [0, -100]), NO_LOADS);
    expect(found).toEqual(certificate(imbalance + excess > 0 ? -Infinity : 1, 100, imbalance, excess));
  }

  // The bottom has an area of 8 m², and the right of 6 m².
  test.each([
    ['held all round', {}, 0],
    ['free to slide along its bottom', { bottom: roller(false, true) }, 8 * 4],
    ['free to lift off it', { bottom: roller(true, false) }, 8 * 3],
    ['free at its right', { right: roller(false, false) }, 6 * Math.hypot(2, 4)],
  ])('under uniform stress, %s', (_, lines, imbalance) => {
    expectFaults(panel({ ...held, ...lines }), () => [-2, -3, 4], [imbalance, 0]);
  });

  test('is refused if its traction jumps between triangles, but not if only the stress along their side does', () => {
    expectFaults(panel(held), (_x, _y, e) => [0, e === 0 ? -15 : 0, 0], [15 * 8, 0]);
    expectFaults(panel(held), (_x, _y, e) => (e === 0 ? [-16, -9, -12] : [0, 0, 0]), [0, 0]);
  });

  test('is refused if any component of stress is beyond its strength', () => {
    const body = panel(held, { tension: 1, crushing: 10 });
    expectFaults(body, (_x, y) => [-4 * y, 0, 0], [0, 2 * 10]);
    expectFaults(body, () => [0, 0, 4], [0, 3 * 10]);
  });

  // The bottom holds a shear of 1 + σ / 2. An excess of stress counts over 5 m × 2 m.
  test.each([
    ['holds', () => [0, -10, 5], 0],
    ['slides at its left end', (x) => [0, -10 - x, 7], 10],
    ['slides at its right end', (x) => [0, -14 + x, -8], 20],
    ['pulls', () => [0, 0.5, 0], 5],
  ])('on rough ground that %s', (_, stressAt, excess) => {
    expectFaults(panel({ ...held, bottom: ground }), stressAt, [0, excess]);
  });

  test('puts no force on a block where it touches only the ground', () => {
    const body = panel({ bottom: ground });
    const field = fieldOf(body, () => [0, -10, 0]);
    expect(contactForces(body, field)).toEqual([]);
  });

  test('is refused if it would slide on an interface', () => {
    // On a slope of 3 in 4, σy = -25 gives a pressure of 16 and a shear of 12.
    const body = panel({ ...held, diagonal: { kind: 'interface', strength: rough } });
    expectFaults(body, () => [0, -25, 0], [0, (12 - 1 - 16 / 2) * 10]);
  });

  test('carries a block only if the pressure on it has the same resultant as its load', () => {
    const body = panel({ bottom: FIXED, top: { ...ground, block: 0 } }, undefined, [blockAt(3, 0)]);
    // A triangle of 48 kN at 8/3 m, and a rectangle of 48 kN at 2 m.
    const field = fieldOf(body, (x) => [0, -3 * x - 6, 0]);
    const under = (x) => certifyLower(body, field, NO_LOADS, onBlock(0, [x, 6], [0, -96]));
    expect(under(7 / 3)).toEqual(certificate(1, 96));
    expect(under(2)).toEqual(certificate(-Infinity, 96, 96 / 3 / 2.5));
  });

  const tie = (yieldForce) => ({ kind: 'tie', yieldForce });

  // A shear of 1 kPa drags the tie to the left by 8 kN. Its forces are given from right to left.
  test.each([
    ['is anchored', {}, 1, [8, 4, 0], [0, 0]],
    ['yields', { top: tie(6) }, 1, [8, 4, 0], [0, 2]],
    ['yields in compression', { top: tie(6) }, -1, [-8, -4, 0], [0, 2]],
    ['pulls on its free end', {}, 1, [9, 5, 1], [1, 0]],
    ['is not anchored', { right: roller(false, true) }, 1, [8, 4, 0], [8, 0]],
    ['is anchored only across the shear', { right: roller(true, false) }, 1, [8, 4, 0], [6, 0]],
    ['takes up too little', {}, 1, [6, 3, 0], [2, 0]],
    ['has no force', {}, 1, undefined, [8, 0]],
  ])('with a tie along its top that %s', (_, lines, shear, top, faults) => {
    const body = panel({ ...held, left: roller(false, true), top: tie(10), ...lines });
    expectFaults(body, () => [0, 0, shear], faults, { top });
  });

  test.each([
    ['balance', -3, FIXED, 0],
    ['do not balance', -1, FIXED, 2],
    ['balance, but one is not anchored', -3, roller(true, false), 3],
  ])('with three ties that meet at a corner and %s', (_, upright, bottom, imbalance) => {
    const body = panel({ bottom, left: FIXED, top: tie(9), right: tie(9), diagonal: tie(9) });
    const ties = { diagonal: [5, 5, 5], top: [-4, -4, -4], right: [upright, upright, upright] };
    expectFaults(body, () => [0, 0, 0], [imbalance, 0], ties);
  });

  test('gets no help from a tie that it does not have', () => {
    expectFaults(panel({ ...held, top: roller(false, true) }), () => [0, 0, 1], [8, 0], { top: [8, 4, 0] });
  });
});
