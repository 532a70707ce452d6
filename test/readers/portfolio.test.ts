import { describe, expect, test } from 'vitest';
import { scenariosOf } from '../../model/bridge.js';
import { bridgeYaml, faults, models, read, register } from './reading.js';

const portfolio = `defaults:
  spans: { voussoirs: 20 }
  masonry: { unit_weight_kN_m3: 21, crushing_MPa: 4, friction: 0.5 }
  fill: clay
materials:
  masonry:
    Red sandstone: { crushing_MPa: 9, friction: 0.7 }
  fill:
    clay: { unit_weight_kN_m3: 19, friction_deg: 0, cohesion_kPa: 30 }
loads: [{ vehicle: cs454-18t }]
basis: cs454
scenarios:
  thin: { spans: { ring_m: 0.2 } }
`;
const bare = 'id: bare\nwidth_m: 3\nspans: [{ span_m: 4, rise_m: 1, ring_m: 0.3 }]\n';

test("a row's own values come first, then its material, then the defaults", async () => {
  const [{ model, assumed, notes }] = await read({
    'portfolio.yaml': portfolio,
    'r.csv': register({ Masonry: 'RED SANDSTONE', masonry_friction: 0.65 }),
  });
  expect(model).toMatchObject({
    spans: [{ voussoirs: 20 }],
    masonry: { friction: 0.65, crushing_MPa: 9, unit_weight_kN_m3: 21 },
    fill: { cover_m: 0.3, friction_deg: 0, cohesion_kPa: 30 },
    loads: [{ vehicle: 'cs454-18t' }],
    basis: 'cs454',
    scenarios: { thin: { spans: { ring_m: 0.2 } } },
  });
  expect(assumed).toEqual(
    expect.arrayContaining(['spans.0.voussoirs', 'masonry.crushing_MPa', 'fill.cohesion_kPa', 'basis']),
  );
  expect(assumed).not.toContain('masonry.friction');
  expect(notes).toEqual([expect.stringMatching(/Assumed .*crushing_MPa 9; .*loads cs454-18t; basis cs454/)]);
});

test('a bridge file is served too, and a bare arch stays bare', async () => {
  const [model] = await models({
    'portfolio.yaml': portfolio,
    'a.yaml': `${bare}masonry: Red sandstone\nscenarios: none`,
  });
  expect([model.masonry.crushing_MPa, model.fill, model.scenarios]).toEqual([9, undefined, undefined]);
});

test('a register may be all bare arches', async () => {
  const [model] = await models({
    'portfolio.yaml': 'defaults: { fill: none }',
    'r.csv': register({ cover_m: undefined }),
  });
  expect(model.fill).toBeUndefined();
});

describe('no layer drops a factor', () => {
  const poor = 'basis: { condition_factor: 0.5 }';
  const files = { 'county.yaml': 'based_on: aashto\nmasonry_factor: 2' };

  test.each([
    ['aashto', '{ condition_factor: 0.8 }', { based_on: 'aashto', condition_factor: 0.8 }],
    ['{ live_factor: 2 }', '{ condition_factor: 0.8 }', { live_factor: 2, condition_factor: 0.8 }],
    ['{ condition_factor: 0.5 }', 'cs454', { based_on: 'cs454', condition_factor: 0.5 }],
    ['{ condition_factor: 0.5 }', 'none', { based_on: 'none', condition_factor: 0.5 }],
    ['{ condition_factor: 0.5 }', 'county.yaml', { based_on: 'aashto', masonry_factor: 2, condition_factor: 0.5 }],
    ['county.yaml', 'cs454', { based_on: 'cs454', masonry_factor: 2 }],
  ])("a portfolio's %s beneath a bridge's %s", async (shared, own, basis) => {
    const found = await models({
      ...files,
      'portfolio.yaml': `basis: ${shared}`,
      'a.yaml': `${bridgeYaml}basis: ${own}`,
    });
    expect(found[0].basis).toEqual(basis);
  });

  test("a register's basis, and a scenario that the bridge inherits, keep the portfolio's factor", async () => {
    const [{ model, assumed }] = await read({
      'portfolio.yaml': `${poor}\nscenarios: { us: { basis: aashto } }`,
      'r.csv': register({ basis: 'cs454' }),
    });
    expect(scenariosOf(model).map(([, { basis }]) => basis)).toEqual([
      { based_on: 'cs454', condition_factor: 0.5 },
      { based_on: 'aashto', condition_factor: 0.5 },
    ]);
    expect(assumed.filter((path) => path.startsWith('basis'))).toEqual(['basis.condition_factor']);
  });

  test('a factor that asks less than the basis named above it gives way, with a note', async () => {
    const [{ model, notes }] = await read({
      'portfolio.yaml': 'basis: { live_factor: 1.1 }',
      'a.yaml': `${bridgeYaml}basis: cs454`,
    });
    expect([model.basis, notes]).toEqual(['cs454', [expect.stringMatching(/^a.yaml: .*cs454 .*live_factor/)]]);
  });

  test('the basis of a portfolio file lies beneath those in the folders below it', async () => {
    const below = { 'a/portfolio.yaml': 'basis: cs454', 'a/b/portfolio.yaml': '', 'a/b/c.yaml': bridgeYaml };
    const [{ model, notes }] = await read({ 'portfolio.yaml': poor, ...below });
    expect(model.basis).toEqual({ based_on: 'cs454', condition_factor: 0.5 });
    expect(notes[0]).toMatch(/^a\/portfolio.yaml: The basis in portfolio.yaml applies/);
    for (const fault of ['basis: { condition_factor: 5 }', 'basis: {'])
      expect((await read({ 'portfolio.yaml': fault, ...below })).at(-1).problems[0].file).toBe('portfolio.yaml');
  });
});

test('the nearest portfolio file governs, and its paths are from its own folder', async () => {
  const found = await models({
    'portfolio.yaml': 'loads: [{ vehicle: crane.yaml }]',
    'crane.yaml': 'name: crane\naxles: [{ force_kN: 100 }]',
    'east/deep/r.csv': register(),
    'west/portfolio.json': '{ "defaults": { "width_m": 5 } }',
    'west/r.csv': register({ id: 'b', width_m: undefined }),
  });
  expect(found).toMatchObject([
    { loads: [{ vehicle: { name: 'crane' } }] },
    { width_m: 5, loads: [{ vehicle: 'cs454-normal' }] },
  ]);
});

test('headers are mapped, in the unit that they state', async () => {
  const columns =
    'columns: { Nr: id, Lichte Weite: span_m, Stich: rise_ft, Dicke (mm): ring_m, Deckung: cover_m, Shape: attribute }';
  const [{ model, attributes }] = await read({
    'portfolio.yaml': columns,
    'r.csv': 'NR;Lichte Weite (cm);Stich;Dicke (mm);Deckung;width_m;Shape\n01;600;5;350;0,3;4;fair',
  });
  expect(model).toMatchObject({
    id: '01',
    spans: [{ span_m: 6, rise_m: 1.524, ring_m: 0.35 }],
    fill: { cover_m: 0.3 },
  });
  expect(attributes).toEqual({ Shape: 'fair' });
});

test('a portfolio file of comments alone changes nothing', async () => {
  expect(await models({ 'portfolio.yaml': '# later', 'r.csv': register() })).toEqual(
    await models({ 'r.csv': register() }),
  );
});

test.each([
  ['defaults: { masonry: { crushng_MPa: 3 } }', 'portfolio.yaml, line 1, column 24: Unknown key "crushng_MPa"'],
  [
    'defaults: { masonry: { crushing_MPa: 3000 } }',
    'portfolio.yaml, line 1, column 24: masonry.crushing_MPa is 3000 MPa',
  ],
  ['defaults: { fill: { friction_deg: -3 } }', 'portfolio.yaml, line 1, column 21: fill.friction_deg is -3'],
  ['defaults: { id: x }', 'An id cannot have a default'],
  ['defaults: { masonry: granite }', 'No masonry is named "granite"'],
  ['columns: { Weite: spann_m }', '"spann_m" is no column of a register. Did you mean span_m?'],
  ['loads: [{ vehicle: gone.yaml }]', 'There is no such file'],
  ['loads: [', 'not valid YAML'],
])('with %s no bridge is assessed, and each is counted', async (text, message) => {
  const entries = await read({ 'portfolio.yaml': text, 'r.csv': register() });
  expect(entries.at(-1)).toMatchObject({ id: 'a' });
  expect(entries.filter(({ model }) => model)).toEqual([]);
  expect(await faults({ 'portfolio.yaml': text, 'r.csv': register() })).toContainEqual(
    expect.stringContaining(message),
  );
});

test('a portfolio file that would go unused is refused', async () => {
  expect(await faults({ 'Portfolio.yaml': portfolio })).toEqual([
    expect.stringContaining('only if it is named portfolio.yaml'),
  ]);
  expect(await faults({ 'portfolio.yaml': '', 'portfolio.json': '{}' })).toContainEqual(
    expect.stringContaining('only one'),
  );
});

test('an unknown material is told with the nearest', async () => {
  expect(await faults({ 'portfolio.yaml': portfolio, 'r.csv': register({ masonry: 'red sandstne' }) })).toEqual([
    expect.stringContaining(
      'row 2, column G (masonry): No masonry is named "red sandstne". Did you mean Red sandstone?',
    ),
  ]);
});
