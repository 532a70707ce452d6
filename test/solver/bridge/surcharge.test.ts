import { expect, test } from 'vitest';
import { setOut } from '../../../solver/bridge/elevation.js';
import { retainingWalls, surchargeForces } from '../../../solver/bridge/surcharge.js';
import { bridgeWith, plainFill } from '../../fixtures/bridges.js';

const radians = (degrees) => (degrees * Math.PI) / 180;

function wallsOf(fill, share = 1) {
  const bridge = bridgeWith({ abutments: [{ height_m: 3, thickness_m: 2 }], fill: { ...plainFill, ...fill } });
  return retainingWalls(setOut(bridge), bridge.fill, share);
}

const total = (forces, k) => forces.reduce((sum, { force }) => sum + force[k], 0);

/** Coulomb's coefficient for a vertical wall and level ground, along the thrust. */
const activeCoefficient = (phi, delta) =>
  Math.cos(phi) ** 2 /
  (Math.cos(delta) * (1 + Math.sqrt((Math.sin(phi + delta) * Math.sin(phi)) / Math.cos(delta))) ** 2);

test.each([
  [30, 0, 1],
  [35, 20, 1],
  [30, 20, 0.5],
  [0, 0, 1],
])(
  "an even surcharge gives Coulomb's thrust, at φ = %i°, δ = %i° and a share of %f",
  (friction_deg, wall_friction_deg, share) => {
    const [phi, delta] = [friction_deg, wall_friction_deg].map((angle) => Math.atan(share * Math.tan(radians(angle))));
    // The road is 3 m above the springings, and the foundation 3 m below.
    const thrust = activeCoefficient(phi, delta) * 10 * 6;
    const [left, right] = wallsOf({ friction_deg, wall_friction_deg }, share).map((wall) =>
      surchargeForces(wall, [{ from: -100, to: 100, intensity: 10 }]),
    );
    expect(total(left, 0) / (thrust * Math.cos(delta))).toBeCloseTo(1, 2);
    expect(total(left, 1)).toBeCloseTo(-total(left, 0) * Math.tan(delta), 9);
    expect(total(right, 0)).toBeCloseTo(-total(left, 0), 9);
  },
);

test('a load over the masonry, or beyond the line of friction from the foot, does not press on the wall', () => {
  const [left] = wallsOf({});
  const pressing = (from, to) => surchargeForces(left, [{ from, to, intensity: 10 }]).length > 0;
  const beyond = -2 - 6 / Math.tan(radians(30));
  expect([pressing(-2, 3), pressing(beyond - 5, beyond), pressing(beyond + 1, beyond + 2)]).toEqual([
    false,
    false,
    true,
  ]);
});
