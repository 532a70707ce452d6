import { expect, test } from 'vitest';
import { seeded } from '../../../bench/seeded.js';
import { cornerAt, NONE, next, sideVector, triangleArea } from '../../../solver/mesh/mesh.js';
import { areaAndCentroid, between, distance } from '../../../solver/mesh/plane.js';
import { refine } from '../../../solver/mesh/refine.js';
import { triangulate } from '../../../solver/mesh/triangulate.js';

/** Two layers under a sloping surface, over ragged ground that is line 0. */
function layers(random, scale) {
  const count = Math.round(random(2, 30));
  const at = (x, y) => [scale * x, scale * y];
  const ground = Array.from({ length: count + 1 }, (_, k) => at((10 * k) / count, random(0, 0.99)));
  const [left, right, topLeft, topRight] = [at(0, 1), at(10, 1), at(0, random(1.01, 3)), at(10, random(1.01, 3))];
  const outlines = [
    {
      region: 0,
      vertices: [...ground, right, left],
      lines: [...ground.map((_, k) => (k < count ? 0 : NONE)), NONE, NONE],
    },
    { region: 1, vertices: [left, right, topRight, topLeft], lines: [NONE, NONE, NONE, NONE] },
  ];
  const groundLength = ground.slice(1).reduce((sum, point, k) => sum + distance(point, ground[k]), 0);
  return { outlines, groundLength, fans: [0, 1, 2].map(() => between(topLeft, topRight, random(0, 1))) };
}

function expectSound(mesh, { outlines, groundLength, fans }) {
  const sides = [...mesh.corners.keys()];
  const areas = [...mesh.regions.keys()].map((e) => triangleArea(mesh, e));
  expect(Math.min(...areas)).toBeGreaterThan(0);
  for (const { region, vertices } of outlines) {
    const area = areas.reduce((sum, own, e) => (mesh.regions[e] === region ? sum + own : sum), 0);
    expect(area / areaAndCentroid(vertices).area).toBeCloseTo(1, 9);
  }
  const mismatched = sides.filter((h) => {
    const twin = mesh.twins[h];
    return twin !== NONE && (mesh.twins[twin] !== h || mesh.corners[twin] !== mesh.corners[next(h)]);
  });
  expect(mismatched).toEqual([]);
  const onGround = sides
    .filter((h) => mesh.lines[h] === 0)
    .reduce((sum, h) => sum + Math.hypot(...sideVector(mesh, h)), 0);
  expect(onGround / groundLength).toBeCloseTo(1, 9);
  for (const fan of fans)
    expect(sides.filter((h) => distance(cornerAt(mesh, h), fan) === 0).length).toBeGreaterThanOrEqual(18);
}

test('a mesh fills its outlines, keeps their lines and has its fans, at any scale and after refinement', () => {
  for (let seed = 0; seed < 24; seed++) {
    const random = seeded(seed);
    const shape = layers(random, 10 ** ((seed % 7) - 3));
    const coarse = triangulate(shape.outlines, shape.fans);
    expectSound(coarse, shape);
    const errors = new Float64Array(coarse.regions.length).map(() => random(0, 1) ** 9);
    const grain = coarse.xy.map(() => random(-0.4, 0.4));
    const fine = refine(coarse, errors, grain, 1.5 * errors.length, [coarse.corners[0]]);
    expect(fine.regions.length).toBeGreaterThanOrEqual(1.5 * errors.length);
    expectSound(fine, shape);
  }
});

test('a clockwise outline is refused', () => {
  const vertices = [
    [0, 0],
    [0, 1],
    [1, 0],
  ];
  expect(() => triangulate([{ region: 0, vertices, lines: [NONE, NONE, NONE] }])).toThrow(/anticlockwise/);
});
