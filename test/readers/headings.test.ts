import { strFromU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { faults, faultsOf, fixture, models, read, register } from './reading.js';

const sound = { spans: [{ span_m: 6, rise_m: 1.5, ring_m: 0.34 }], fill: { cover_m: 0.3 }, bridge_width_m: 5.5 };
const csv = (...rows) => ({ 'r.csv': `${rows.join('\n')}\n` });

describe.each(['xlsx', 'csv'])('saved by LibreOffice as %s', (ending) => {
  const saved = (name) => ({ [`r.${ending}`]: fixture(`registers/calc/${name}.${ending}`) });

  test.each(['merged-units', 'merged-units-wide'])('%s has its units under merged headings', async (name) => {
    expect(await models(saved(name))).toMatchObject([{ ...sound, name: 'Alder' }]);
  });

  test('each column under a merged heading is its own field', async () => {
    const span = { shape: 'surveyed', rise_m: 1.5, quarter_rise_m: 1.15, ring_m: 0.34, springing_ring_m: 0.56 };
    expect(await models(saved('sub-header'))).toMatchObject([{ ...sound, spans: [span] }]);
  });

  test("an abutment's thickness is neither taken nor offered for the ring", async () => {
    expect(await faults(saved('parent-header'))).toEqual([
      expect.stringMatching(/no column for ring_m.* Is it "Arch \/ d \(mm\)"\?/),
    ]);
    const mapped = { ...saved('parent-header'), 'portfolio.yaml': 'columns: { d: ring_m }' };
    expect(await models(mapped)).toMatchObject([{ ...sound, abutments: [] }]);
  });

  test("the carriageway's width and the bricks' strength are attributes", async () => {
    const [{ model, attributes, doubts }] = await read(saved('parent-width'));
    expect([model.width_m, model.bridge_width_m, model.masonry.crushing_MPa]).toEqual([undefined, 8, 2.5]);
    expect(attributes).toEqual({ 'Carriageway / Width (m)': '7', 'Brick / Strength (MPa)': '30' });
    expect(doubts).toBeUndefined();
  });

  test('summary rows are no bridges', async () => {
    expect((await models(saved('totals'))).map(({ id }) => id)).toEqual(['G1', 'G2']);
  });

  test('a failed lookup is refused, and a blank is a gap', async () => {
    const entries = await read(saved('lookup-na'));
    expect(faultsOf(entries)).toEqual([expect.stringContaining('"#DIV/0!"'), expect.stringContaining('"#N/A"')]);
    expect(entries[2].model.masonry.crushing_MPa).toBe(2.5);
  });

  test('a factor and a slope may be shown in per cent', async () => {
    expect(await models(saved('percent'))).toMatchObject([
      { basis: { condition_factor: 0.9 }, fill: { slope_percent: 2.5 } },
    ]);
  });
});

test("a workbook's parts may be in UTF-16", async () => {
  const plain = fixture('registers/calc/totals.xlsx');
  const wide = Object.entries(unzipSync(plain)).map(([name, part]) => [
    name,
    Buffer.from(`\ufeff${strFromU8(part).replace('UTF-8', 'UTF-16')}`, 'utf16le'),
  ]);
  expect(await models({ 'r.xlsx': zipSync(Object.fromEntries(wide)) })).toEqual(await models({ 'r.xlsx': plain }));
});

test("a county's register is read on the safe side, with every fault of a row at once", async () => {
  const entries = await read({ 'r.csv': fixture('registers/county.csv') });
  expect(entries.slice(0, 2).map(({ model }) => model)).toMatchObject([
    { bridge_width_m: 7.3, basis: { condition_factor: 0.8 }, spans: [{ shape: 'surveyed', quarter_rise_m: 1.15 }] },
    { bridge_width_m: 5.1, basis: { condition_factor: 0.9 }, spans: [{ quarter_rise_m: 1.82 }], skew_deg: 12 },
  ]);
  expect(entries.filter(({ model, doubts }) => model?.width_m || doubts)).toEqual([]);
  expect(entries.filter(({ model }) => !model).map(({ name }) => name)).toEqual(['Long Viaduct', 'Station Road']);
  expect(faultsOf(entries)).toEqual([
    expect.stringMatching(/row 6, column F .*given as "3"/),
    expect.stringMatching(/row 8, column H .*rise_m is missing/),
    expect.stringMatching(/row 8, column K .*Was 0.4 m meant/),
  ]);
});

test.each([
  ['Width (m)', 'bridge_width_m'],
  ['WIDTH_M', 'bridge_width_m'],
  ['width_m', 'width_m'],
  ['Effective width (m)', 'width_m'],
])('%s is %s', async (heading, field) => {
  const [{ width_m, bridge_width_m }] = await models({ 'r.csv': register({ width_m: undefined, [heading]: 7 }) });
  expect({ width_m, bridge_width_m }).toEqual({ [field]: 7 });
});

test.each([
  [{ width_m: undefined, widht_m: 7 }, /Did you mean bridge_width_m/],
  [{ width_m: undefined, 'Width between parapets (m)': 7 }, /no column for bridge_width_m, and [^?]*$/],
  [{ ring_m: undefined, 'Thickness of abutment (m)': 1 }, /no column for ring_m, and [^?]*$/],
  [{ width_m: undefined, 'Width (m)': 7, 'Barrel width (m)': 5 }, /put "Width \(m\)": attribute/],
  [{ basis_impact_factor: '30%' }, /is in %, but is a plain number/],
])('%j is not pointed to the less safe reading', async (changes, message) => {
  expect(await faults({ 'r.csv': register(changes) })).toEqual([expect.stringMatching(message)]);
});

test.each([
  [
    'three rows, under a title',
    'Arches of an invented county',
    'Ref,Geometry,,,,,,Parapet',
    ',Span,Rise,Ring,,Fill,Width,Thickness',
    ',,,Crown,Springing,Depth,,',
    ',m,m,mm,mm,mm,m,mm',
    'a,6,1.5,340,340,300,5.5,450',
  ],
  [
    'a label and its value above',
    'Owner,County',
    'Road:,B4012',
    'Ref,Span (m),Rise (m),Thickness (m),Cover (m),Width (m)',
    'a,6,1.5,0.34,0.3,5.5',
  ],
  [
    'another part at its left edge',
    'Wing wall,Arch',
    'Thickness (m),Ref,Span (m),Rise (m),Ring (m),Cover (m),Barrel width (m)',
    '1,a,6,1.5,0.34,0.3,5.5',
  ],
  ...['Road,A417,,,,', ',Road bridges,,,,', 'Stone arches,,,,,', 'County bridges,,,,Printed,12/03/2020'].map(
    (above) => [
      `"${above}" above it`,
      above,
      'Ref,Span (m),Rise (m),Cover (m),Width (m),Thickness (m)',
      'a,6,1.5,0.3,5.5,0.34',
    ],
  ),
  ['a blank row above its units', 'Ref,Span,Rise,Ring,Cover,Width', ',,,,,', ',m,m,mm,mm,m', 'a,6,1.5,340,300,5.5'],
  ['a unit over a group', 'Ref,Dimensions (m),,,,', ',Span,Rise,Thickness,Cover,Width', 'a,6,1.5,0.34,0.3,5.5'],
  [
    'the quantity over the part',
    'Ref,Span (m),Rise (m),Thickness (mm),,,Width (m),',
    ',,,Parapet,Ring,Fill,Carriageway,Overall',
    'a,6,1.5,450,340,300,4,5.5',
  ],
  [
    'remarks beneath the headings, and the header again',
    'Ref,Span (m),Rise (m),Ring (mm),Cover (mm),Width (m)',
    ',as measured,,from cores,,',
    'a,6,1.5,340,300,5.5',
    'North total,6,1.5,340,300,5.5',
    'Subtotal North,6,1.5,340,300,5.5',
    'Mittelwert,6,1.5,340,300,5.5',
    'Ref,Span (m),Rise (m),Ring (mm),Cover (mm),Width (m)',
    ',as measured,,from cores,,',
  ],
])('a header with %s is read', async (_, ...rows) => {
  expect(await models(csv(...rows))).toMatchObject([sound]);
});

test.each([
  ['a blank row between', [',,,,,Abutment', ',,,,,'], ''],
  ['a mapping that was written for a bare "Thickness"', [',,,,,Abutment'], 'columns: { Thickness (m): ring_m }'],
])("an abutment's thickness is not the ring, with %s", async (_, above, portfolio) => {
  const file = csv(...above, 'Ref,Span (m),Rise (m),Cover (m),Width (m),Thickness (m)', 'a,6,1.5,0.3,5.5,1.2');
  expect(await faults({ ...file, 'portfolio.yaml': portfolio })).toEqual([
    expect.stringContaining('no column for ring_m'),
  ]);
});

test('a skew span is no angle, and the strength of cores is not that of the masonry', async () => {
  const [{ model, doubts }] = await read(
    csv(
      'Ref,Span (m),,Rise (m),Ring (mm),Cover (mm),Width (m),Cores',
      ',Square,Skew,,,,,Compressive strength (MPa)',
      'a,6,8,1.5,340,300,5.5,40',
    ),
  );
  expect(model).toMatchObject({ ...sound, skew_deg: 0, masonry: { crushing_MPa: 2.5 } });
  expect(doubts).toEqual([expect.stringContaining('may give a skew')]);
});

test('a heading that may have ended does not hide a doubt in the next column', async () => {
  const top = 'Ref,Span (m),Rise (m),Ring (mm),Cover (mm),Width (m),Height (m),Material';
  const [{ doubts }] = await read(csv(',,,,,,Parapet,', top, 'a,6,1.5,340,300,5.5,1,Steel'));
  expect(doubts).toEqual([expect.stringContaining('not masonry')]);
});

test('a depth that includes the ring is not the cover', async () => {
  const file = csv('Ref,Span (m),Rise (m),Ring (m),Cover (m),Width (m)', ',,,,incl. ring,', 'a,6,1.5,0.34,0.64,5.5');
  expect(await faults(file)).toEqual([expect.stringContaining('no column for cover_m')]);
});

test.each(['Ref,Span (m),Rise (m),Cover (mm),Ring (mm),Width (m)', ',ft,ft,mm,mm,ft'])(
  'a second table, headed %s, is not read by the header of the first',
  async (second) => {
    const top = 'Ref,Span (m),Rise (m),Ring (mm),Cover (mm),Width (m)';
    const entries = await read(csv(top, 'a,6,1.5,340,300,5.5', second, 'b,20,5,600,340,18'));
    expect(entries[0].model).toMatchObject(sound);
    expect(entries.at(-1).problems).toMatchObject([
      { where: 'row 3', message: expect.stringContaining('Another table') },
    ]);
  },
);

test('the advice for a repeated heading works, by the letter of its column', async () => {
  const file = csv(
    'Number,Length,Height,ring_mm,cover_mm,bridge_width_m,Rebuilt,Length',
    'R1,20,5,340,300,5.5,1950,24',
  );
  const portfolio = (more) => ({
    'portfolio.yaml': `columns: { Number: id, Length: span_ft, Height: rise_ft, ${more} }`,
  });
  const [advice] = (await faults({ ...file, ...portfolio('') }))[0].match(/"column H[^"]*": attribute/);
  for (const line of [advice, 'column H: attribute'])
    expect(await models({ ...file, ...portfolio(line) })).toMatchObject([{ spans: [{ span_m: 6.096 }] }]);
  expect(await faults({ ...file, ...portfolio('column H (Breadth): attribute') })).toHaveLength(1);
});

test('a first bridge with no measurements is not taken for a row of headings', async () => {
  const [top, row] = register({ masonry_type: 'Masonry' }).split('\n');
  for (const remark of ['tbc', 'not surveyed'])
    expect((await read(csv(top, `Mill,${remark},,,,,Masonry`, row))).map(({ id }) => id)).toEqual(['Mill', 'a']);
});

test('letters alone can map a register', async () => {
  const letters = ['id', 'span_m', 'rise_m', 'ring_mm', 'cover_mm', 'bridge_width_m'].map(
    (field, k) => `column ${'ABCDEF'[k]}: ${field}`,
  );
  const file = csv('Ponti', 'N;Luce;Freccia;Spessore;Rinfianco;Larghezza', '1;6;1,5;340;300;5,5');
  expect(await models({ ...file, 'portfolio.yaml': `columns: { ${letters.join(', ')} }` })).toMatchObject([sound]);
});

test('text in single quotes loses them', async () => {
  const file = csv('id,name,span_m,rise_m,ring_mm,cover_mm,bridge_width_m', "N1,'O'NEILL LANE',6,1.5,340,300,5.5");
  expect((await models(file))[0].name).toBe("O'NEILL LANE");
});
