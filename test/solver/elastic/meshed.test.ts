import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cornerAt, cornersOf, grid, rectangle, solveMeshed } from '../../../bench/validation/grid.js';
import { jobsOf } from '../../../model/job.js';
import { meshedFileSchema } from '../../../model/meshed-file.js';
import { readGmsh } from '../../../readers/meshes/gmsh.js';
import { readMeshed } from '../../../readers/meshes/meshed.js';
import { tolerances } from '../../../solver/elastic/equilibrium.js';
import { ElasticMesh } from '../../../solver/meshed/elastic-mesh.js';
import { stagesOf } from '../../../solver/meshed/stages.js';
import { solveJob } from '../../../solver/solve.js';

const fixture = (name) => readFileSync(new URL(`../../readers/fixtures/meshes/${name}`, import.meta.url), 'utf8');
const masonry = { group: 'all', kind: 'masonry', unit_weight_kN_m3: 0, young_MPa: 1000, poisson: 0.2 };
const elastic = { ...masonry, kind: 'elastic' };
const square = (cells, element, more = {}) => grid({ cells: [cells, cells], element, place: rectangle(1, 1), ...more });
const rollers = [
  { group: 'bottom', hold: 'y' },
  { group: 'left', hold: 'x' },
];
const live = (...actions) => [{ name: 'live', actions }];
const halves = { curves: { middle: (_, v) => v === 0.5 } };

test('a NOSA deck of one block gives the answer by hand', () => {
  const file = meshedFileSchema.parse({ id: 'block', mesh: 'block.dat', length_unit: 'm', force_unit: 'MN' });
  const outcome = solveJob(jobsOf(readMeshed(file, fixture('block.dat')).model)[0].job);
  const { stress, displacement } = cornerAt(outcome, [1, 1]);
  expect([...stress, ...displacement.map((value) => 1e6 * value)]).toEqual(
    [0, -500, 0, 100, -500].map((v) => expect.closeTo(v, 2)),
  );
  expect(outcome.fields.reactions[1].force_y_kN).toBeCloseTo(250, 4);
});

test.each(['triangles-22', 'mixed-41', 'mixed-8-node-22', 'mixed-9-node-41'])('%s passes the patch test', (name) => {
  const outcome = solveMeshed(readGmsh(fixture(`${name}.msh`), 1), {
    materials: [{ ...elastic, thickness_m: 0.5 }],
    supports: [
      { group: 'base', hold: 'y' },
      { group: 'toe', hold: 'x' },
    ],
    dead: [{ group: 'top', force_y_kN: -100 }],
  });
  for (const { at, stress, displacement } of cornersOf(outcome)) {
    expect(stress).toEqual([0, -100, 0].map((value) => expect.closeTo(value, 4)));
    expect(displacement).toEqual([2e-5 * (at[0] - 2), -1e-4 * at[1]].map((value) => expect.closeTo(value, 9)));
  }
});

test.each([
  ['stress', 1 / 0.8],
  ['strain', 1 / 0.6],
])('heat in a confined block, in plane %s', (plane, ratio) => {
  const { finding } = solveMeshed(square(2, 6), {
    materials: [{ ...masonry, plane, expansion_per_C: 1e-5 }],
    supports: ['left', 'right', 'bottom', 'top'].map((group) => ({ group })),
    dead: [{ group: 'all', temperature_C: 10 }],
  });
  expect(finding.max_compression_MPa).toBeCloseTo(0.1 * ratio, 6);
});

describe('the wall of Kanno and Ohsaki', () => {
  const wall = (alpha) =>
    solveMeshed(square(4, 4, { points: { toe: (u, v) => u === 1 && v === 0 } }), {
      materials: [masonry],
      supports: [
        { group: 'bottom', hold: 'y' },
        { group: 'toe', hold: 'x' },
      ],
      dead: [{ group: 'top', pressure_kPa: 1 }],
      loads: live({ group: 'left', pressure_kPa: alpha }),
    });

  test.each([
    [0.5, 2.5065],
    [1, 6.8946],
    [1.2, 54.31],
  ])('at %f moves as an independent Newton solver finds, and is not called safe', (alpha, movement) => {
    const outcome = wall(alpha);
    expect((1e6 * cornerAt(outcome, [1, 1]).displacement[0]) / movement).toBeCloseTo(1, 3);
    expect(outcome.finding.warnings).toMatch(/not proven.*\n.*point "toe"/);
  });

  test('past the limit of its mesh has no deflection', () => {
    expect(wall(1.3)).toMatchObject({ finding: { message: expect.stringMatching(/cannot be carried/) }, fields: {} });
  });
});

test('a load that the elements would carry, but a mechanism does not, is not carried', () => {
  const wall = (alpha) =>
    solveMeshed(square(4, 4), {
      materials: [masonry],
      supports: [{ group: 'bottom' }],
      dead: [{ group: 'top', pressure_kPa: 1 }],
      loads: live({ group: 'left', pressure_kPa: alpha }),
    }).finding;
  expect(wall(1.2)).toMatchObject({ status: 'ok', verdict: 'fail' });
  expect(wall(0.5)).toMatchObject({ status: 'ok', warnings: null });
});

test.each([
  ['a joint', { supports: [{ group: 'bottom' }], interfaces: [{ group: 'middle', friction_deg: 15 }] }],
  ['the ground', { interfaces: [{ group: 'bottom', friction_deg: 15 }] }],
])('a block slides on %s at its friction, in both analyses', (_, fields) => {
  const solve = (force_x_kN, analysis) =>
    solveMeshed(square(4, 3, halves), {
      ...fields,
      materials: [elastic],
      dead: [{ group: 'top', force_y_kN: -100 }],
      loads: live({ group: 'top', force_x_kN }),
      analyses: [analysis],
    });
  const limit = 100 * Math.tan(Math.PI / 12);
  const { collapse_lower_kN, collapse_upper_kN } = solve(10, 'collapse').finding;
  for (const bound of [collapse_lower_kN, collapse_upper_kN]) expect(bound / limit).toBeCloseTo(1, 2);
  expect(solve(0.99 * limit, 'service').fields.reactions[0].force_x_kN).toBeCloseTo(-0.99 * limit, 4);
  expect(solve(1.01 * limit, 'service').finding.verdict).toBe('fail');
});

test.each([
  [0.2, 4],
  [2, 10],
])('a tie across a joint that opens by %f mm carries its elastic force, up to yield', (move_y_mm, force) => {
  const { fields } = solveMeshed(square(2, 6, { curves: { ...halves.curves, bar: (u) => u === 0.5 } }), {
    materials: [masonry],
    supports: [{ group: 'bottom' }, { group: 'top' }],
    interfaces: [{ group: 'middle', friction_deg: 30 }],
    ties: [{ group: 'bar', yield_kN: 10, area_mm2: 100 }],
    dead: [{ group: 'top', move_y_mm }],
  });
  expect(fields.reactions[1].force_y_kN).toBeCloseTo(force, 1);
  expect(Math.max(...fields.ties.map(({ force_kN }) => force_kN))).toBeCloseTo(force, 1);
});

test('soil yields at its Mohr-Coulomb strength', () => {
  const { fields } = solveMeshed(square(1, 8), {
    materials: [{ ...masonry, kind: 'soil', young_MPa: 50, friction_deg: 30, cohesion_kPa: 10 }],
    supports: [...rollers, { group: 'top', hold: 'y' }],
    dead: [{ group: 'right', pressure_kPa: 20 }],
    loads: live({ group: 'top', move_y_mm: -20 }),
  });
  expect(fields.reactions[0].force_y_kN).toBeCloseTo(3 * 20 + 2 * Math.sqrt(3) * 10, 3);
  expect(fields.elastic_triangles[0].plastic_strain).toBeGreaterThan(0.01);
});

test('cracks close again, but crushing remains', () => {
  const after = (first, then) =>
    solveMeshed(square(1, 4), {
      materials: [{ ...masonry, poisson: 0, crushing_MPa: 2 }],
      supports: [...rollers, { group: 'top', hold: 'y' }],
      dead: [{ group: 'top', move_y_mm: first }],
      loads: live({ group: 'top', move_y_mm: then - first }),
    }).finding.max_compression_MPa;
  expect(after(3, -1.5)).toBeCloseTo(1.5, 4);
  expect(after(-3, -1.5)).toBeCloseTo(0.5, 4);
});

test('a block tips at its width over its height', () => {
  const { finding } = solveMeshed(grid({ cells: [2, 4], element: 4, place: rectangle(1, 4) }), {
    materials: [{ ...elastic, unit_weight_kN_m3: 20 }],
    interfaces: [{ group: 'bottom', friction_deg: 40 }],
    analyses: ['tilt'],
  });
  expect(finding.factor_lower).toBeGreaterThan(0.235);
  expect(finding.factor_lower).toBeLessThan(0.25);
  expect(finding.factor_upper).toBeCloseTo(0.25, 3);
});

test('limit bounds refuse a force at a point, and say why', () => {
  const { finding } = solveMeshed(square(1, 4, { points: { tip: (u, v) => u + v === 2 } }), {
    materials: [masonry],
    supports: rollers,
    loads: live({ group: 'tip', force_y_kN: -1 }),
    analyses: ['collapse'],
  });
  expect(finding).toMatchObject({ status: 'invalid', message: expect.stringMatching(/spread it along a curve/) });
});

test('the check rejects a state that is out of balance, in tension, or against the elastic law', () => {
  const file = {
    id: 'a',
    mesh: 'a',
    materials: [masonry],
    supports: rollers,
    dead: [{ group: 'top', pressure_kPa: 100 }],
  };
  const { plane, dead } = stagesOf({ structure: { ...meshedFileSchema.parse(file), geometry: square(2, 6) } });
  const model = new ElasticMesh(plane, [dead]);
  const state = model.equilibrium.load(model.equilibrium.unloaded, model.loading(dead), 1, 'dead');
  const failing = (change) => {
    const residuals = model.equilibrium.check({ ...state, ...change });
    return Object.keys(tolerances).filter((name) => residuals[name] > tolerances[name]);
  };
  expect(failing({})).toEqual([]);
  expect(failing({ stresses: state.stresses.map((stress) => 1.001 * stress) })).toContain('equilibrium');
  expect(failing({ stresses: state.stresses.with(0, 0.1) })).toContain('yield');
  expect(failing({ displacements: state.displacements.map((value) => 1.01 * value) })).toEqual(['law']);
});
