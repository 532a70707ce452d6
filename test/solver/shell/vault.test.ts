import { expect, test } from 'vitest';
import { jobsOf } from '../../../model/job.js';
import { meshedFileSchema } from '../../../model/meshed-file.js';
import { readMeshed } from '../../../readers/meshes/meshed.js';
import { solveJob } from '../../../solver/solve.js';
import { findingOf, oneSpan } from '../../fixtures/bridges.js';

/** The nodes and quadrilaterals of a mapped surface, numbered from 1, with the nodes of each of its four sides. */
function surface(across, along, place) {
  const id = (i, j) => 1 + i * (along + 1) + j;
  const [is, js] = [across, along].map((count) => [...Array(count + 1).keys()]);
  return {
    nodes: is.flatMap((i) => js.map((j) => [id(i, j), ...place(i / across, j / along)])),
    quads: is.slice(1).flatMap((i) => js.slice(1).map((j) => [id(i - 1, j - 1), id(i, j - 1), id(i, j), id(i - 1, j)])),
    sides: {
      left: js.map((j) => id(0, j)),
      right: js.map((j) => id(across, j)),
      front: is.map((i) => id(i, 0)),
      back: is.map((i) => id(i, along)),
    },
  };
}

/** Every other element is wound the other way. */
function gmshOf({ nodes, quads, sides }, triangles = false) {
  const cells = triangles
    ? quads.flatMap(([a, b, c, d]) => [
        [a, b, c],
        [a, c, d],
      ])
    : quads;
  const elements = [
    ...Object.values(sides).flatMap((ids, k) => ids.slice(1).map((to, n) => [1, 1, k + 1, ids[n], to])),
    ...cells.map((cell, k) => [cell.length - 1, 1, 5, ...(k % 2 ? cell : cell.toReversed())]),
  ].map((element, k) => [k + 1, ...element]);
  const names = [...Object.keys(sides).map((name, k) => [1, k + 1, `"${name}"`]), [2, 5, '"web"']];
  const section = (name, rows) =>
    `$${name}\n${rows.length}\n${rows.map((row) => row.join(' ')).join('\n')}\n$End${name}\n`;
  return `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${section('PhysicalNames', names)}${section('Nodes', nodes)}${section('Elements', elements)}`;
}

const modelOf = (file, text) =>
  readMeshed(meshedFileSchema.parse({ id: 'vault', mesh: 'vault.msh', ...file }), text).model;
const solved = (file, text) => solveJob(jobsOf(modelOf(file, text))[0].job);
const total = ({ shell_reactions }, axis) => shell_reactions.reduce((sum, row) => sum + row[`force_${axis}_kN`], 0);

const plate = surface(8, 8, (u, v) => [4 * u, 0, 4 * v]);
const slab = {
  materials: [
    { group: 'web', kind: 'elastic', unit_weight_kN_m3: 0, young_MPa: 30_000, poisson: 0.3, thickness_m: 0.04 },
  ],
  supports: ['left', 'right', 'front', 'back'].map((group) => ({ group, hold: 'xyz', clamped: true })),
  dead: [{ group: 'web', pressure_kPa: 1 }],
};

// A clamped square plate sags by 0.001265 q a⁴ / D, with D = E t³ / (12 (1 - ν²)).
const SAG_MM = (1000 * 0.001265 * 4 ** 4 * 12 * (1 - 0.3 ** 2)) / (30e6 * 0.04 ** 3);

test.each([false, true])('a clamped plate sags as plate theory says (triangles: %s)', (triangles) => {
  const { finding, fields } = solved(slab, gmshOf(plate, triangles));
  expect(Math.abs(finding.max_deflection_mm / SAG_MM - 1)).toBeLessThan(0.03);
  expect([total(fields, 'y'), finding.max_crack_ratio]).toEqual([expect.closeTo(16, 4), 0]);
});

function deckOf(type, cards = {}) {
  const ring = [...new Set(Object.values(plate.sides).flat())];
  const middleOf = (a, b) => 100 * Math.min(a, b) + Math.max(a, b);
  const middles = (quad) => (type === 5 ? quad.map((node, k) => middleOf(node, quad[(k + 1) % 4])) : []);
  const turning = Object.values(plate.sides).flatMap((ids) => ids.slice(1).map((to, k) => middleOf(ids[k], to)));
  const held =
    type === 5 ? `2\n0\n1 2 3\n${ring.join(' ')}\n0\n1\n${turning.join(' ')}` : `1\n0\n1 2 3 4 5 6\n${ring.join(' ')}`;
  const { supports = held, load = '1\n0 -25 0' } = cards;
  return `TITLE plate\nEND\nCONNECTIVITY\n0\n${plate.quads.map((quad, k) => [k + 1, type, ...quad, ...middles(quad)].join(' ')).join('\n')}
COORDINATES\n3 0\n${plate.nodes.map((node) => node.join(' ')).join('\n')}\nPROPERTY\n1\n1 3.D7 0.3\nGEOMETRY\n1\n0.04\n1 TO 64
FIXED DISPLACEMENT\n${supports}\nEND OPTION\nDIST LOADS\n1\n${load}\n1 TO 64\nEND INCREMENT\n`;
}
const deck = { mesh: 'plate.dat', length_unit: 'm', force_unit: 'kN' };

test.each([5, 10])("so does a deck of NOSA's shell type %d", (type) => {
  expect(Math.abs(solved(deck, deckOf(type)).finding.max_deflection_mm / SAG_MM - 1)).toBeLessThan(0.03);
});

test.each([
  [{ load: '12\n1' }, /only load code 1/],
  [{ supports: '1\n0\n1 2 3 4\n1 TO 9' }, /Node 1 is held against some turns only/],
  [{ supports: '1\n0.1\n1 2 3\n1 TO 9' }, /cannot move or change/],
  [{ supports: '1\n0\n1 2 3\n1 TO 9' }, /free to slide or turn/],
])('a deck of shells with %j is refused', (cards, message) => {
  expect(() => modelOf(deck, deckOf(10, cards))).toThrow(message);
});

test('a masonry tunnel vault cracks and moves as its slice does', () => {
  const [span, rise, ring, opening] = [8, 3, 0.4, 2 * Math.atan(6 / 8)];
  const radius = span / 2 / Math.sin(opening) + ring / 2;
  const tunnel = surface(60, 1, (u, v) => [
    radius * Math.sin((2 * u - 1) * opening),
    radius * Math.cos((2 * u - 1) * opening),
    v,
  ]);
  const masonry = { unit_weight_kN_m3: 20, young_MPa: 5000, poisson: 0 };
  const { finding } = solved(
    {
      materials: [{ group: 'web', kind: 'masonry', thickness_m: ring, ...masonry }],
      supports: ['left', 'right'].map((group) => ({ group, hold: 'xyz', clamped: true })),
    },
    gmshOf(tunnel),
  );
  const bare = {
    ...oneSpan({ span_m: span, rise_m: rise, ring_m: ring, voussoirs: 60 }),
    masonry,
    fill: undefined,
    loads: [],
  };
  const slice = findingOf(bare, 'service');
  expect(finding.max_deflection_mm / slice.max_deflection_mm).toBeCloseTo(1, 1);
  // The slice has a joint at the springing itself, where the crack is deepest.
  for (const column of ['max_crack_ratio', 'max_compression_MPa']) {
    expect(finding[column] / slice[column], column).toBeGreaterThan(0.7);
    expect(finding[column] / slice[column], column).toBeLessThan(1);
  }
  expect(finding.warnings).toMatch(/not proven/);
});

test.each([
  [{ analyses: ['tilt'] }, /only `service`/],
  [{ dead: [{ group: 'web', temperature_C: 10 }] }, /takes only supports, forces/],
  [{ ties: [{ group: 'left', yield_kN: 1, area_mm2: 1 }] }, /takes only supports, forces/],
  [{ supports: [{ group: 'left' }, { group: 'right' }] }, /free to slide or turn/],
])('a vault with %j is refused', (fields, message) => {
  expect(() => modelOf({ ...slab, ...fields }, gmshOf(plate))).toThrow(message);
});

test('a pressure on an upright wall is refused, since nothing says which side it acts on', () => {
  const apse = gmshOf(surface(8, 2, (u, v) => [2 * Math.cos(Math.PI * u), 3 * v, 2 * Math.sin(Math.PI * u)]));
  expect(() => modelOf(slab, apse)).toThrow(/no upper side/);
  expect(() => modelOf({ ...slab, dead: [{ group: 'web', body_z_kN_m3: 1 }] }, apse)).not.toThrow();
});

test('a plane mesh is refused what only a vault has', () => {
  expect(() => modelOf(slab, gmshOf(surface(2, 2, (u, v) => [u, v, 0])))).toThrow(/nothing moves along z/);
});
