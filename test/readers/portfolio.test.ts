import { expect, test } from 'vitest';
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
  // No built-in value was needed.
  expect(notes).toEqual([]);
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

test("a bridge's own factors edit the portfolio's basis", async () => {
  const basisOf = async (shared, own) =>
    (await models({ 'portfolio.yaml': `basis: ${shared}`, 'a.yaml': `${bridgeYaml}basis: ${own}` }))[0].basis;
  expect(await basisOf('aashto', '{ condition_factor: 0.8 }')).toEqual({ based_on: 'aashto', condition_factor: 0.8 });
  expect(await basisOf('{ live_factor: 2 }', '{ condition_factor: 0.8 }')).toEqual({
    live_factor: 2,
    condition_factor: 0.8,
  });
  expect(await basisOf('{ live_factor: 2 }', '{ based_on: aashto }')).toEqual({ based_on: 'aashto' });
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
