import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cornerCount, Sides } from '../../model/meshed/geometry.js';
import { meshedFileSchema } from '../../model/meshed-file.js';
import { InputError } from '../../readers/input-error.js';
import { readGmsh } from '../../readers/meshes/gmsh.js';
import { readMeshed } from '../../readers/meshes/meshed.js';
import { areaAndCentroid, distance } from '../../solver/mesh/plane.js';
import { fixture as bytesOf, faults } from './reading.js';

const fixture = (name) => readFileSync(new URL(`fixtures/meshes/${name}`, import.meta.url), 'utf8');
const masonry = { kind: 'masonry', young_MPa: 1000, unit_weight_kN_m3: 20 };
const panel = {
  id: 'panel',
  mesh: 'panel.msh',
  materials: [{ group: 'all', ...masonry }],
  supports: [{ group: 'base' }],
};
const block = { id: 'block', mesh: 'block.dat', length_unit: 'm', force_unit: 'MN' };
const read = (file, text) => readMeshed(meshedFileSchema.parse(file), text);
const [mesh, deck] = [fixture('triangles-22.msh'), fixture('block.dat')];

function faultOf(file, text) {
  try {
    read(file, text);
  } catch (error) {
    if (error instanceof InputError) return `${error.where}: ${error.message}`;
    throw error;
  }
  return 'no fault';
}

describe('Gmsh', () => {
  const files = ['triangles-22', 'triangles-41', 'mixed-41', 'mixed-8-node-22', 'mixed-9-node-41'];

  test.each(files)('%s, as Gmsh wrote it, has the areas and lengths that were drawn', (name) => {
    const { nodes, elements, groups } = read(panel, fixture(`${name}.msh`)).model.geometry;
    const area = (e) => areaAndCentroid(elements[e].slice(0, cornerCount(elements[e])).map((n) => nodes[n])).area;
    const sizes = groups.map((group) => {
      const parts = group.elements?.map(area) ?? group.sides?.map(([a, b]) => distance(nodes[a], nodes[b])) ?? [1];
      return [group.name, Number(parts.reduce((sum, part) => sum + part).toFixed(9))];
    });
    expect(Object.fromEntries(sizes)).toEqual({
      ...{ wall: 4, 'concrete cap': 2, all: 6 },
      ...{ base: 2, top: 2, bed: 2, 'curve 40': 2, toe: 1 },
    });
    const sides = new Sides({ nodes, elements });
    for (const [from, to, middle] of sides.all().map((side) => sides.nodes(side))) {
      if (middle) expect(distance(nodes[from], nodes[middle])).toBeCloseTo(distance(nodes[to], nodes[middle]), 8);
    }
  });

  test('Windows line ends, a byte-order mark, unknown sections and millimetres are read', () => {
    const text = `\uFEFF${mesh}$NodeData\n1\n"x"\n$EndNodeData\n`.replaceAll('\n', '\r\n');
    expect(read(panel, text).model).toEqual(read(panel, mesh).model);
    expect(read({ ...panel, length_unit: 'mm' }, mesh).model.geometry.nodes).toContainEqual([0.002, 0.003]);
  });

  test.each(files)('%s may break its lines anywhere between numbers, as Gmsh allows', (name) => {
    const text = fixture(`${name}.msh`);
    for (const rewrapped of [
      text.replace(/(?<=\d) *\n(?=[-\d]+[^"\n]*\n)/g, ' '),
      text.replace(/^[-\d][^"\n]*$/gm, (line) => line.replaceAll(' ', '\n')),
    ])
      expect(read(panel, rewrapped).model).toEqual(read(panel, text).model);
  });

  test('a binary mesh is told how to become text, and one with all its nodes on a line is read', async () => {
    const faultsIn = (name) => faults({ 'p.yaml': JSON.stringify(panel), 'panel.msh': bytesOf(`meshes/${name}.msh`) });
    expect(await faultsIn('binary')).toEqual([expect.stringMatching(/is binary.*gmsh .*Mesh.Binary 0/)]);
    expect(await faultsIn('one-line')).toEqual([expect.stringContaining('no physical group "all"')]);
    expect(readGmsh(fixture('one-line.msh'), 1)).toMatchObject({ nodes: { length: 4 }, elements: [[0, 1, 2, 3]] });
  });

  test.each(['triangles-22', 'mixed-41'])('%s cut short anywhere is refused', (name) => {
    const text = fixture(`${name}.msh`).trimEnd();
    for (let length = 0; length < text.length; length += 7)
      expect(faultOf(panel, text.slice(0, length))).toMatch(/^line/);
    expect(faultOf(panel, text.slice(0, -300))).toMatch(/truncated/);
  });

  test.each([
    [
      'an inverted element',
      ['107 0.6666666666650042 0 0', '107 0.6 1.2 0'],
      /^line \d+: Elements \d+ and \d+ overlap.*inverted/,
    ],
    ['a flat element', ['107 0.6666666666650042 0 0', '107 0 0 0'], /^line \d+: Element \d+ is flat/],
    ['a missing node', ['107 0.66', '999 0.66'], /uses node 107, which is not defined/],
    ['a repeated node', ['107 0.66', '106 0.66'], /^line 22: Node 106 is defined twice/],
    ['binary', ['2.2 0 8', '2.2 1 8'], /^line 2: The mesh is binary/],
    ['version 4', ['2.2 0 8', '4 0 8'], /version 4\./],
    ['a tetrahedron', ['502 1 2', '502 4 2'], /Element 502 is of Gmsh type 4/],
    ['a stray curve', ['4 1 101 107', '4 1 101 103'], /Element 502 of the curve "base" is not part/],
  ])('%s is refused by line', (_, [from, to], message) => {
    expect(faultOf(panel, mesh.replace(from, to))).toMatch(message);
  });

  test('a node off the plane is not taken for a vault in silence', () => {
    expect(faultOf(panel, mesh.replace('103 2 2 0', '103 2 2 1'))).toMatch(/not lie in a plane of constant z/);
  });

  test.each([
    [{ supports: [{ group: 'bsae' }] }, /^supports.0.group: .* no physical group "bsae". Did you mean "base"/],
    [{ supports: [] }, /^supports: .* unsupported: it is free to slide along x and to slide along y and to turn/],
    [{ supports: [{ group: 'base', hold: 'y' }] }, /free to slide along x\./],
    [{ supports: [{ group: 'toe' }] }, /free to turn\./],
    [{ supports: [{ group: 'bed' }] }, /"bed" runs inside the mesh/],
    [{ supports: [{ group: 'wall' }] }, /"wall" is a surface/],
    [{ materials: [{ group: 'wall', ...masonry }] }, /"concrete cap" has no material/],
    [{ materials: [...panel.materials, { group: 'wall', ...masonry }] }, /"wall" overlaps "all"/],
    [{ materials: [{ group: 'all', ...masonry, young_MPa: undefined }] }, /^materials.0.young_MPa/],
    [{ interfaces: [{ group: 'base', friction_deg: 30 }] }, /"base" is already a support/],
    [{ dead: [{ group: 'top', move_y_mm: 1 }] }, /Only a support can be moved/],
    [
      {
        dead: [
          { group: 'base', move_y_mm: 1 },
          { group: 'toe', move_y_mm: 2 },
        ],
      },
      /given two movements/,
    ],
    [{ dead: [{ group: 'wall', temperature_C: 1 }] }, /needs `expansion_per_C`/],
    [{ analyses: ['collapse'] }, /needs a load/],
    [{ force_unit: 'N' }, /only to a NOSA deck/],
  ])('a model that does not suit its mesh is refused by field (%#)', (change, message) => {
    expect(faultOf({ ...panel, ...change }, mesh)).toMatch(message);
  });
});

describe('NOSA', () => {
  test('the block has its material, supports and five increments, in our units', () => {
    const { materials, supports, loads, dead } = read(block, deck).model;
    expect(materials).toMatchObject([
      { kind: 'masonry', young_MPa: 1000, tension_MPa: 0.1, crushing_MPa: 5, thickness_m: 0.5, plane: 'stress' },
    ]);
    expect(supports.map(({ group }) => group)).toEqual(['held in x', 'held in y']);
    expect([dead, loads]).toMatchObject([[], [{ actions: [{ pressure_kPa: 500 }] }]]);
    const inMillimetres = read({ ...block, length_unit: 'mm', force_unit: 'N' }, deck).model;
    expect(inMillimetres.materials[0].young_MPa).toBeCloseTo(1000);
    expect(inMillimetres.materials[0].thickness_m).toBe(0.0005);
  });

  test('comments, commas, continuations, lower case, ranges and sets change nothing', () => {
    const text = deck
      .replace('1 2 1 2 3 4 5', '$ the element\n1,2,1,2 =\n3 4 5')
      .replace('PROPERTY', 'DEFINE NODE SET A\n2 TO 8 BY 3\nDEFINE NODE SET B\n8\ncomment on it\nproperty')
      .replace('\n2 5\n', '\nA EXCEPT B\n')
      .replace('CONNECTIVITY\n1', 'CONNECTIVITY\n');
    expect(read(block, text).model.supports).toEqual(read(block, deck).model.supports);
    expect(read(block, text).model.geometry.groups.slice(0, 3)).toEqual(
      read(block, deck).model.geometry.groups.slice(0, 3),
    );
  });

  test('the first of several increments is dead load, and proportional factors do not compound', () => {
    const repeat = 'PROPORTIONAL INCREMENT\n2\nEND INCREMENT\n';
    const { dead, loads } = read(block, deck + repeat + repeat).model;
    expect([dead, loads]).toMatchObject([[{ pressure_kPa: 500 }], [{ actions: [{ pressure_kPa: 400 }] }]]);
  });

  test('a quadrilateral with a shrunk side is a triangle', () => {
    const text = deck.replace('1 2 1 2 3 4 5 6 7 8', '1 2 1 2 4 4 5 6 4 8').replace('6 1. .5', '6 .5 .5');
    expect(read(block, text.replace('32 1', '22 1')).model.geometry.elements).toEqual([[0, 1, 2, 3, 4, 5]]);
    expect(faultOf(block, text)).toMatch(/Edge 3 of element 1 is not on the boundary/);
  });

  test.each([
    [['MASONRY\nEND', 'FINITE STRAIN\nEND'], /^line 3: The card FINITE STRAIN is not read/],
    [['CONTROL', 'TYING'], /^line 44: The card TYING is not read/],
    [['1 2 1 2 3', '1 4 1 2 3'], /^line 7: .* of type 4/],
    [['32 1', '34 1'], /load code 34 is not read/],
    [['0. 0.\n1 2', '0. 0.\n-1 2'], /negative degree of freedom/],
    [['MASONRY\n1\n2', 'MASONRY\n1\n0'], /plasticity, which is not read/],
    [['0.1 5.', ''], /needs its two strengths/],
    [['\n2 5\n', '\n2 5 9\n'], /names node 9/],
    [['\n2 5\n', '\n2,,5\n'], /Two commas/],
    [['\n2 5\n', '\n1 TO 1E12\n'], /ids in all/],
    [['AUTO LOAD', 'BOUNDARY CHANGE\n1\n0.\n1\n3\nAUTO LOAD'], /adds or removes a support/],
    [['END INCREMENT', ''], /no END INCREMENT/],
  ])('a card that cannot be honoured is refused by name and line (%#)', ([from, to], message) => {
    expect(faultOf(block, deck.replace(from, to))).toMatch(message);
  });

  test('a deck needs its units', () => {
    expect(faultOf({ id: 'block', mesh: 'block.dat' }, deck)).toMatch(/^length_unit: .* has no units/);
  });
});

test('damage to any field of a mesh or deck gives a model or an input error, never a crash', () => {
  const junk = fc.constantFrom(
    '',
    '0',
    '-1',
    '1.5',
    '1e308',
    '99999999999',
    'x',
    '$End',
    '\n',
    'TO',
    '=',
    'constructor',
  );
  const samples = fc.constantFrom([panel, mesh], [panel, fixture('mixed-41.msh')], [block, deck]);
  const property = fc.property(samples, fc.nat(), junk, ([file, text], place, word) => {
    const fields = text.split(/(\s+)/);
    fields[place % fields.length] = word;
    expect(faultOf(file, fields.join(''))).not.toMatch(/undefined|NaN/);
  });
  fc.assert(property, { seed: 5, numRuns: 1500 });
});
