import { describe, expect, test } from 'vitest';
import { balanceOf, certifyPower, certifyUpper, provesCollapse } from '../../../solver/limit/certify-mechanism.js';
import { jumpOn, powerOf, strainRate, topSpeed } from '../../../solver/limit/mechanism.js';
import { Body } from '../../../solver/mechanics/body.js';
import { cornerAt, next } from '../../../solver/mesh/mesh.js';
import { between } from '../../../solver/mesh/plane.js';
import { blockAt, FIXED, GRAVITY, onBlock, onTop, panel, pressure, SIDES, stack } from '../../fixtures/bodies.js';

const near = (value) => expect.closeTo(value, 9);

describe('two blocks, pushed at the top', () => {
  const balance = (strength, motions) => balanceOf({ body: stack(strength), motions, controls: [] }, GRAVITY);
  const factor = (...mechanism) => certifyUpper(balance(...mechanism), onBlock(1, [0, 6], [1, 0])).factor;

  test('overturn about the toe at W b / 2h', () => {
    expect(factor({}, [1.5, 2, -1, 4.5, 2, -1])).toBeCloseTo((160 * 2) / 6, 9);
  });

  test('overturn sooner if the toe crushes', () => {
    // 160 kN crushes 1 m of the joint, and acts 1.5 m from its middle.
    const mechanism = [{ crushing: 160 }, [1.5, 1, -1, 4.5, 1, -1]];
    expect(factor(...mechanism)).toBeCloseTo((160 * 1.5) / 6, 9);
    expect([...balance(...mechanism).inJoints]).toEqual([near(80), 0]);
  });

  test.each([
    ['resists it', [-1, 0], 10 * 4],
    ['resists it at a slope', [-0.6, 0.8], 10 * 0.6 * 4],
    ['is left behind', [1, 0], 0],
  ])('overturn later only by the work of a prop 4 m above the toe that %s', (_, direction, work) => {
    const { structure, mesh } = stack();
    const body = new Body({ ...structure, props: [{ block: 1, at: [4, 4], direction, limit: 10 }] }, mesh);
    const found = balanceOf({ body, motions: [1.5, 2, -1, 4.5, 2, -1], controls: [] }, GRAVITY);
    expect(certifyUpper(found, onBlock(1, [0, 6], [1, 0])).factor).toBeCloseTo((160 * 2 + work) / 6, 9);
  });

  test('are fastest at the corner furthest from the toe', () => {
    expect(topSpeed(balance({}, [1.5, 2, -1, 4.5, 2, -1]).mechanism)).toBeCloseTo(Math.hypot(4, 6), 9);
  });

  test('slide at μ W, and give no bound if they slide without lifting', () => {
    expect(factor({}, [0, 0, 0, 2, 1, 0])).toBeCloseTo(0.5 * 60, 9);
    expect(factor({}, [0, 0, 0, 2, 0.9, 0])).toBe(Infinity);
  });
});

describe('a panel', () => {
  /** `velocityAt` is linear in each triangle. */
  function balance(body, velocityAt, motions = []) {
    const controls = [0, 1, 2, 3, 4, 5].flatMap((h) => {
      const [from, to] = [h, next(h)].map((corner) => cornerAt(body.mesh, corner));
      return [from, between(from, to, 0.5)].flatMap((point) => velocityAt(...point, h < 3 ? 0 : 1));
    });
    return balanceOf({ body, motions, controls }, GRAVITY);
  }
  const squashed = (_x, y) => [0, -y];
  const wedge = (velocity) => (_x, _y, e) => (e === 1 ? velocity : [0, 0]);

  test('has the rates of strain of its velocity, at every corner', () => {
    const { mechanism } = balance(panel({}), (x, y) => [2 * x + 3 * y, 5 * x + 7 * y]);
    for (let h = 0; h < 6; h++) expect(strainRate(mechanism, h)).toEqual([near(2), near(7), near(3 + 5)]);
    expect(topSpeed(mechanism)).toBeCloseTo(Math.hypot(17, 41), 9);
  });

  test('jumps to the velocity of its support, and of a block that turns on it', () => {
    const strength = { cohesion: 0, frictionAngle: 0 };
    const body = panel({ bottom: FIXED, top: { kind: 'contact', block: 0, strength } }, undefined, [blockAt(3, 0)]);
    // The block's underside, from right to left, moves at (1.5, 2), (1.5, 0) and (1.5, -2).
    const { mechanism } = balance(body, () => [1, 3], [0, 0, 1]);
    expect(jumpOn(mechanism, SIDES.bottom, 0)).toEqual([-1, -3]);
    expect([0, 1, 2].flatMap((k) => jumpOn(mechanism, SIDES.top, k))).toEqual([0.5, -1, 0.5, -3, 0.5, -5]);
  });

  test('takes power from a sideways acceleration, and from a pressure on part of a side', () => {
    const { mechanism } = balance(panel({}), (x) => [2, -x]);
    expect(powerOf(mechanism, { ...GRAVITY, acceleration: [0.5, 0] })).toBeCloseTo(240 * 0.5 * 2, 9);
    // A triangle of 3 kN, whose centroid is at x = 5/3.
    expect(powerOf(mechanism, onTop(pressure(0, 6, [1, 2])))).toBeCloseTo(5, 9);
  });

  test('is squashed when its mean stress reaches its strength', () => {
    const found = balance(panel({ bottom: FIXED }, { tension: 0, crushing: 40 }), squashed);
    expect([...found.inTriangles]).toEqual([near(480), near(480)]);
    expect(found).toMatchObject({ dissipation: near(960), deadPower: near(360), deadLoad: 240, violation: 0 });
    // Its own weight gives a mean of 15 kPa, and the load 3 kPa.
    expect(certifyUpper(found, onTop(pressure(6))).factor).toBeCloseTo((40 - 15) / 3, 9);
  });

  // A breach is spread over 5 m × 2 m.
  test.each([
    ['is squashed, but cannot crush', squashed, 24 / 10],
    ['parts where it has no interface', wedge([0, 3]), (3 * 10) / 10],
    ['sinks into its support', () => [0, -1], 8 / 10],
  ])('gives no bound if it %s', (_, velocityAt, violation) => {
    const found = balance(panel({ bottom: FIXED }), velocityAt);
    expect(found.violation).toBeCloseTo(violation, 9);
    expect(certifyUpper(found, onTop(pressure(6))).factor).toBe(Infinity);
  });

  test("slides on an interface at Coulomb's load, if it dilates", () => {
    const strength = { cohesion: 10, frictionAngle: Math.atan(0.5) };
    const body = panel({ bottom: FIXED, diagonal: { kind: 'interface', strength } });
    // It slips 2 down the slope and lifts 1 off it. The wedge weighs 120 kN, and 0.6 W = 100 + 0.5 × 0.8 W at W = 500.
    const found = balance(body, wedge([-2.2, -0.4]));
    expect(found.onSides[SIDES.diagonal]).toBeCloseTo(200, 9);
    expect(certifyUpper(found, onTop(pressure(1))).factor).toBeCloseTo((500 - 120) / 4, 9);
    expect(balance(body, wedge([-1.6, -1.2])).violation).toBeCloseTo(1, 9);
  });

  test.each([1, -1])('spends the yield force of a tie on its change of length, at a strain of %d', (strain) => {
    const body = panel({ top: { kind: 'tie', yieldForce: 7 } }, { tension: 0, crushing: 0 });
    expect(balance(body, (x, y) => [strain * x + y, 0]).dissipation).toBeCloseTo(7 * 4, 9);
  });
});

describe('breaches of the flow rule', () => {
  const balance = (fields) => ({ dissipation: 60, deadPower: -40, deadLoad: 300, violation: 0, ...fields });

  test('are charged at the whole load, and may hide a hundred-thousandth of the power', () => {
    // The factor is 100 / 4, at which the loads add up to 300 + 25 × 8 = 500.
    const { factor, flowResidual } = certifyPower(balance({ violation: 1.9e-6 }), 4, 8);
    expect(factor).toBeCloseTo(25 + (500 * 1.9e-6) / 4, 12);
    expect(flowResidual).toBeCloseTo(0.95e-5, 12);
    expect(certifyPower(balance({ violation: 2.1e-6 }), 4, 8).factor).toBe(Infinity);
  });

  test('at exactly that share leave a bound, but prove no collapse', () => {
    const atLimit = { deadLoad: 1, violation: 1e-5 };
    expect(certifyPower({ ...atLimit, dissipation: 1, deadPower: 0 }, 1, 0).factor).toBe(1 + 1e-5);
    expect(provesCollapse({ ...atLimit, dissipation: 0, deadPower: 1 })).toBe(false);
  });

  test('must be small beside the live power, where nothing resists', () => {
    const weightless = (violation) => certifyPower({ dissipation: 0, deadPower: 0, deadLoad: 0, violation }, 4, 8);
    expect(weightless(4.9e-4)).toEqual({ factor: 0, flowResidual: 0 });
    expect(weightless(5e-4).factor).toBe(Infinity);
  });

  test.each([
    ['the load does no work', {}, 0],
    ['the load does negative work', {}, -4],
    ['the dissipation is not a number', { dissipation: Number.NaN }, 4],
    ['a breach is not a number', { violation: Number.NaN }, 4],
  ])('leave no bound if %s', (_, fields, livePower) => {
    expect(certifyPower(balance(fields), livePower, 8).factor).toBe(Infinity);
  });

  test.each([
    [99, 0, true],
    [100, 0, false],
    [101, 0, false],
    [0, 0.9e-3, true],
    [0, 1.1e-3, false],
    [99.99, 0.9e-4, true],
    [99.99, 1.1e-4, false],
  ])('with 100 of dead power, %d dissipated and %d hidden, prove a collapse: %s', (dissipation, hidden, proves) => {
    expect(provesCollapse(balance({ deadPower: 100, dissipation, violation: hidden / 300 }))).toBe(proves);
  });
});
