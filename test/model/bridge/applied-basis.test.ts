import { expect, test } from 'vitest';
import { archFillInput } from '../../../model/bridge/collapse-input.js';
import { bridgeWith, plainFill } from '../../fixtures/bridges.js';

function levelOf(vehicle, fields, basis) {
  const bridge = bridgeWith({ loads: [{ vehicle, basis }], ...fields });
  return archFillInput(bridge, bridge.loads[0]).levels[0];
}

const factorsOf = (...stated) => levelOf(...stated).basis.factors;
const under = (cover_m) => ({ fill: { ...plainFill, cover_m } });
const paved = { fill: { ...plainFill, surfacing: { depth_m: 0.1, unit_weight_kN_m3: 23 } } };

test.each([
  ['aashto-hl93', 1.75],
  ['aashto-su4', 1.75],
  ['aashto-type-3', 1.45],
  ['aashto-type-3s2', 1.45],
  ['aashto-type-3-3', 1.45],
  ['aashto-ev2', 1.3],
  ['aashto-ev3', 1.3],
])('%s has a live factor of %d, unless another is given', (vehicle, live_factor) => {
  expect(factorsOf(vehicle)).toMatchObject({ live_factor, dead_factor: 0.9, adverse_dead_factor: 1.35 });
  expect(factorsOf(vehicle, { basis: { live_factor: 1.2 } }).live_factor).toBe(1.2);
});

test.each([
  ['aashto-ev2', 'aashto', undefined, { live_factor: 1.75 }, /aashto, is used. To use aashto-emergency, name it/],
  ['aashto-ev2', 'aashto', 'aashto-emergency', { live_factor: 1.3 }, undefined],
  ['sv80', 'cs454', undefined, { required_margin: 1.8 }, /The more onerous, cs458, is used/],
  ['sv80', { based_on: 'cs454', required_margin: 1.5 }, undefined, { required_margin: 1.5 }, /cs458, is used/],
  ['cs454-normal', 'cs458', undefined, { live_factor: 1.5, impact_factor: 1.8 }, /rule for other vehicles/],
  ['aashto-hl93', 'aashto-legal', undefined, { live_factor: 1.75 }, /To use aashto-legal, name it on the load/],
  ['aashto-type-3', 'aashto-emergency', undefined, { live_factor: 1.45 }, /rule for other vehicles/],
  ['aashto-su4', 'aashto-legal', 'aashto-legal', { live_factor: 1.45 }, undefined],
  ['aashto-ev2', 'aashto-legal', undefined, { live_factor: 1.45 }, undefined],
  ['sv80', 'cs454', 'none', { required_margin: 1 }, undefined],
  ['sv80', { impact_factor: 1.1 }, undefined, { impact_factor: 1.1 }, /replaces the dynamic factors/],
])('%s on a bridge with %j, and %j on the load, has %j', (vehicle, basis, ofLoad, factors, caution) => {
  const level = levelOf(vehicle, { basis }, ofLoad);
  expect(level.basis.factors).toMatchObject(factors);
  expect(level.cautions.filter((line) => line.startsWith('The basis'))).toEqual(
    caution ? [expect.stringMatching(caution)] : [],
  );
});

test('cs458 is refused for a load that would have no dynamic factor', () => {
  const crane = (impact_factor) => ({ name: 'crane', axles: [{ force_kN: 120, impact_factor }] });
  expect(() => levelOf(crane(undefined), { basis: 'cs458' })).toThrow(/no dynamic factor of its own/);
  expect(() => levelOf('cs454-18t', {}, 'cs458')).toThrow(/no dynamic factor of its own/);
  expect(factorsOf(crane(1.2), { basis: 'cs458' }).axle_impacts).toHaveLength(1);
  expect(factorsOf(crane(undefined), { basis: { based_on: 'cs458', impact_factor: 1.2 } }).impact_factor).toBe(1.2);
});

// On 8 m, Φ3 = 2.16 / 3.8 + 0.73 = 1.2984; on a bare arch 2.16 / 1.8 + 0.73 = 1.93.
test.each([
  ['en1991-lm71', under(1), 1.2984],
  ['en1991-lm71', under(2.5), 1.1484],
  ['en1991-lm71', under(5), 1],
  ['en1991-lm71', { fill: undefined }, 1.93],
  ['en1991-lm71', { ...under(2.5), basis: { impact_factor: 1.3 } }, 1.3],
  ['aashto-hl93', { fill: undefined }, 1.33],
  ['aashto-hl93', under(4 * 0.3048), 1.165],
  ['aashto-hl93', under(3), 1],
  ['cooper-e80', under(3), 1.4392],
  ['irc-class-a', under(3), 1.3214],
])('%s on a bridge with %j has an impact of %d', (vehicle, fields, impact) => {
  expect(factorsOf(vehicle, fields).impact_factor).toBeCloseTo(impact, 4);
});

test.each([
  ['aashto-hl93', undefined, undefined, [0.65, 1.5]],
  ['aashto-hl93', { adverse_dead_factor: 1.25 }, undefined, [0.65, 1.5]],
  ['aashto-hl93', { dead_factor: 0.5, adverse_dead_factor: 1.7 }, undefined, [0.5, 1.7]],
  ['aashto-hl93', { adverse_surfacing_factor: 1.25 }, undefined, [0.65, 1.25]],
  ['aashto-hl93', { adverse_surfacing_factor: 1.25 }, 'aashto-legal', [0.65, 1.5]],
  ['aashto-hl93', { surfacing_factor: 1.8 }, 'aashto-legal', [0.65, 1.8]],
  ['aashto-hl93', 'none', undefined, [undefined, undefined]],
  ['cs454-3t', { adverse_surfacing_factor: 1.75 }, undefined, [undefined, 1.75]],
])('%s with %j, and %j on the load, factors the surfacing by %j', (vehicle, basis, ofLoad, expected) => {
  const { surfacing_factor, adverse_surfacing_factor } = factorsOf(vehicle, { ...paved, basis }, ofLoad);
  expect([surfacing_factor, adverse_surfacing_factor]).toEqual(expected);
});

test('a bridge with no surfacing has no factors for it', () => {
  expect(Object.keys(factorsOf('irc-70r')).join()).not.toMatch(/surfacing/);
  expect(levelOf('irc-70r').basis.recalled.join()).not.toMatch(/surfacing/);
});

test.each([
  ['en1991-lm71', ['adverse_dead_factor', 'fill_cohesion_share', 'live_factor', 'masonry_factor']],
  ['aashto-ev2', ['fill_cohesion_share', 'impact_factor', 'live_factor']],
])('the basis of %s recalls %j', (vehicle, recalled) => {
  expect(levelOf(vehicle, paved).basis.recalled).toEqual(recalled);
});

test.each(['en1991-lm1', 'en1991-lm71'])('%s takes the greatest masonry factor', (vehicle) => {
  expect(factorsOf(vehicle).masonry_factor).toBe(2.5);
});
