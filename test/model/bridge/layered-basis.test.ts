import { expect, test } from 'vitest';
import {
  basisField,
  layeredBasis,
  overruledFactors,
  resolveBasis,
  shippedBasisOf,
} from '../../../model/bridge/basis.js';

const resolved = (...layers) => resolveBasis(layers.reduce(layeredBasis));

test('no basis has no factors and no cross-checks', () => {
  const { factors, ...others } = resolved(undefined, undefined);
  expect(others).toEqual({ name: 'none', cross_checks: [], recalled: [] });
  expect(new Set(Object.values(factors))).toEqual(new Set([1, 'axles']));
});

test.each([
  [[undefined], 'none'],
  [['cs454', undefined], 'cs454'],
  [[undefined, 'cs454'], 'cs454'],
  [['cs454', { live_factor: 2, based_on: undefined }], 'cs454'],
  [['cs454', 'aashto'], 'aashto'],
])('%j rests on %s', (layers, name) => {
  expect(shippedBasisOf(layers.reduce(layeredBasis))).toBe(name);
});

// cs454 has live 1.5, impact 1.8 on the critical axle, dead 1 and 1.2, half the fill's strength and a margin of 1.2.
test.each([
  ['live_factor', 'cs454', [1.4], [1.5, 1.6]],
  ['adverse_dead_factor', 'cs454', [1.1], [1.2, 1.3]],
  ['required_margin', 'cs454', [1.1], [1.2, 1.8]],
  ['masonry_factor', 'en1991-road', [1.5], [2.5, 3]],
  ['dead_factor', 'cs454', [1.1], [1, 0.9]],
  ['fill_strength_share', 'cs454', [0.6], [0.5, 0.4]],
  ['fill_cohesion_share', 'cs454', [0.06], [0.05, 0]],
  ['condition_factor', 'cs454', [], [1, 0.5]],
  ['impact_on', 'aashto', ['critical_axle'], ['axles', 'whole_load']],
  ['impact_factor', 'cs454', [1.7, [1.1, 1.7]], [1.8, 1.9, [1.1, 2], ['phi2', 1.9]]],
  ['impact_factor', 'en1991-road', [0.9, [0.9]], [1, 'phi2', 'phi3']],
  ['impact_factor', 'en1991-rail', [], ['phi3']],
])('%s under %s gives way if it is %j, and stands if %j', (name, over, easier, onerous) => {
  for (const value of easier) {
    expect(overruledFactors({ [name]: value }, over)).toEqual([name]);
    expect(resolved({ [name]: value }, over).factors).toEqual(resolveBasis(over).factors);
  }
  for (const value of onerous) {
    expect(overruledFactors({ [name]: value }, over)).toEqual([]);
    expect(resolved({ [name]: value }, over).factors[name]).toEqual(value);
  }
});

// On some bridges each of these asks more than the named basis does, and on others less.
test.each([
  [{ impact_factor: 1.9 }, 'en1991-rail', { impact_factor: [1.9, 'phi3'] }],
  [{ impact_factor: 'phi2' }, 'en1991-rail', { impact_factor: ['phi2', 'phi3'] }],
  [{ impact_factor: 'phi3' }, 'cs454', { impact_factor: ['phi3', 1.8] }],
  [{ dead_factor: 1.3 }, 'cs454', { dead_factor: 1, adverse_dead_factor: 1.3 }],
  [{ dead_factor: 1.3, adverse_dead_factor: 1.4 }, 'cs454', { dead_factor: 1, adverse_dead_factor: 1.4 }],
  [{ adverse_dead_factor: 0.9 }, 'cs454', { dead_factor: 0.9, adverse_dead_factor: 1.2 }],
  [{ adverse_dead_factor: 0.9, dead_factor: 0.8 }, 'cs454', { dead_factor: 0.8, adverse_dead_factor: 1.2 }],
])('%j under %s leaves both to be tried: %j', (under, over, factors) => {
  expect(resolved(under, over).factors).toMatchObject(factors);
});

test.each([{ dead_factor: 1.2 }, { adverse_dead_factor: 1 }])('%j adds nothing to what cs454 tries', (under) => {
  expect(layeredBasis(under, 'cs454')).toBe('cs454');
});

test.each([
  [{ based_on: 'cs454', live_factor: 1.1 }, 'cs454', 1.1],
  [{ based_on: 'cs454', live_factor: 1.1 }, { condition_factor: 0.5 }, 1.1],
  [{ live_factor: 1.1 }, { based_on: 'cs454', live_factor: 1.2 }, 1.2],
  [{ live_factor: 2 }, { live_factor: undefined }, 2],
])('%j is not overruled by %j', (under, over, live) => {
  expect(overruledFactors(under, over)).toEqual([]);
  expect(resolved(under, over).factors.live_factor).toBe(live);
});

test.each([
  [{ dead_factor: 0.9 }, 0.9, 0.9],
  [{ dead_factor: 0.9, adverse_dead_factor: 1.3 }, 0.9, 1.3],
  [{ based_on: 'cs454', dead_factor: 0.9 }, 0.9, 1.2],
])('%j has the dead-load factors %d and %d', (basis, dead_factor, adverse_dead_factor) => {
  expect(resolveBasis(basis).factors).toMatchObject({ dead_factor, adverse_dead_factor });
});

test.each([
  [['cs454'], ['barrel', 'movement', 'sliding']],
  [
    ['none', 'cs454'],
    ['barrel', 'movement', 'sliding'],
  ],
  [['cs454', 'none'], []],
  [['cs454', { cross_checks: [] }], []],
  [
    [{ cross_checks: [] }, 'cs454'],
    ['barrel', 'movement', 'sliding'],
  ],
  [[{ cross_checks: ['sliding'] }, 'none'], ['sliding']],
  [[{ cross_checks: ['sliding', 'sliding'] }], ['sliding']],
  [[{ based_on: 'cs454', cross_checks: [] }, 'cs454'], []],
  [[{ based_on: 'cs454', cross_checks: [] }, { live_factor: 2 }], []],
])('%j has the cross-checks %j', (layers, checks) => {
  expect(resolved(...layers).cross_checks).toEqual(checks);
});

test.each([
  [['cs454'], 'cs454'],
  [['cs454', { live_factor: 2 }], 'cs454 (edited)'],
  [['cs454', { cross_checks: [] }], 'cs454 (edited)'],
  [[{ name: 'County', based_on: 'cs454' }, 'cs454'], 'County'],
  [[{ name: 'County', based_on: 'cs454' }, { live_factor: 2 }], 'County'],
  [[{ name: 'County', source: 'Our manual' }, 'cs454'], 'cs454'],
])('%j is called %s', (layers, name) => {
  expect(resolved(...layers).name).toBe(name);
});

test.each([
  [[{ fill_strength_share: 0.4 }], 0.4],
  [[{ fill_strength_share: 0.4, fill_cohesion_share: 0.7 }], 0.7],
  [[{ fill_cohesion_share: 0 }], 0],
  [['cs454', { fill_strength_share: 1 }], 0.05],
  [['cs454', { fill_strength_share: 0.02 }], 0.02],
  [['cs454', { fill_cohesion_share: 0.5 }], 0.5],
])('%j mobilises %d of the cohesion', (layers, share) => {
  expect(resolved(...layers).factors.fill_cohesion_share).toBe(share);
});

test('the choice of analysis stands under any name, until a later layer makes another', () => {
  expect(resolved('cs454')).not.toHaveProperty('rests_on');
  expect(resolved({ rests_on: 'passive' }, 'cs454', 'none').rests_on).toBe('passive');
  expect(resolved({ rests_on: 'passive' }, { rests_on: 'ring' }).rests_on).toBe('ring');
});

test('a layer that says nothing leaves the other as it was', () => {
  const stated = { live_factor: 2 };
  expect(layeredBasis(stated, undefined)).toBe(stated);
  expect(layeredBasis(undefined, stated)).toBe(stated);
});

test('layers that come to a name are that name, and nothing else is', () => {
  expect(layeredBasis('none', { based_on: 'cs454' })).toBe('cs454');
  expect(layeredBasis({}, { live_factor: 2 })).toEqual({ live_factor: 2 });
});

test.each([
  [['aashto'], ['fill_cohesion_share', 'impact_factor', 'live_factor']],
  [
    ['aashto', { dead_factor: 0.9, fill_cohesion_share: 0.05 }],
    ['impact_factor', 'live_factor'],
  ],
  [[{ recalled: ['live_factor', 'dead_factor'] }, { live_factor: 2 }], ['dead_factor']],
  [['none', { live_factor: 2, recalled: ['live_factor'] }], ['live_factor']],
  [[{ impact_factor: 'phi2' }], []],
  [[{ impact_factor: [1.2, 'irc'] }], ['impact_factor']],
])('%j marks %j as recalled', (layers, recalled) => {
  expect(resolved(...layers).recalled).toEqual(recalled);
});

test('a basis may state each factor, and is refused one that would flatter or is misspelt', () => {
  const whole = { ...resolveBasis('en1991-rail').factors, name: 'County', source: 'Our manual', impact_factor: 'phi2' };
  const sound = [
    'cs454',
    whole,
    { impact_factor: [1.2, 'phi3'] },
    { cross_checks: ['sliding', 'movement'], recalled: ['live_factor'] },
    { fill_cohesion_share: 0 },
    ...['arch_fill', 'passive', 'ring'].map((rests_on) => ({ rests_on })),
  ];
  const unsound = [
    'cs455',
    { condition_factor: 1.1 },
    { fill_strength_share: 1.1 },
    { live_factor: 0 },
    { live: 2 },
    { fill_cohesion_share: 1.1 },
    { rests_on: 'mexe' },
  ];
  expect([...sound, ...unsound].filter((basis) => basisField.safeParse(basis).success)).toEqual(sound);
});
