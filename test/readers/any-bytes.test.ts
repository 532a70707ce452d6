import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { jobsOf } from '../../model/job.js';
import { bridgeYaml, fixture, read, register } from './reading.js';

const numRuns = Number(process.env.EXTRADOS_FUZZ_RUNS ?? 250);

const tokens = [
  ...'\n\r\t ,;:"\'-[]{}#&*!|>.0\0\xff',
  '1e999',
  '-1',
  '99999999',
  'null',
  'none',
  '<<',
  '__proto__',
  '<c>',
  '</row>',
  '$EndNodes',
  'NaN',
];
const insertion = fc.oneof(
  fc.constantFrom('', ...tokens).map((token) => Buffer.from(token, 'latin1')),
  fc.uint8Array({ maxLength: 4 }),
);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(8), insertion), { minLength: 1, maxLength: 4 });

/** Random bytes seldom get past a parser's first line, so most cases are a sound file with a few edits. */
function damaged(sound) {
  const edited = edits.map((list) =>
    list.reduce((bytes, [where, removed, added]) => {
      const at = where % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
    }, Buffer.from(sound)),
  );
  const cut = fc.nat(sound.length).map((length) => Buffer.from(sound).subarray(0, length));
  return fc.oneof({ arbitrary: edited, weight: 8 }, cut, fc.uint8Array({ maxLength: 300 }));
}

const parts = unzipSync(fixture('registers/formatted.xlsx'));
const damagedPart = fc
  .constantFrom(
    'xl/worksheets/sheet2.xml',
    'xl/styles.xml',
    'xl/sharedStrings.xml',
    'xl/workbook.xml',
    'xl/_rels/workbook.xml.rels',
  )
  .chain((name) => damaged(parts[name]).map((bytes) => zipSync({ ...parts, [name]: bytes }, { level: 0 })));

const panel =
  'id: p\nmesh: p.msh\nmaterials: [{ group: all, kind: masonry, young_MPa: 1000, unit_weight_kN_m3: 20 }]\nsupports: [{ group: base }]';
const spans =
  'id,span_no,span_m,rise_m,ring_m,cover_m,width_m,pier_height_m,piers.thickness_m,loads.0.vehicle\nv,1,6,2,0.4,0.5,4,5,1,cs454-normal\nv,2,7,2,0.4,,,,,';
const portfolio =
  'defaults: &d { masonry: a, spans: { voussoirs: 9 } }\nmaterials: { masonry: { a: { crushing_MPa: 3 } } }\ncolumns: { x: span_m }\nbasis: cs454\nscenarios: { s: { fill: null } }';

const numbersIn = (value) =>
  typeof value === 'number'
    ? [value]
    : Object.values(typeof value === 'object' ? (value ?? {}) : {}).flatMap(numbersIn);

test.each([
  ['YAML', 'a.yaml', damaged(bridgeYaml), {}],
  ['a portfolio file', 'portfolio.yaml', damaged(portfolio), { 'r.csv': register() }],
  ['CSV', 'r.csv', damaged(fixture('registers/inventory-european-excel.csv')), {}],
  ['a register of spans', 'r.csv', damaged(spans), {}],
  ['UTF-16 text', 'r.tsv', damaged(fixture('registers/inventory-imperial-unicode.txt')), {}],
  ['a header of two rows', 'r.csv', damaged(fixture('registers/calc/sub-header.csv')), {}],
  ['a zip archive', 'r.xlsx', damaged(fixture('registers/inventory.xlsx')), {}],
  ["a workbook's XML", 'r.xlsx', damagedPart, {}],
  ['a meshed model', 'p.yaml', damaged(panel), { 'p.msh': fixture('meshes/triangles-22.msh') }],
  ['Gmsh 2.2', 'p.msh', damaged(fixture('meshes/triangles-22.msh')), { 'p.yaml': panel }],
  ['Gmsh 4.1', 'p.msh', damaged(fixture('meshes/triangles-41.msh')), { 'p.yaml': panel }],
  [
    'a NOSA deck',
    'b.dat',
    damaged(fixture('meshes/block.dat')),
    { 'b.yaml': 'id: b\nmesh: b.dat\nlength_unit: m\nforce_unit: MN' },
  ],
])('any bytes as %s give models or clear problems', async (_, name, content, others) => {
  const outcomes = new Set();
  const property = fc.asyncProperty(content, async (bytes) => {
    const entries = await read({ [name]: bytes, ...others });
    expect(entries.length).toBeGreaterThan(0);
    for (const { model, problems } of entries) {
      outcomes.add(Boolean(model));
      expect(problems.length === 0).toBe(Boolean(model));
      for (const { message } of problems)
        expect(message).not.toMatch(/undefined(?! entity)|\[object|Invalid input|TypeError/);
      if (!model) continue;
      expect(numbersIn(model).every(Number.isFinite)).toBe(true);
      expect(() => jobsOf(model)).not.toThrow();
    }
  });
  await fc.assert(property, { seed: 8, numRuns });
  expect(outcomes).toEqual(new Set([true, false]));
});
