import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { sheetXml, workbook } from '../../bench/workbook.mjs';
import { contentKey } from '../../infra/hash.js';
import { jobsOf } from '../../model/job.js';
import { faults, faultsOf, fixture, models, read, register } from './reading.js';

const clean = `${fixture('registers/inventory-clean.csv')}`;
const expected = await models({ 'r.csv': clean });
const [header, ...body] = clean.trim().split(/\r?\n/);
const lines = (...all) => `${all.flat().join('\n')}\n`;
const one = async (changes, separator) => (await models({ 'r.csv': register(changes, separator) }))[0];
const keysOf = (bridges) => bridges.flatMap((bridge) => jobsOf(bridge)).map(({ job }) => contentKey(job));

test('a row becomes a bridge', () => {
  expect(expected.map(({ id, name }) => `${id} ${name}`)).toEqual([
    '007 Mühlbach Bridge',
    '008 Church Lane, East',
    "012A Pont de l'Évêque",
  ]);
  expect(expected[0]).toMatchObject({
    width_m: 3.6576,
    spans: [{ shape: 'segmental', span_m: 6.096, rise_m: 1.524, ring_m: 0.3429 }],
    masonry: { crushing_MPa: 5 },
    fill: { cover_m: 0.3048, friction_deg: 35 },
    loads: [{ vehicle: 'cs454-normal' }],
  });
});

test.each(['inventory-european-excel.csv', 'inventory-imperial-unicode.txt', 'inventory.xlsx'])(
  '%s gives the same models and job keys',
  async (name) => {
    const found = await models({
      [name]: fixture(`registers/${name}`),
      'portfolio.yaml': 'columns: { Width: width_m }',
    });
    expect(found).toEqual(expected);
    expect(keysOf(found)).toEqual(keysOf(expected));
  },
);

const separated = (by) => clean.replace(/"[^"]*"|,/g, (found) => (found === ',' ? by : found));

test.each([
  ['a byte-order mark', `\ufeff${clean}`],
  ['UTF-16BE', iconv.encode(clean, 'utf-16be', { addBOM: true })],
  ['UTF-32', iconv.encode(clean, 'utf-32')],
  ['Windows-1252', iconv.encode(clean, 'cp1252')],
  ['decomposed accents', clean.normalize('NFD')],
  ['no-break spaces and a NUL', clean.replace(' Bridge', '\u00a0Bridge\0')],
  ['CR line ends', [header, ...body].join('\r')],
  ['mixed line ends', `${header}\r\n${body.join('\n')}`],
  ['semicolons', separated(';')],
  ['tabs', separated('\t')],
  ['bars', separated('|')],
  ['spaces after commas', separated(', ')],
  ['spaces round commas', separated(' , ')],
  ['a sep= line', `sep=;\n${separated(';')}`],
  [
    'titles, comments and blank rows',
    lines('Arch register', '# exported', '', header, body[0], '', '  ', ',,,', body.slice(1)),
  ],
  ['group names over the header', lines('Details,,,Geometry,,,,,,', header, body)],
  [
    'a row of units',
    lines('id,name,shape,span,rise,ring,cover,loaded width,crushing,fill friction', ',,-,m,m,[m],m,m,MPa,°', body),
  ],
  [
    'a total, a footnote and the header again',
    lines(header, body[0], header, body.slice(1), 'Total,,,18.3,,,,,,', '', 'Source: survey'),
  ],
  [
    'a rule of dashes, and a remark in a blank row',
    lines(
      `${header},note`,
      '-,-,-',
      body.map((row) => `${row},`),
      ',,,,,,,,,,checked',
    ),
  ],
  ['an exponent among decimal commas', separated(';').replaceAll('.', ',').replace(';35', ';3.5E+01')],
  ['a code fence', lines('```csv', header, body, '```')],
  [
    'a separator after each row',
    lines(
      header,
      body.map((row) => `${row},`),
    ),
  ],
  [
    'headers in words and capitals',
    lines(header.replace('width', 'loaded width').replaceAll('_', ' ').toUpperCase(), body),
  ],
  [
    'synonyms',
    lines(
      'Bridge No.,Bridge name,Arch type,Clear span (m),Crown rise (m),Barrel thickness (m),Depth of fill (m),Effective width (m),fk (MPa),Friction angle',
      body,
    ),
  ],
  [
    'dotted paths',
    lines(
      'id,name,spans.0.shape,spans[0].span_m,spans.rise_m,spans.0.ring_m,fill.cover_m,width_m,masonry.crushing_MPa,fill.friction_deg',
      body,
    ),
  ],
  ['ids guarded as formulas', clean.replace('007', '="007"')],
  ['other words for a shape', clean.replace('segmental', 'Segment').replace('semicircular', 'Semi-circular arch')],
])('a register with %s gives the same models', async (_, content) => {
  expect(await models({ 'r.csv': content })).toEqual(expected);
});

describe('a number that can be read two ways', () => {
  test.each([
    ['1,250 among points', { cover_m: undefined, cover_mm: '1,250' }, ','],
    ['1,250 with no other decimals', { rise_m: '1,250', ring_m: '350 mm', cover_m: 1 }, ';'],
    ['1.250 among commas', { rise_m: '1.250', ring_m: '0,35', cover_m: '0,3' }, '\t'],
    ['1.250 between semicolons', { rise_m: '1.250', ring_m: '350 mm', cover_m: 1 }, ';'],
  ])('is refused: %s', async (_, changes, separator) => {
    expect(await faults({ 'r.csv': register(changes, separator) })).toEqual([
      expect.stringContaining('could be 1.25 or 1250'),
    ]);
  });

  test('is settled by the other numbers, or by the portfolio', async () => {
    expect((await one({ rise_m: '1,250', ring_m: '0,35', cover_m: '0,3' }, ';')).spans[0].rise_m).toBe(1.25);
    const [model] = await models({
      'r.csv': register({ cover_m: '1,250 mm' }),
      'portfolio.yaml': 'decimal_mark: point',
    });
    expect(model.fill.cover_m).toBe(1.25);
  });
});

describe('text that is not Unicode', () => {
  test.each([
    ['windows-1251', 'Каменный мост'],
    ['windows-1250', 'Most Łódź-Żabień, Błażowa'],
    ['shift_jis', '眼鏡橋'],
    ['gbk', '赵州桥'],
  ])('in %s is refused until the portfolio names it', async (encoding, name) => {
    const files = { 'r.csv': iconv.encode(register({ name }), encoding) };
    expect(await faults(files)).toEqual([expect.stringMatching(/line 2: .*encoding: /)]);
    expect((await models({ ...files, 'portfolio.yaml': `encoding: ${encoding}` }))[0].name).toBe(name);
  });

  test('is refused where it is mixed with UTF-8', async () => {
    const mixed = Buffer.concat([Buffer.from(clean), iconv.encode('009,Zoë\n', 'cp1252')]);
    expect(await faults({ 'r.csv': mixed })).toEqual([expect.stringContaining('not wholly UTF-8')]);
  });
});

test.each([
  [{ cover_m: '' }, 'row 2, column E (cover_m): fill.cover_m is missing.'],
  [{ rise_m: 'n/a' }, 'row 2, column C (rise_m): spans.0.rise_m is missing.'],
  [{ id: '' }, 'row 2, column A (id): id is missing.'],
  [
    { crushing_MPa: '#DIV/0!' },
    'row 2, column G (crushing_MPa): masonry.crushing_MPa is "#DIV/0!", which is not a number.',
  ],
  [{ span_m: undefined, Span: 6 }, 'row 2, column F (Span): spans.0.span_m is 6, with no unit.'],
  [{ ring_m: 450 }, 'row 2, column D (ring_m): spans.0.ring_m is 450 m, which is not plausible. Was 450 mm meant?'],
  [{ shape: 'segmental?' }, 'Did you mean segmental?'],
  [{ crushng_MPa: 5 }, 'row 1, column G: The column "crushng_MPa" is no field. Did you mean crushing_MPa?'],
  [{ crush_MPa: 5 }, 'Did you mean crushing_MPa?'],
  [{ fill_frcition_deg: 30 }, 'Did you mean fill_friction_deg?'],
  [{ shpae: 'elliptical' }, 'Did you mean shape?'],
  [{ span_m: undefined, 'Span (yards)': 6 }, 'Did you mean span_m?'],
  [{ 'fill.nonsense': 1 }, 'The column "fill.nonsense" is no field.'],
  [{ 'Unit weight (kN/m³)': 20 }, 'could be masonry_unit_weight_kN_m3 or fill_unit_weight_kN_m3'],
  [{ 'Span (ft)': 20 }, 'both give span_m'],
  [{ ring_m: undefined, cover_m: undefined }, 'row 1: The register has no column for ring_m or cover_m'],
  [{ 'Number of spans': 3 }, 'given as "3", but the register describes 1'],
  [{ 'loads.1.vehicle': 'cs454-normal' }, 'Nothing is given for loads.0'],
])('%j gets one message', async (changes, message) => {
  expect(await faults({ 'r.csv': register(changes) })).toEqual([expect.stringContaining(message)]);
});

test.each([
  ['an unquoted comma', lines(header, body[0], body[1].replaceAll('"', '')), 'row 3: The row has 11 cells'],
  ['a lost cell', lines(header, body[0].replace('1.524,', '')), 'row 2: The row has 9 cells'],
  ['a quote left open until a later one', clean.replace('Mühl', '"Mühl'), 'row 2: A quotation mark'],
  ['a quote left open to the end', clean.replace('Pont', '"Pont'), 'row 4: A quotation mark'],
  ['units that disagree', lines(header, ',,,ft,m,m,m,m,MPa,deg', body[0]), '"span_m" has the unit "ft" beneath it'],
  ['no header', lines(body), 'No header was found'],
  ['no rows', lines(header), 'no bridges'],
  ['nothing', '', 'The file is empty'],
])('a register with %s is not misread', async (_, content, message) => {
  expect(await faults({ 'r.csv': content })).toEqual([expect.stringContaining(message)]);
});

test('a bad row is counted under its id, and the rest are read', async () => {
  const entries = await read({
    'r.csv': lines(header, body[0].replace('0.3429', '-1'), body[1], body[2].replace('012A', ''), '013'),
  });
  expect(entries.map(({ id, model }) => [id, Boolean(model)])).toEqual([
    ['007', false],
    ['008', true],
    ['r.csv, row 4', false],
    ['013', false],
  ]);
});

test('other columns are attributes, and are listed once', async () => {
  const names = [
    'Owner',
    'Road name',
    'Risk',
    'Over',
    'River',
    'Rating',
    'Bridge age',
    'Length (m)',
    'Weight limit (t)',
    'Masonry',
    'Fill type',
    'Defects',
    'Built in',
    'Reference',
    'Name (Welsh)',
    'Type',
    'Line',
    '__proto__',
  ];
  const others = Object.fromEntries(names.map((name) => [name, `${name}!`]));
  const [entry] = await read({ 'r.csv': register(others) });
  expect(entry.problems).toEqual([]);
  expect(Object.entries(entry.attributes)).toEqual(Object.entries(others));
  expect(entry.notes.filter((note) => note.includes('"Owner", "Road name"'))).toHaveLength(1);
});

test('what came from a default is recorded, and the built-in values are stated', async () => {
  const [{ assumed, notes, model }] = await read({ 'r.csv': register({ crushing_MPa: '?', fill_friction_deg: 35 }) });
  expect(assumed).toEqual(
    expect.arrayContaining(['spans.0.shape', 'masonry.crushing_MPa', 'fill.unit_weight_kN_m3', 'loads']),
  );
  expect(assumed.filter((path) => /\.friction_deg|span_m|cover_m|^width_m|^id/.test(path))).toEqual([]);
  expect(model.masonry.crushing_MPa).toBe(2.5);
  expect(notes).toEqual([expect.stringMatching(/crushing_MPa 2.5; .*fill.unit_weight_kN_m3 17; loads cs454-normal/)]);
});

test('any field can be reached, and a blank cell makes nothing', async () => {
  const model = await one({
    tags: 'road; listed',
    analyses: 'Ring',
    separated: 'Yes',
    rings: 3,
    'loads.0.patch.force_t': 10,
    'loads.0.patch.length_mm': 300,
    'loads.1.vehicle': '',
    'scenarios.thin.spans.ring_mm': 200,
    'scenarios.wet.fill.friction_deg': '',
    abutment_height_m: '',
  });
  expect(model).toMatchObject({
    tags: ['road', 'listed'],
    analyses: ['ring'],
    spans: [{ separated: true }],
    abutments: [],
  });
  expect(model.loads).toMatchObject([{ patch: { force_kN: 98.0665, length_m: 0.3 } }]);
  expect(model.scenarios).toEqual({ thin: { spans: { ring_m: 0.2 } } });
  expect(await one({ fill_material: 'none', cover_m: '' })).not.toHaveProperty('fill');
});

describe('with a row for each span', () => {
  const top = 'id,Span no.,span_m,rise_m,ring_m,cover_m,width_m,pier_height_m,pier_thickness_m,note';
  const rows = [
    'v,1,6,2,0.4,0.5,4,5,1.2,a',
    'v,2,7,2,0.4,0.5,4,6,1.3,b',
    'v,3,8,2,0.4,0.5,4,,,b',
    's,1,5,2,0.4,0.5,4,,,',
  ];

  test.each([
    ['in order', rows],
    ['in any order', [rows[2], rows[3], rows[0], rows[1]]],
    ['with what is shared left blank', [rows[0], ',2,7,2,0.4,,,6,1.3,', ',3,8,2,0.4,,,,,', rows[3]]],
  ])('rows %s make one bridge', async (_, content) => {
    const [viaduct, single] = await models({ 'r.csv': lines(top, content) });
    expect(viaduct.spans.map(({ span_m }) => span_m)).toEqual([6, 7, 8]);
    expect(viaduct.piers.map(({ height_m }) => height_m)).toEqual([5, 6]);
    expect(single.spans).toHaveLength(1);
  });

  test.each([
    ['v,2,', 'v,4,', 'row 4, column B (Span no.): This span is numbered "3", where 2 was expected.'],
    ['0.5,4,6', '0.9,4,6', 'row 3, column F (cover_m): fill.cover_m is "0.9" here, but is given otherwise in row 2'],
    ['6,1.3', ',', 'row 3, column H (pier_height_m): The pier to the right of this span is missing.'],
    ['7,2,0.4', '7,2,', 'row 3, column E (ring_m): spans.1.ring_m is missing.'],
  ])('%s as %s is refused', async (from, to, message) => {
    expect(await faults({ 'r.csv': lines(top, rows).replace(from, to) })).toEqual([expect.stringContaining(message)]);
  });

  test('rows that share an id are twins unless their spans are numbered', async () => {
    expect(await faults({ 'r.csv': lines(header, body[0], body[0]) })).toEqual(
      Array(2).fill(expect.stringMatching(/Duplicate id.*span_no/)),
    );
  });
});

test('an extract in the manner of the National Bridge Inventory is told what it lacks', async () => {
  const extract = [
    'STATE_CODE_001,STRUCTURE_NUMBER_008,FEATURES_DESC_006A,LAT_016,LONG_017,DEGREES_SKEW_034,MAIN_UNIT_SPANS_045,MAX_SPAN_LEN_MT_048,DECK_COND_058',
    "04,          00144,'INVENTED CREEK',34240000,111300000,99,1,7.3,N",
    `04,00145          ,'O'NEILL 12" WASH',34250000,111310000,0,2,9.1,N`,
  ];
  const entries = await read({ 'nbi.txt': extract.join('\r\n') });
  expect(entries.map(({ id }) => id)).toEqual(['00144', '00145']);
  expect(faultsOf(entries)).toEqual(Array(2).fill(expect.stringMatching(/no column for .*rise_m, ring_m, cover_m/)));
});

describe('a workbook', () => {
  const formatted = { 'r.xlsx': fixture('registers/formatted.xlsx') };

  test('is read as it is shown, with all the figures of its numbers', async () => {
    const [first, second] = await read(formatted);
    expect(first.model).toMatchObject({
      id: '007',
      name: 'Mill Lane',
      spans: [{ span_m: 6.096, rise_m: 1.524, ring_m: 0.3429 }],
      fill: { slope_percent: 2 },
    });
    expect(first.attributes).toEqual({ Inspected: '2024-05-01' });
    expect(first.notes).toEqual([expect.stringContaining('"Read me", "Old" and "Inspections"')]);
    // The cell is merged over both rows.
    expect([first, second].map(({ model }) => model.masonry.crushing_MPa)).toEqual([7, 7]);
  });

  test('gives no number or default for a date, an error or a formula with no result', async () => {
    expect(await faults(formatted)).toEqual([
      expect.stringContaining('sheet "Arches", row 6, column E (Rise (m)): spans.0.rise_m is "2024-05-01"'),
      expect.stringContaining('row 7, column I (Crushing (MPa)): masonry.crushing_MPa is "#DIV/0!"'),
      expect.stringContaining('row 8, column I (Crushing (MPa)): masonry.crushing_MPa is "#NOT CALCULATED"'),
    ]);
  });

  test('has the sheets read that the portfolio names', async () => {
    expect(await models({ ...formatted, 'portfolio.yaml': 'sheets: old' })).toMatchObject([{ spans: [{ span_m: 9 }] }]);
    expect(await faults({ ...formatted, 'portfolio.yaml': 'sheets: [Old, Nwe]' })).toEqual([
      expect.stringContaining('"Nwe"'),
    ]);
  });

  test('is refused if one digit is damaged, or if it is something else', async () => {
    const bytes = workbook(sheetXml([header.split(','), body[0].split(',')]), 0);
    expect(await models({ 'r.xlsx': bytes })).toEqual([expected[0]]);
    bytes.write('7', bytes.indexOf('6.096'));
    expect(await faults({ 'r.xlsx': bytes, 's.xlsx': clean })).toEqual(
      Array(2).fill(expect.stringContaining('damaged')),
    );
    expect(await faults({ 'r.csv': formatted['r.xlsx'] })).toEqual([expect.stringContaining('not text')]);
  });
});
