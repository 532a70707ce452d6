import { describe, expect, test } from 'vitest';
import { bridgeYaml, faults, models, read, register } from './reading.js';

const positionOf = ({ latitude_deg, longitude_deg }) => [latitude_deg, longitude_deg];
const near = (position, digits) => position.map((degrees) => expect.closeTo(degrees, digits));

test.each([
  [`53°12'30"N`, `1°30'00"W`],
  ['53.20833 N', '1.5 W'],
  ['N 53 12.5', 'W1 30'],
  ['53º 12′ 30″', '−1° 30′'],
  ['53:12:30 north', '-1,500'],
])('%s, %s is a position', async (Latitude, Longitude) => {
  const [model] = await models({ 'r.csv': register({ Latitude, Longitude }) });
  expect(positionOf(model)).toEqual(near([53.20833, -1.5], 4));
});

test.each([
  ['53123000', '001300000'],
  ['53.2 E', '1.5'],
  ['53 61', '1.5'],
  ['53.2', '-1.5 W'],
  ['#N/A', '1.5'],
])('%s, %s costs only the position', async (Latitude, Longitude) => {
  const document = `${bridgeYaml}latitude_deg: "${Latitude}"\nlongitude_deg: "${Longitude}"`;
  const entries = await read({ 'r.csv': register({ Latitude, Longitude }), 'a.yaml': document });
  expect(entries.map(({ model }) => positionOf(model))).toEqual(Array(2).fill([undefined, undefined]));
  for (const { notes } of entries) expect(notes).toContainEqual(expect.stringContaining('position cannot be read'));
});

test('minutes, seconds and the hemisphere may have columns of their own', async () => {
  const parts = { Latitude: 53, 'Lat min': 12, 'Lat sec': 30, 'N/S': 'N', Longitude: 1.5, 'E/W': 'W' };
  expect(positionOf((await models({ 'r.csv': register(parts) }))[0])).toEqual(near([53.20833, -1.5], 4));
});

test('0, 0 is no position', async () => {
  const [model] = await models({ 'r.csv': register({ Latitude: 0, Longitude: 0 }) });
  expect(positionOf(model)).toEqual([undefined, undefined]);
});

describe('an easting and a northing', () => {
  const inGrid = async (grid, Easting, Northing) =>
    (await read({ 'r.csv': register({ Easting, Northing }), 'portfolio.yaml': `grid: ${grid}` }))[0];

  test('give Caister Water Tower to within 5 m', async () => {
    // The worked example of the Ordnance Survey's "Transformations and OSGM15 User Guide", annexe A.
    const [north, east] = positionOf((await inGrid('EPSG:27700', 651409.804, 313177.45)).model);
    const metres = 111_000 * Math.hypot(north - 52.658007833, (east - 1.716073973) * Math.cos((north * Math.PI) / 180));
    expect(metres).toBeLessThan(5);
  });

  test.each([
    ['British National Grid', 651409.804, 313177.45, 52.65798, 1.716051],
    ['EPSG:29903', 315904, 234671, 53.349796, -6.260249],
    ['EPSG:2157', 715830, 734697, 53.349794, -6.260248],
    ['2154', 652470, 6862035, 48.856598, 2.352213],
    ['EPSG:2056', 2679520.05, 1212273.44, 47.056718, 8.485306],
    ['EPSG:25832', 691000, 5335000, 48.139558, 11.567501],
    ['EPSG:32612', 453600, 3806700, 34.400684, -111.504828],
    ['+proj=utm +zone=12 +datum=WGS84', 453600, 3806700, 34.400684, -111.504828],
  ])('in %s give what PROJ 9.5 does', async (grid, east, north, ...position) => {
    expect(positionOf((await inGrid(grid, east, north)).model)).toEqual(near(position, 5));
  });

  test.each([
    ['EPSG:27700', 'SK 123', 'cannot be read'],
    ['EPSG:27700', 4512, 'lies on the grid'],
    ['EPSG:2056', 600000, 'lies on the grid'],
    ['EPSG:99999', 451200, 'is not known'],
  ])('in %s, with the easting %s, cost only the position', async (grid, east, note) => {
    const { model, notes } = await inGrid(grid, east, 203400);
    expect(positionOf(model)).toEqual([undefined, undefined]);
    expect(notes).toContainEqual(expect.stringContaining(note));
  });
});

describe('GeoJSON', () => {
  const sizes = { span_m: 6, rise_m: 1.5, ring_mm: 340, cover_mm: 300, bridge_width_m: 5.5 };
  const feature = (coordinates, properties, more) => ({
    type: 'Feature',
    geometry: coordinates && { coordinates },
    properties,
    ...more,
  });
  const layer = (features, more) => ({ 'a.geojson': JSON.stringify({ type: 'FeatureCollection', features, ...more }) });

  test('is a register of points, lines and features with no place', async () => {
    const found = await models(
      layer([
        feature([-1.5, 53.2], { id: 'J1', ...sizes }),
        feature(
          [
            [-1, 53],
            [-2, 54],
          ],
          { id: 2, ...sizes, name: null },
        ),
        feature(null, { id: 'J3', ...sizes }),
      ]),
    );
    expect(found.map((model) => [model.id, model.spans[0].ring_m, ...positionOf(model)])).toEqual([
      ['J1', 0.34, 53.2, -1.5],
      ['2', 0.34, 53.5, -1.5],
      ['J3', 0.34, undefined, undefined],
    ]);
  });

  test("may be in a grid, and have its features' own ids", async () => {
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::27700' } };
    const [model] = await models(layer([feature([651409.804, 313177.45], sizes, { id: 7 })], { crs }));
    expect([model.id, ...positionOf(model)]).toEqual(['7', ...near([52.65798, 1.716051], 5)]);
  });

  test('may have its coordinates as text, and gets a note if one is missing', async () => {
    const entries = await read(
      layer([feature(['-1.5', '53.2'], { id: 'a', ...sizes }), feature([null, 53.2], { id: 'b', ...sizes })]),
    );
    expect(entries.flatMap(({ model }) => positionOf(model))).toEqual([53.2, -1.5, undefined, undefined]);
    expect(entries[1].notes).toContainEqual(expect.stringContaining('position cannot be read'));
  });

  test('has its nested properties judged too', async () => {
    const [{ doubts }] = await read(layer([feature(null, { id: 'a', ...sizes, inspection: { condition: 'poor' } })]));
    expect(doubts).toEqual([expect.stringContaining('inspection.condition')]);
  });

  test('names the feature that has a fault, and passes over a layer of something else', async () => {
    expect(await faults(layer([feature([0, 0], { id: 'a', ...sizes, ring_mm: 'thin' })]))).toEqual([
      expect.stringMatching(/feature 1, .*ring_mm/),
    ]);
    expect(await read(layer([feature([0, 0], { name: 'County boundary' })]))).toEqual([]);
    expect(await faults({ 'a.geojson': '{ "type": ' })).toEqual([expect.stringContaining('not GeoJSON')]);
  });
});
