import { describe, expect, test } from 'vitest';
import {
  jointExcess,
  jointFlow,
  jumpFlow,
  propExcess,
  propFlow,
  strainFlow,
  stressExcess,
  tractionExcess,
} from '../../../solver/mechanics/strength.js';

const flow = (dissipation, violation) => ({
  dissipation: expect.closeTo(dissipation, 9),
  violation: expect.closeTo(violation, 9),
});

// At 30°, Kp = 3 and the unconfined strength is 2 c √3.
const soil = { cohesion: 10, frictionAngle: Math.PI / 6 };
const UNCONFINED = 20 * Math.sqrt(3);
const masonry = { tension: 5, crushing: 100 };
const rigid = { tension: Infinity, crushing: Infinity };

/** The components of two principal values, on axes turned so that cos 2θ = 0.6. */
const turned = (a, b) => [0.8 * a + 0.2 * b, 0.2 * a + 0.8 * b, 0.4 * (a - b)];

test.each([
  ["soil at Rankine's limit", soil, [-10, -30 - UNCONFINED], 0],
  ['soil 4 kPa beyond it', soil, [-10, -34 - UNCONFINED], 1],
  ['soil in tension', soil, [2, -1], 2],
  ['masonry in tension', masonry, [6, -4], 1],
  ['crushed masonry', masonry, [-40, -140], 40],
  ['sound masonry', masonry, [-10, -20], -15],
])('the excess of stress in %s', (_, strength, principal, excess) => {
  expect(stressExcess(strength, ...turned(...principal))).toBeCloseTo(excess, 9);
});

test.each([
  ['soil that fails unconfined', soil, [3, -1], flow(UNCONFINED, 0)],
  ['soil that is pulled apart', soil, [2, 1], flow(0, 0)],
  ['soil that shears without dilating', soil, [1, -1], flow(UNCONFINED, 1)],
  ['masonry that is stretched and squeezed', masonry, [3, -2], flow(3 * 5 + 2 * 100, 0)],
  ['masonry that is stretched both ways', masonry, [3, 1], flow(4 * 5, 0)],
  ['masonry that is squeezed both ways', masonry, [-1, -3], flow(4 * 100, 0)],
  ['what cannot yield', rigid, [3, -2], flow(0, 5)],
])('the cost of strain in %s', (_, strength, principal, expected) => {
  const [exx, eyy, exy] = turned(...principal);
  expect(strainFlow(strength, exx, eyy, 2 * exy)).toEqual(expected);
});

describe('an interface', () => {
  const rough = { cohesion: 3, frictionAngle: Math.atan(0.5) };

  test.each([
    [-10, 9, 1],
    [-10, -9, 1],
    [-10, 6, -2],
    [2, 0, 2],
  ])('under a normal stress of %d and a shear of %d is %d beyond its strength', (normal, shear, excess) => {
    expect(tractionExcess(rough, normal, shear)).toBeCloseTo(excess, 9);
  });

  test.each([
    [2, -4, flow(12, 0)],
    [5, 4, flow(12, 0)],
    [0.5, 4, flow(12, 1.5)],
    [-1, 0, flow(0, 1)],
  ])('that opens by %d must do so enough to slip by %d', (opening, slip, expected) => {
    expect(jumpFlow(rough, opening, slip)).toEqual(expected);
  });
});

describe('a joint 2 m deep', () => {
  const joint = (fields) => ({ from: [1, 1], to: [1, 3], friction: 0.5, crushing: 100, ...fields });

  // A thrust of 40 crushes 0.4 m, so it acts at least 0.2 m from an end, and the far end takes a tenth of it.
  test.each([
    ['a thrust at its limit', {}, [4, 36, 0], 0],
    ['a thrust too near one end', {}, [1, 39, 0], 3],
    ['a thrust too near the other', {}, [39, 1, 0], 3],
    ['a thrust outside it', { crushing: Infinity }, [-2, 42, 0], 2],
    ['a shear beyond friction', {}, [20, 20, 25], 5],
    ['the same the other way', {}, [20, 20, -25], 5],
    ['any shear, if it cannot slide', { friction: Infinity }, [20, 20, 1e6], -16],
    ['a shear with no thrust, if it cannot slide', { friction: Infinity }, [0, 0, 1], 0],
  ])('has the right excess under %s', (_, fields, forces, excess) => {
    expect(jointExcess(joint(fields), ...forces)).toBeCloseTo(excess, 9);
  });

  test.each([
    ['hinges about an end', {}, [0, 3, 0], flow(0, 0)],
    ['opens', {}, [1, 3, 0], flow(0, 0)],
    ['hinges 0.5 m from an end', {}, [-2, 6, 0], flow((100 * 0.5 * 2) / 2, 0)],
    ['hinges 0.5 m from the other', {}, [6, -2, 0], flow((100 * 0.5 * 2) / 2, 0)],
    ['closes all along', {}, [-1, -3, 0], flow(100 * 2 * 2, 0)],
    ['slides and lifts', {}, [2, 2, -4], flow(0, 0)],
    ['slides, and crushes for want of lifting', {}, [0.5, 0.5, 4], flow(100 * 2 * 1.5, 0)],
    ['slides without lifting, and cannot crush', { crushing: Infinity }, [0.5, 3, 4], flow(0, 1.5)],
    ['slides, but cannot', { friction: Infinity }, [0, 0, -4], flow(0, 4)],
    ['slides and crushes, but cannot slide', { friction: Infinity }, [-1, -1, 4], flow(200, 4)],
    ['slides and crushes, but can do neither', { friction: Infinity, crushing: Infinity }, [-1, 0, 4], flow(0, 5)],
  ])('has the right cost if it %s', (_, fields, rates, expected) => {
    expect(jointFlow(joint(fields), ...rates)).toEqual(expected);
  });
});

test('a prop of 10 kN pushes up to that, and never pulls', () => {
  expect([-2, 0, 3, 10, 14].map((force) => propExcess(10, force))).toEqual([2, -0, -3, 0, 4]);
});

test('a prop costs its limit as it yields, and nothing as the block leaves it', () => {
  expect([3, -3].map((yielding) => propFlow(10, yielding))).toEqual([flow(30, 0), flow(0, 0)]);
});
