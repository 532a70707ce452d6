import { expect, test } from 'vitest';
import { ringInput } from '../../../model/bridge/collapse-input.js';
import { ring } from '../../../solver/analyses/ring.js';
import { setOut } from '../../../solver/bridge/elevation.js';
import { bondShear } from '../../../solver/rating/bond.js';
import { bridgeWith, findingOf, oneSpan } from '../../fixtures/bridges.js';

/** A shear of 10 kN on the section through a point of the extrados, with the thrust at a share of each joint's depth. */
function shearWith(span, share, section = 10) {
  const elevation = setOut(bridgeWith(oneSpan({ ring_m: 0.6, ...span })));
  const { inner, outer } = elevation.arches[0].sections[section];
  const isOn = ({ kind, to: [x, y] }) =>
    kind === 'bed' && Math.abs((x - inner[0]) * (outer[1] - inner[1]) - (y - inner[1]) * (outer[0] - inner[0])) < 1e-9;
  const { joints } = elevation.assembly;
  const shear = -10 / joints.filter(isOn).length;
  const forces = joints.flatMap((joint) => (isOn(joint) ? [100 * (1 - share), 100 * share, shear] : [0, 0, 0]));
  return bondShear(elevation, Float64Array.from(forces));
}

const apart = { rings: 2, defects: [{ from_m: 4, to_m: 8, separated: true }] };

test.each([
  ['a whole section has 1.5 V / t at its middle', { rings: 2 }, 0.5, 10, 15 / 0.6],
  ['and 4/3 V / t at its third points', { rings: 3 }, 0.4, 10, 40 / 3 / 0.6],
  ['a cracked one has 1.5 V / d at the middle of what is compressed', { rings: 4 }, 1 / 6, 10, 15 / 0.3],
  ['from either face', { rings: 4 }, 5 / 6, 10, 15 / 0.3],
  ['an interface in the crack has none', { rings: 2 }, 0.1, 10, 0],
  ['mortar loss moves the face, but not the interfaces', { rings: 3, mortar_loss_m: 0.2 }, 0.5, 10, 15 / 0.4],
  ['an interface within the loss has none', { rings: 2, mortar_loss_m: 0.35 }, 0.4, 10, 0],
  ['tapering rings are thicker at the springing', { rings: 2, springing_ring_m: 0.9 }, 0.5, 0, 15 / 0.9],
  ['a separated stretch has none', apart, 0.5, 15, 0],
  ['nor at its springing', apart, 0.5, 20, 0],
  ['but at its end the bond takes the shear of all its rings', apart, 0.5, 10, 15 / 0.6],
])('%s', (_, span, share, section, expected) => {
  expect(shearWith(span, share, section)).toBeCloseTo(expected, 6);
});

test('the separated factor is that of the same bridge with separated rings, and leaves the rating alone', () => {
  const [solid, bonded, separated] = [{}, { rings: 2 }, { rings: 2, separated: true }].map((span) =>
    findingOf({ ...oneSpan({ voussoirs: 12, ...span }), loads: [{ patch: { force_kN: 400, length_m: 0.3, x_m: 2 } }] }),
  );
  expect([bonded.verdict, separated.verdict]).toEqual(['pass', 'fail']);
  expect(bonded).toMatchObject({
    factor_lower: solid.factor_lower,
    doubts: solid.doubts,
    factor_separated_lower: separated.factor_lower,
    factor_separated_upper: separated.factor_upper,
  });
  expect(bonded.warnings).toContain(
    `${bonded.bond_shear_kPa.toFixed(0)} kPa of shear. If they separate, the factor is ${separated.factor_lower.toPrecision(3)}, against 1.00 required: it would fail.`,
  );
  for (const other of [solid, separated]) expect(other.bond_shear_kPa).toBeUndefined();
});

function ratingOf(span, fields) {
  const bridge = bridgeWith({ ...oneSpan(span), analyses: ['ring'] });
  return ring({ ...ringInput(bridge, bridge.loads[0]), ...fields }).finding;
}

test('where the voussoirs are assumed, the separated bounds hold for many more', () => {
  const { factor_separated_lower, factor_separated_upper, warnings } = ratingOf(
    { rings: 2, voussoirs: 40 },
    { assumedVoussoirs: [0] },
  );
  const { factor_lower } = ratingOf({ rings: 2, separated: true, voussoirs: 320 });
  expect(factor_separated_lower).toBeLessThan(factor_lower);
  expect(factor_separated_upper).toBeGreaterThan(factor_lower);
  expect(warnings).toMatch(/would still pass/);
});

test('a rating that does not decide gives the shear alone', () => {
  const finding = ratingOf({ rings: 2 }, { decides: false });
  expect(finding.bond_shear_kPa).toBeGreaterThan(0);
  expect(finding.factor_separated_lower).toBeUndefined();
});

test('rings that would fall apart have a factor of 0', () => {
  const bare = { fill: undefined, ...oneSpan({ shape: 'semicircular', rise_m: 4, ring_m: 0.5, rings: 3 }) };
  expect(findingOf(bare)).toMatchObject({
    status: 'ok',
    factor_separated_lower: 0,
    factor_separated_upper: 0,
    warnings: expect.stringMatching(/If they separate, the bridge cannot stand/),
  });
});

test('rings that cannot be built apart get the shear, and the reason', () => {
  const finding = ratingOf({ rings: 4, mortar_loss_m: 0.13 });
  expect(finding.bond_shear_kPa).toBeGreaterThan(0);
  expect(finding.factor_separated_upper).toBeUndefined();
  expect(finding.warnings).toMatch(/cannot be rated as separated: .*mortar loss goes right through/);
});
