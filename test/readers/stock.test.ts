import { describe, expect, test } from 'vitest';
import { faults, models, read, register } from './reading.js';

const entryOf = async (changes, portfolio = '') =>
  (await read({ 'r.csv': register(changes), 'portfolio.yaml': portfolio }))[0];

describe('a column that is not read', () => {
  test.each([
    ['Condition', 'Poor', 'Good'],
    ['SUPERSTRUCTURE_COND_059', '0', 'N'],
    ['Barrel factor', '0.8', '1.0'],
    ['Openings', '3', '1'],
    ['Arches', 'three', 'Single'],
    ['Second span (m)', '4', '0'],
    ['Number of piers', '2', '0'],
    ['SPAN_CNT', '2', '1'],
    ['Rings bonded', 'No', 'Yes'],
    ['MATL', 'GRP', 'Ironstone'],
    ['Shape of arch', 'Elliptical', 'Segmental'],
    ['Qtr rise', '1.1', ''],
    ['Separation', 'Yes', 'None'],
    ['Missing mortar (mm)', '40', '0'],
    ['Obliquity', '20', '0°'],
    ['Skew span (m)', '7', '6'],
    ['Brick strength (MPa)', '2', '20'],
    ['Material', 'Steel', 'Red sandstone'],
    ['Material', 'Brick and concrete', 'n/a'],
    ['STRUCTURE_KIND_043A', '1', 'masonry'],
    ['Structure type', 'Cast iron arch', 'Arch'],
    ['Description', '3 span brick arch', 'Brick arch over the canal'],
    ['Remarks', 'Ring separation at crown', 'Double track'],
    ['State', 'Poor', 'Arizona'],
    ['Scour', 'Severe', 'None'],
    ['BCMI', '35', ''],
    ['Deck', 'Steel', 'Brick'],
    ['Crossing angle', '60', '90'],
    ['Min ring (mm)', '220', '350'],
    ['Min cover (mm)', '100', '400'],
    ['Max span (m)', '9', '6'],
    ['Anzahl Bögen', '3', '1'],
    ['Zustand', 'schlecht', 'gut'],
    ['Schiefe', '30', '0'],
    ['Baustoff', 'Stahl', 'Naturstein'],
    ['Bogenform', 'Korbbogen', 'Segment'],
    ['Nombre de travées', '3', '1'],
    ['État', 'Mauvais', 'Très bon'],
    ['Biais', '30', 'Non'],
    ['Matériau', 'Béton', 'Maçonnerie'],
    ['Décollement', 'Oui', 'Aucun'],
    ['N. arcate', '3', '1'],
    ['Stato di conservazione', 'Pessimo', 'Buono'],
    ['Tipologia', 'Viadotto', 'Arco in muratura'],
    ['Freccia ai quarti (m)', '1,1', ''],
  ])('%s raises a doubt for %j, and none for %j', async (heading, grave, harmless) => {
    const { model, doubts } = await entryOf({ [heading]: grave });
    expect(model).toBeDefined();
    expect(doubts).toEqual([expect.stringContaining(`r.csv, row 2, column G (${heading}): "${grave}"`)]);
    for (const entry of [
      await entryOf({ [heading]: harmless }),
      await entryOf({ [heading]: grave }, `columns: { ${heading}: attribute }`),
    ])
      expect([entry.problems, entry.doubts]).toEqual([[], undefined]);
  });

  test('raises none if it says nothing of the arch', async () => {
    const others = { 'Parapet material': 'Steel', 'Road condition': 'Poor', 'Condition survey date': '2020', Depth: 2 };
    const { problems, doubts } = await entryOf({ ...others, 'Fill type': 'Clay', 'Road type': 'Concrete' });
    expect([problems, doubts]).toEqual([[], undefined]);
  });

  test('raises one if it is under the heading of the span', async () => {
    const [{ doubts }] = await read({ 'r.csv': 'id,span_m,,rise_m,ring_m,cover_m,width_m\na,6,8,1.5,0.4,0.3,4' });
    expect(doubts).toEqual([expect.stringContaining('column C: "8"')]);
    const [stacked] = await read({
      'r.csv': 'id,span_m,rise_m,Ring (m),,cover_m,width_m\n,,,Crown,Least,,\na,6,1.5,0.4,0.3,0.3,4',
    });
    expect(stacked.doubts).toEqual([expect.stringContaining('Ring (m) / Least')]);
  });
});

describe('a column that is read', () => {
  const pier = { Spans: 2, pier_height_m: 4 };

  test.each([
    [{ ring_m: undefined, 'Abutment type': 'Gravity', 'Thickness (m)': 1.2 }, 'Thickness (m): ring_m'],
    [{ 'Brick type': 'Class B', 'Strength (MPa)': 20 }, 'Strength (MPa): crushing_MPa'],
    [{ ...pier, 'Pier width (m)': 4 }, 'Pier width (m): pier_thickness_m'],
  ])("as in %j may be another part's, until it is mapped", async (changes, mapping) => {
    expect((await entryOf(changes, 'equal_spans: true')).doubts).toEqual([expect.stringContaining('is read as')]);
    const mapped = await entryOf(changes, `equal_spans: true\ncolumns: { ${mapping} }`);
    expect([mapped.problems, mapped.doubts]).toEqual([[], undefined]);
  });

  test.each([
    { ring_m: undefined, 'Parapet thickness (m)': 0.45, 'Thickness (m)': 0.35 },
    { ...pier, 'Pier width (m)': 1.2 },
    { Spans: '' },
  ])('as in %j raises no doubt', async (changes) => {
    const { problems, doubts } = await entryOf(changes, 'equal_spans: true');
    expect([problems, doubts]).toEqual([[], undefined]);
  });

  test('leaves an ellipse its shape, with a doubt if the quarter rise does not fit it', async () => {
    const [plain] = await models({ 'r.csv': register({ shape: 'elliptical' }) });
    for (const [rise, doubts] of [[1.3], [0], [1.05, [expect.stringContaining('a shape other than')]]]) {
      const entry = await entryOf({ shape: 'elliptical', 'Rise at quarter (m)': rise });
      expect([entry.model, entry.doubts]).toEqual([plain, doubts]);
    }
  });
});

test.each([
  ['no id', 'a,Mill,', ',,', true],
  ['a ditto', 'a,Mill,', '〃,,', true],
  ['an id of its own, and the number 2', 'a/1,Mill,1', 'a/2,Mill,2', true],
  ['no id, and another name', 'a,Mill,', ',Ford,', false],
])('the row below a bridge, with %s, may be its next span: %s, %s: %s', async (_, first, second, isDoubted) => {
  const rows = [first, second].map((start) => `${start},6,1.5,0.4,0.3,4`);
  const [{ model, doubts = [] }] = await read({
    'r.csv': ['id,name,span_no,span_m,rise_m,ring_m,cover_m,width_m', ...rows].join('\n'),
  });
  expect(model.spans).toHaveLength(1);
  expect(doubts).toEqual(isDoubted ? [expect.stringMatching(/row 3: .*another span/)] : []);
});

test('a condition factor is read, and edits the basis in another column', async () => {
  for (const column of [{ 'Condition factor': 0.5 }, { 'Condition factor (%)': 50 }])
    expect((await entryOf(column)).model.basis).toEqual({ condition_factor: 0.5 });
  expect((await entryOf({ 'Condition factor': 0.5, basis: 'cs454' })).model.basis).toEqual({
    based_on: 'cs454',
    condition_factor: 0.5,
  });
});

describe('a number of spans on one row', () => {
  const pier = { pier_height_m: 4, pier_thickness_m: 1.2 };

  test.each(['# OF SPANS', 'Number of Arches', 'NoOfSpans'])('under %s is never one span', async (heading) => {
    expect(await faults({ 'r.csv': register({ [heading]: 5 }) })).toEqual([expect.stringContaining('equal_spans')]);
  });

  test.each(['?', 99])('that is %s, and so not known, raises a doubt', async (Spans) => {
    expect((await entryOf({ Spans }, 'values: { Spans: { 99: null } }')).doubts).toEqual([
      expect.stringContaining('number of spans is not known'),
    ]);
  });

  test('gives equal spans, with its own pier or one recorded as assumed', async () => {
    const own = await entryOf({ Spans: 3, ...pier }, 'equal_spans: true');
    const shared = await entryOf(
      { Spans: 3 },
      'equal_spans: true\ndefaults: { piers: { height_m: 4, thickness_m: 1.2 } }',
    );
    expect(own.model).toMatchObject({
      spans: Array(3).fill({ span_m: 6 }),
      piers: [{ height_m: 4, thickness_m: 1.2 }],
    });
    expect(shared.model).toEqual(own.model);
    expect([own, shared].map(({ assumed }) => assumed.includes('piers.0.thickness_m'))).toEqual([false, true]);
  });

  test.each([
    [{ Spans: 3 }, 'need a pier'],
    [{ Spans: 3, ...pier, pier_height_m: '' }, 'piers.0.height_m is missing'],
    [{ Spans: 1e9, ...pier }, 'Give each span a row'],
  ])('%j is refused', async (changes, message) => {
    expect((await entryOf(changes, 'equal_spans: true')).problems[0].message).toContain(message);
  });
});

describe('a filter', () => {
  const top = 'id,span_no,span_m,rise_m,ring_m,cover_m,width_m,pier_height_m,pier_thickness_m,Material,Status';
  const row = (id, material, status = '', span = 1, pier = ',') =>
    `${id},${span},6,1.5,0.4,0.3,4,${pier},${material},${status}`;
  const stock = {
    'r.csv': [
      top,
      row('a', 'BRICK'),
      row('b', 'Steel'),
      row('c', '08'),
      row('d', 'Brick', 'Demolished'),
      row('e', 'Brick', '', 1, '4,1'),
      row('e', 'Steel', '', 2),
    ].join('\n'),
  };

  test('leaves out whole bridges, and counts their rows', async () => {
    const portfolio =
      'values: { Material: { 8: stone } }\nfilter: { keep: { Material: [brick, stone] }, drop: { column K: demolished } }';
    const entries = await read({ ...stock, 'portfolio.yaml': portfolio });
    expect(entries.map(({ id, model, doubts }) => [id, model.spans.length, doubts?.length])).toEqual([
      ['a', 1, undefined],
      ['c', 1, undefined],
      ['e', 2, 1],
    ]);
    expect(entries.at(-1).notes).toContain('r.csv: Rows left out by the filter: 2.');
    expect(entries.at(-1).notes).toContain('r.csv: Not kept, by their "Material": "Steel".');
  });

  test('compares ids as text', async () => {
    const file = [top, row('1.1', 'Brick'), row('1.10', 'Brick')].join('\n');
    const entries = await read({ 'r.csv': file, 'portfolio.yaml': 'filter: { drop: { id: "1.1" } }' });
    expect(entries.map(({ id }) => id)).toEqual(['1.10']);
  });

  test.each([
    ['{ keep: { Materail: brick } }', 'no such column. Did you mean "Material"?'],
    ['{ keep: { Material: granite } }', 'leaves out all 6 rows'],
  ])('%s lets nothing through', async (filter, message) => {
    const entries = await read({ ...stock, 'portfolio.yaml': `filter: ${filter}` });
    for (const { problems } of entries) expect(problems[0].message).toContain(message);
    expect(entries).not.toEqual([]);
  });
});

test('values are mapped to other values, or to a gap', async () => {
  const { model, assumed } = await entryOf(
    { Tipo: 'A tutto sesto', rise_m: 0, Skew: '99.0' },
    'columns: { Tipo: shape }\nvalues: { Tipo: { a tutto sesto: semicircular }, rise: { 0: null }, skew_deg: { 99: unknown } }',
  );
  expect([model.spans[0].shape, model.spans[0].rise_m, model.skew_deg]).toEqual(['semicircular', undefined, 0]);
  expect(assumed).toContain('skew_deg');
});

test('a mapping that finds no column gets a note', async () => {
  const { notes } = await entryOf({ Abminderung: 0.5 }, 'columns: { Abmindrung: basis_condition_factor }');
  expect(notes).toContainEqual(expect.stringContaining('no such column. Did you mean "Abminderung"?'));
  const short = await entryOf({ 'Strength (MPa)': 20 }, 'columns: { Strength: attribute }');
  expect(short.notes).toContainEqual(expect.stringContaining('To map "Strength (MPa)", write that in full'));
});

test('a rise a little over half the span is a semicircle, with a note', async () => {
  const [exact] = await models({ 'r.csv': register({ shape: 'semicircular', rise_m: '' }) });
  for (const shape of ['semicircular', '']) {
    const { model, notes } = await entryOf({ shape, rise_m: 3.15 });
    expect(model).toEqual(exact);
    expect(notes).toContainEqual(expect.stringContaining('read as a semicircle'));
    expect((await entryOf({ shape, rise_m: 3.5 })).model).toBeUndefined();
  }
});
