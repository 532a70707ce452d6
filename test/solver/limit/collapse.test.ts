import { expect, test } from 'vitest';
import { balanceOf, certifyUpper } from '../../../solver/limit/certify-mechanism.js';
import { findCollapse } from '../../../solver/limit/collapse.js';
import { collapseFields } from '../../../solver/limit/fields.js';
import { MeshBounds } from '../../../solver/limit/mesh-bounds.js';
import { Body, NO_LOADS } from '../../../solver/mechanics/body.js';
import { cornerAt, NONE, next } from '../../../solver/mesh/mesh.js';
import { referenceProblem } from '../../fixtures/problems.js';
import { expected } from '../../fixtures/reference.js';

const moving = (file) => delete file.loads[0].patch.x_m;

test('the edge of a surface load needs its fan', () => {
  const { structure, dead, crossings } = referenceProblem('prestwood-ideal');
  const live = crossings[0].loadsAt(crossings[0].positions[0]);
  const conditions = { dead, expectedLoad: 500, settings: {} };
  const first_kN = 100 * new MeshBounds(Body.coarse(structure, dead, live), conditions).lower(live).factor;
  expect(first_kN).toBeGreaterThan(0.9 * expected['prestwood-ideal'].arch_fill_kN[0]);
});

test('bounds that stop short of the bracket are still bounds, and say why', () => {
  const { status, lower, upper, reason } = findCollapse({
    ...referenceProblem('deep-granular'),
    bracket: 1e-4,
    maxTriangles: 150,
  });
  const [least, most] = expected['deep-granular'].arch_fill_kN;
  expect([status, 100 * lower < most, 100 * upper > least]).toEqual(['ok', true, true]);
  expect(reason).toMatch(/mesh reached its limit/);
});

test('a bridge that is not shown to stand gets no lower bound', () => {
  const { status, lower, upper, reason } = findCollapse({
    ...referenceProblem('slender-weak-fill'),
    maxTriangles: 150,
  });
  expect([status, lower]).toEqual(['not_converged', undefined]);
  expect(upper).toBeGreaterThan(0.38);
  expect(reason).toMatch(/barely stands/);
});

test('a mechanism through the fill proves that a slenderer one falls', () => {
  const problem = referenceProblem('slender-weak-fill', 'arch_fill', (file) => {
    file.spans[0].ring_m = 0.3;
  });
  const collapse = findCollapse(problem);
  expect([collapse.status, collapse.upper]).toEqual(['dead_load_unstable', undefined]);
  expect(collapseFields(collapse, 1).joints.filter(({ hinge }) => hinge).length).toBeGreaterThanOrEqual(4);
});

test('a mechanism proves that a flat arch of weak masonry crushes under its own weight', () => {
  const problem = referenceProblem('shallow-granular', 'ring', (file) => {
    file.spans[0].rise_m = 0.5;
    file.masonry.crushing_MPa = 0.3;
  });
  const { status, modes } = findCollapse(problem);
  expect([status, modes.includes('crushing')]).toEqual(['dead_load_unstable', true]);
});

test.each([
  ['ring', 1],
  ['arch_fill', 20],
])('the %s bounds of a moving load hold at the positions that were not solved', (analysis, stride) => {
  const problem = referenceProblem('deep-granular', analysis, moving);
  const { lower, positions } = findCollapse(problem);
  const alone = (position) =>
    findCollapse({ ...problem, crossings: [{ ...problem.crossings[0], positions: [position] }] });
  const blended = positions.filter(({ steps }) => steps.length === 0);
  expect(blended.length).toBeGreaterThan(20);
  for (const at of blended.filter((_, k) => k % stride === 0)) {
    const solved = alone(at.position);
    expect(at.lower).toBeGreaterThanOrEqual(lower * (1 - 1e-9));
    expect(at.lower).toBeLessThanOrEqual(solved.upper * (1 + 1e-5));
    expect(at.upper).toBeGreaterThanOrEqual(solved.lower * (1 - 1e-5));
  }
});

test('the stored joint forces carry the loads, and the thrust line passes through the hinges', () => {
  const problem = referenceProblem('shallow-granular', 'ring', (file) => delete file.masonry.crushing_MPa);
  const collapse = findCollapse(problem);
  const { joints } = collapseFields(collapse, 2);
  const upward = ({ x1_m, y1_m, x2_m, y2_m, normal_kN, shear_kN }) =>
    (shear_kN * (y2_m - y1_m) - normal_kN * (x2_m - x1_m)) / Math.hypot(x2_m - x1_m, y2_m - y1_m);
  const loads = 2 * (collapse.bounds.body.total(problem.dead) + collapse.lower * problem.crossings[0].force);
  expect((upward(joints[0]) - upward(joints.at(-1))) / loads).toBeCloseTo(1, 6);
  const hinges = joints.filter(({ hinge }) => hinge);
  expect(hinges).toHaveLength(4);
  for (const { thrust_y_m, hinge_y_m } of hinges) expect(thrust_y_m).toBeCloseTo(hinge_y_m, 4);
});

/** Two weightless unit squares, one on the other, on rollers, pulled or pushed on top. */
function column({ strength, middle, traction }) {
  const square = (y) => [
    [0, y],
    [1, y],
    [1, y + 1],
    [0, y + 1],
  ];
  const lines = [{ kind: 'support', held: [false, true] }, middle];
  const across = middle ? 1 : NONE;
  const domain = [
    { region: 0, vertices: square(0), lines: [0, NONE, across, NONE] },
    { region: 0, vertices: square(1), lines: [across, NONE, NONE, NONE] },
  ];
  const structure = {
    blocks: [],
    joints: [],
    regions: [{ part: 'column', unitWeight: 0, strength, thickness: 0.5 }],
    domain,
  };
  const live = { ...NO_LOADS, strips: [{ from: [0, 2], to: [1, 2], traction: [traction, traction] }] };
  const crossings = [{ arrangement: 'top', force: 1, positions: [0], loadsAt: () => live }];
  return findCollapse({
    structure: { ...structure, lines: lines.filter(Boolean) },
    dead: NO_LOADS,
    crossings,
    bracket: 0.01,
  });
}

test.each([
  ['crushes', { strength: { tension: 0, crushing: 8 }, traction: [0, -1] }, 4],
  ['cracks', { strength: { tension: 3, crushing: Infinity }, traction: [0, 1] }, 1.5],
  ['of clay shears', { strength: { cohesion: 5, frictionAngle: 0 }, traction: [0, -1] }, 5],
])('a column %s at its strength times its section', (_, options, exact) => {
  const { lower, upper } = column(options);
  expect(lower).toBeCloseTo(exact, 2);
  expect(upper).toBeCloseTo(exact, 2);
});

test('a motion that crushes a weightless column proves nothing, though it dissipates nothing', () => {
  const { problem, bounds } = column({ strength: { tension: 0, crushing: Infinity }, traction: [0, -1] });
  const { body } = bounds;
  const controls = Float64Array.from(
    [...body.mesh.corners.keys()].flatMap((h) => {
      const [start, end] = [cornerAt(body.mesh, h)[1], cornerAt(body.mesh, next(h))[1]];
      return [0, -start, 0, -(start + end) / 2];
    }),
  );
  const balance = balanceOf({ body, motions: new Float64Array(), controls }, NO_LOADS);
  expect(balance.dissipation).toBe(0);
  expect(certifyUpper(balance, problem.crossings[0].loadsAt(0)).factor).toBe(Infinity);
});

test('a column that cannot crush has no collapse load, and one cut by an interface cannot be pulled', () => {
  const strength = { tension: 3, crushing: Infinity };
  expect(column({ strength, traction: [0, -1] }).status).toBe('no_collapse');
  const middle = { kind: 'interface', strength: { cohesion: 0, frictionAngle: 0.5 } };
  expect(column({ strength, middle, traction: [0, 1] }).upper).toBeCloseTo(0, 3);
});
