import iconv from 'iconv-lite';
import { dump, load } from 'js-yaml';
import { describe, expect, test } from 'vitest';
import { bridgeSchema } from '../../model/bridge-file.js';
import { bridgeYaml, faults, faultsOf, fixture, models, read } from './reading.js';

const expected = bridgeSchema.parse(load(bridgeYaml));
const json = JSON.stringify(load(bridgeYaml), null, '\t');
const edited = (from, to) => ({ 'a.yaml': bridgeYaml.replace(from, to) });

describe('a bridge file gives the same model', () => {
  test.each([
    ['as written', 'a.yaml', bridgeYaml],
    ['with a byte-order mark and CRLF', 'a.yml', `\ufeff${bridgeYaml.replaceAll('\n', '\r\n')}`],
    ['with CR line ends', 'a.yaml', bridgeYaml.replaceAll('\n', '\r')],
    ['in UTF-16', 'a.YAML', iconv.encode(bridgeYaml, 'utf-16')],
    ['in UTF-16BE with no mark', 'a.yaml', iconv.encode(bridgeYaml, 'utf-16be')],
    ['in Windows-1252', 'a.yaml', iconv.encode(`# Mühlbach, 30°\n${bridgeYaml}`, 'cp1252')],
    ['with no-break spaces', 'a.yaml', bridgeYaml.replaceAll(' ', '\u00a0')],
    ['in capitals', 'a.yaml', bridgeYaml.toUpperCase().replace('MILL-LANE', 'mill-lane')],
    [
      'with units in keys',
      'a.yaml',
      bridgeYaml.replace('span_m: 6.096', 'span_ft: 20').replace('ring_m: 0.45', 'Ring (mm): 450'),
    ],
    [
      'with units in values',
      'a.yaml',
      bridgeYaml.replace('rise_m: 1.524', 'rise: 5 ft').replace('MPa: 5', 'MPa: 5000 kPa'),
    ],
    ['with a decimal comma', 'a.yaml', bridgeYaml.replace('0.45', '0,45')],
    ['with one item for a list', 'a.yaml', bridgeYaml.replace('  - vehicle', '  vehicle')],
    ['as JSON', 'a.json', json],
    [
      'as JSON with a comment, a schema and a last comma',
      'a.json',
      `// saved\n${json.replace(/\n}$/, ',"$schema": "x",\n}')}`,
    ],
    [
      'as JSON with quoted numbers and nulls',
      'a.json',
      json.replace('3.5', '"3.5", "name": null, "latitude_deg": null'),
    ],
  ])('%s', async (_, name, content) => {
    expect(await models({ [name]: content })).toEqual([expected]);
  });
});

test.each(['007', '1e3', '1.10', 'no', '2024-01-01', 'A12/3'])('the id %s stays as written', async (id) => {
  expect((await models(edited('mill-lane', id)))[0].id).toBe(id);
});

test('a file may list bridges, or hold several documents, and share parts by alias', async () => {
  const list = `- &first\n${bridgeYaml.replace(/^/gm, '  ')}\n- { <<: *first, id: second, width_m: 4 }`;
  expect(await models({ 'a.yaml': list })).toEqual([expected, { ...expected, id: 'second', width_m: 4 }]);
  const entries = await read({ 'a.yaml': `${bridgeYaml}---\nid: broken\n---\n` });
  expect(entries.map(({ id, model }) => [id, Boolean(model)])).toEqual([
    ['mill-lane', true],
    ['broken', false],
  ]);
});

test.each([
  ['0.45', '-0.45', 'line 6, column 5: spans.0.ring_m is -0.45, but must be above 0.'],
  ['ring_m', 'rign_m', 'line 6, column 5: Unknown key "rign_m". Did you mean ring_m?'],
  [
    'crushing_MPa',
    'crushing_strength_MPa',
    'line 7, column 35: Unknown key "crushing_strength_MPa". Did you mean crushing_MPa?',
  ],
  ['width_m: 3.5', 'width_m: 3.5\ncover_m: 1', 'line 3, column 1: Unknown key "cover_m". Move it under fill.'],
  ['width_m: 3.5', 'width_m: 3.5\nwidth_m: 4', 'line 3, column 1: The key "width_m" is given twice.'],
  ['width_m: 3.5', 'width_m: 3.5\nwidth_ft: 4', 'line 3, column 1: "width_ft" gives width_m a second time.'],
  ['    ring_m: 0.45\n', '', 'line 4, column 5: spans.0.ring_m is missing.'],
  ['0.45', '', 'line 6, column 5: spans.0.ring_m has no value.'],
  ['0.45', '.nan', 'spans.0.ring_m is ".nan", which is not a number.'],
  ['0.45', '[1]', 'spans.0.ring_m must be a number.'],
  ['0.45', '0.45\n    voussoirs: 7.5', 'spans.0.voussoirs is 7.5, but must be whole.'],
  ['0.45', '0.45\n    voussoirs: 99999', 'spans.0.voussoirs is 99999, but must be at most 2000.'],
  ['ring_m', 'ring', 'spans.0.ring_m is 0.45, with no unit.'],
  ['0.45', '45 kN', 'spans.0.ring_m is in kN. Use m, mm, cm, ft or in.'],
  ['6.096', '6,096', 'could be 6.096 or 6096'],
  ['MPa: 5', 'MPa: 5,5', 'Unknown key "5". If it is the end of a number'],
  [
    'cs454-normal',
    'cs454-nromal',
    'line 10, column 5: loads.0.vehicle is "cs454-nromal", which is not known. Did you mean cs454-normal?',
  ],
  [
    'cs454-normal',
    '{ name: v, axles: [{ force_kN: -1 }] }',
    'loads.0.vehicle.axles.0.force_kN is -1, but must be above 0.',
  ],
  ['rise_m: 1.524', 'rise_m: 4', 'line 5, column 5: spans.0.rise_m is more than half the span'],
  ['    rise_m', '\trise_m', 'line 5, column 1: This is not valid YAML'],
  ['MPa: 5 }', 'MPa: 5', 'line 8, column 1: This is not valid YAML'],
  ['mill-lane', '*nothing', 'line 1, column 1: The alias "nothing" has no anchor'],
  ['mill-lane', '../../x', 'reads as a path'],
  ['mill-lane', 'x'.repeat(201), 'past the limit of 200 characters'],
  ['width_m: 3.5', 'width_m: 3.5\n__proto__: { a: 1 }', 'Unknown key "__proto__"'],
  [bridgeYaml, '', 'The file is empty.'],
  [bridgeYaml, 'dependencies: {}', 'This is no bridge'],
])('%j written as %j gets one message', async (from, to, message) => {
  expect(await faults(edited(from, to))).toEqual([expect.stringContaining(message)]);
});

describe('an implausible value is told with what was probably meant', () => {
  test.each([
    ['0.45', '450', 'spans.0.ring_m is 450 m, which is not plausible. Was 450 mm meant?'],
    ['ring_m', 'ring_mm', 'Was 0.45 m meant?'],
    ['MPa: 5', 'MPa: 5000', 'Was 5000 kPa meant?'],
    ['m3: 20', 'm3: 2000', 'Was 2000 kg/m3 meant?'],
    ['rise_m: 1.524', 'rise_m: 7', 'above the span of 6.096 m. Were the two swapped'],
    ['MPa: 5', 'MPa: 5, friction: 31', 'Was an angle of 31° meant? That is 0.60.'],
    ['deg: 30', 'deg: 0.52', 'Was 0.52 rad meant?'],
    ['loads:', 'scenarios: { worn: { spans: { ring_m: 400 } } }\nloads:', 'scenarios.worn.spans.ring_m is 400 m'],
  ])('%s as %s', async (from, to, message) => {
    expect(await faults(edited(from, to))).toEqual([expect.stringContaining(message)]);
  });

  test('unless the portfolio allows it', async () => {
    const [model] = await models({ ...edited('MPa: 5', 'MPa: 900'), 'portfolio.yaml': 'allow_unusual_values: yes' });
    expect(model.masonry.crushing_MPa).toBe(900);
  });
});

describe('an id that is used twice', () => {
  test('leaves both of two different bridges unassessed, and both counted', async () => {
    const entries = await read({ 'a.yaml': bridgeYaml, 'b.yaml': bridgeYaml.replace('0.45', '0.2') });
    expect(entries.map(({ id, model }) => [id, model])).toEqual([
      ['mill-lane', undefined],
      ['mill-lane (b.yaml)', undefined],
    ]);
    expect(faultsOf(entries)).toEqual([
      expect.stringMatching(/^a.yaml.*also in b.yaml/),
      expect.stringMatching(/^b.yaml.*also in a.yaml/),
    ]);
  });

  test('is not given to the sound one of two', async () => {
    const entries = await read({ 'a.yaml': bridgeYaml, 'b.yaml': bridgeYaml.replace('0.45', '-1') });
    expect(entries.filter(({ model }) => model)).toEqual([]);
  });

  test('by exact copies is assessed once', async () => {
    const entries = await read({ 'a.yaml': bridgeYaml, 'b.json': json });
    expect(entries.map(({ model }) => model)).toEqual([expected, undefined]);
  });
});

describe('a file that a model names', () => {
  const crane = 'name: crane\naxles: [{ force_t: 10, offset_m: 0 }]';
  const using = (name) => bridgeYaml.replace('cs454-normal', name);
  const panel = (mesh, group = 'all') =>
    dump({
      id: 'panel',
      mesh,
      materials: [{ group, kind: 'masonry', young_MPa: '1 GPa', unit_weight_kN_m3: 20 }],
      supports: [{ group: 'base' }],
    });
  const mesh = fixture('meshes/triangles-22.msh');

  test('is read into the model, once, and is no bridge itself', async () => {
    const fetched = [];
    const files = {
      'east/a.yaml': `${using('..\\crane.yaml')}basis: ../ours.json`,
      'b.yaml': using('crane.yaml').replace('mill-lane', 'b'),
      'crane.yaml': crane,
      'ours.json': '{ "live_factor": 1.3 }',
    };
    const [a, b, ...others] = await read(files, fetched);
    expect(a.model.loads[0].vehicle).toMatchObject({ name: 'crane', axles: [{ force_kN: 98.0665 }] });
    expect([a.model.basis, b.model.loads, others]).toEqual([{ live_factor: 1.3 }, a.model.loads, []]);
    // Once for both bridges, and once to see what it is.
    expect(fetched.filter((path) => path === 'crane.yaml')).toHaveLength(2);
  });

  test('has its faults placed in it', async () => {
    expect(await faults({ 'a.yaml': using('crane.yaml'), 'crane.yaml': crane.replace('10', '-1') })).toEqual([
      expect.stringMatching(/^crane.yaml, line 2, column 11: .*force_kN is -9.80665/),
    ]);
    expect(await faults({ 'a.yaml': using('crane.yaml') })).toEqual([
      expect.stringMatching(/^a.yaml, line 10, column 5: "crane.yaml": There is no such file/),
    ]);
  });

  test('may be a mesh', async () => {
    const [model] = await models({
      'a/panel.yaml': panel('../panel.msh'),
      'panel.msh': iconv.encode(`${mesh}`, 'utf-16'),
    });
    expect(model).toMatchObject({ id: 'panel', materials: [{ young_MPa: 1000 }], geometry: expect.anything() });
    expect(await faults({ 'p.yaml': panel('p.msh', 'wall'), 'p.msh': mesh })).toEqual([
      expect.stringMatching(/^p.yaml, line 3, column 1: materials: /),
    ]);
    expect(await faults({ 'p.yaml': panel('p.msh'), 'p.msh': mesh.subarray(0, 400) })).toEqual([
      expect.stringMatching(/^p.msh, line \d+/),
    ]);
  });

  test.each(['../x', 'a/../../x', '..\\x', '/tmp/x', 'C:\\x', 's3://bucket/x', '\\\\server\\x'])(
    'is never sought at %s',
    async (stem) => {
      const fetched = [];
      const entries = await read({ 'a.yaml': using(`${stem}.yaml`), 'p.yaml': panel(`${stem}.msh`) }, fetched);
      expect(faultsOf(entries)).toEqual(Array(2).fill(expect.stringContaining('is outside the input folder')));
      expect(fetched.filter((path) => path.includes('x'))).toEqual([]);
    },
  );
});

test('other files in a folder are passed over, and other spreadsheets are refused by name', async () => {
  const notes = 'Notes, such as they are.\nThe span, the rise and the name of each bridge.\n';
  expect(
    await read({ '~$a.xlsx': 'x', '._a.csv': 'x', 'a.jpg': 'x', 'notes.txt': notes, 'b.schema.json': '{}' }),
  ).toEqual([]);
  expect(await faults({ 'a.xls': 'x' })).toEqual([expect.stringContaining('Save it as .xlsx or CSV')]);
});
