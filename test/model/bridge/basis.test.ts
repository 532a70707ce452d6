import { expect, test } from 'vitest';
import { archFillInput } from '../../../model/bridge/collapse-input.js';
import { scenariosOf } from '../../../model/bridge.js';
import { bridgeWith } from '../../fixtures/bridges.js';

/** The load as it is assessed, with a basis on the bridge, in its scenario and on the load. */
function assessed({ bridge, scenario, load, vehicle = 'cs454-3t' }) {
  const model = bridgeWith({
    basis: bridge,
    loads: [{ vehicle, basis: load }],
    scenarios: { other: { basis: scenario } },
  });
  const [, [, state]] = scenariosOf(model);
  return archFillInput(state, state.loads[0]).levels[0];
}

test.each([
  [
    { bridge: { condition_factor: 0.5 }, load: 'none' },
    { condition_factor: 0.5, live_factor: 1 },
  ],
  [
    { bridge: { condition_factor: 0.5 }, scenario: 'aashto' },
    { condition_factor: 0.5, live_factor: 1.75 },
  ],
  [{ bridge: { live_factor: 2 }, scenario: { based_on: 'aashto' }, load: 'cs454' }, { live_factor: 2 }],
  [{ bridge: { impact_factor: 1.62 }, load: 'cs454' }, { impact_factor: 1.62 }],
  [{ bridge: { condition_factor: 0.5 }, load: { condition_factor: 0.9 } }, { condition_factor: 0.9 }],
  [{ bridge: { based_on: 'none', adverse_dead_factor: 1 }, load: { dead_factor: 0.9 } }, { adverse_dead_factor: 1 }],
  [{ bridge: { based_on: 'none', dead_factor: 0.9 } }, { adverse_dead_factor: 0.9 }],
  [
    { bridge: { impact_on: 'whole_load', dead_factor: 0.8 }, load: 'aashto' },
    { impact_on: 'whole_load', dead_factor: 0.8 },
  ],
  [{ bridge: { condition_factor: 0.5 }, scenario: null }, { condition_factor: 1 }],
])('%j gives %j', (layers, factors) => {
  expect(assessed(layers).basis.factors).toMatchObject(factors);
});

test('a load that names another basis is not eased by the factors of the bridge, and says so', () => {
  const easy = { live_factor: 1.1, impact_factor: 1.05, impact_on: 'axles', fill_strength_share: 1, cross_checks: [] };
  const { basis, cautions } = assessed({ bridge: easy, load: 'en1991-rail' });
  const ofRail = assessed({ load: 'en1991-rail' }).basis;
  expect(basis).toEqual({ ...ofRail, name: 'en1991-rail (edited)', impact_rules: [1.05, 'phi3'] });
  expect(cautions[0]).toMatch(
    /may ask more than the bridge's live_factor, impact_factor, impact_on, fill_strength_share/,
  );
});

test('what is recalled stays marked through the layers, and so does a formula that is asked for by name', () => {
  const county = { based_on: 'none', live_factor: 1.4, recalled: ['live_factor'] };
  const load = { masonry_factor: 2, impact_factor: 'arema', recalled: ['masonry_factor'] };
  expect(assessed({ bridge: county, load }).basis.recalled).toEqual(['impact_factor', 'live_factor', 'masonry_factor']);
});

test.each([
  // On this span of 8 m, phi3 is 1.298.
  [{ bridge: { impact_factor: 1.8 }, scenario: 'en1991-rail' }, { impact_factor: 1.8 }],
  [{ bridge: { impact_factor: 1.1 }, scenario: 'en1991-rail' }, { impact_factor: expect.closeTo(1.298, 3) }],
  [{ bridge: { impact_factor: 'phi3' }, load: 'irc' }, { impact_factor: 1 + 4.5 / 14 }],
  [{ bridge: { impact_factor: 'phi3' }, load: 'en1991-road' }, { impact_factor: expect.closeTo(1.298, 3) }],
  [
    { bridge: { dead_factor: 1.5 }, scenario: 'none' },
    { dead_factor: 1, adverse_dead_factor: 1.5 },
  ],
  [
    { bridge: { dead_factor: 1.5, adverse_dead_factor: 1.4 }, load: 'aashto' },
    { dead_factor: 0.9, adverse_dead_factor: 1.5 },
  ],
  [{ bridge: { dead_factor: 1.5, adverse_dead_factor: 1.6 }, load: 'aashto' }, { adverse_dead_factor: 1.6 }],
  [
    { bridge: { adverse_dead_factor: 0.8 }, load: 'aashto' },
    { dead_factor: 0.8, adverse_dead_factor: 1.35 },
  ],
])('a factor that asks more on some bridges survives another name: %j', (layers, factors) => {
  expect(assessed(layers).basis.factors).toMatchObject(factors);
});
