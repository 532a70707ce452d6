import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { seeded } from '../../../bench/seeded.js';
import { LowerBound } from '../../../solver/limit/lower-bound.js';
import { Body, NO_LOADS } from '../../../solver/mechanics/body.js';
import { GROUND } from '../../../solver/mechanics/structure.js';
import { areaAndCentroid } from '../../../solver/mesh/plane.js';

const highs = await loadHighs();

/** A rough arch of a few blocks that cannot crush, so that its statics are a linear program. */
function randomArch(between) {
  const count = Math.round(between(2, 12));
  const [half, ring, friction] = [between(0.2, 1.6), between(0.02, 0.5), between(0.1, 1)];
  const sections = Array.from({ length: count + 1 }, (_, k) => {
    const angle = half * ((2 * (k + between(-0.3, 0.3))) / count - 1);
    return [1 - ring * between(0.3, 0.5), 1 + ring * between(0.3, 0.5)].map((r) => [
      r * Math.sin(angle),
      r * Math.cos(angle),
    ]);
  });
  const blocks = sections.slice(1).map(([inner, outer], k) => {
    const outline = [sections[k][0], inner, outer, sections[k][1]];
    const { area, centroid } = areaAndCentroid(outline);
    return { part: 'arch', outline, centroid, weight: 20 * area };
  });
  const joints = sections.map(([from, to], k) => {
    const [behind, ahead] = [k === 0 ? GROUND : k - 1, k === count ? GROUND : k];
    return { part: 'arch', kind: 'bed', behind, ahead, from, to, friction, crushing: Infinity };
  });
  const block = Math.floor(between(0, count));
  const live = { block, at: sections[block][1], force: [between(-1, 1), between(-1, 0.3)] };
  return { structure: { blocks, joints, regions: [], lines: [], domain: [] }, live };
}

/** The same statics written afresh, with thrust, shear and moment at the middle of each joint, and moments about the origin. */
function linearProgram({ blocks, joints }, live, objective) {
  const term = (value, name) => `${value < 0 ? '-' : '+'} ${Math.abs(value).toFixed(15)} ${name}`;
  const wrench = ([x, y], [fx, fy]) => [fx, fy, x * fy - y * fx];
  const rows = blocks.flatMap(({ centroid, weight }, b) =>
    [0, 1, 2].map((k) => {
      const terms = joints.flatMap(({ from, to, behind, ahead }, j) => {
        const sign = +(ahead === b) - +(behind === b);
        const depth = Math.hypot(to[0] - from[0], to[1] - from[1]);
        const [tx, ty] = [(to[0] - from[0]) / depth, (to[1] - from[1]) / depth];
        const middle = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
        if (sign === 0) return [];
        return [
          term(sign * wrench(middle, [ty, -tx])[k], `N${j}`),
          term(sign * wrench(middle, [tx, ty])[k], `V${j}`),
          term(sign * +(k === 2), `M${j}`),
        ];
      });
      const load = live.block === b ? wrench(live.at, live.force)[k] : 0;
      return `${terms.join(' ')} ${term(load, 'factor')} = ${(-wrench(centroid, [0, -weight])[k]).toFixed(15)}`;
    }),
  );
  const limits = joints.flatMap(({ from, to, friction }, j) =>
    [1, -1].flatMap((sign) => [
      `${term(sign, `V${j}`)} ${term(-friction, `N${j}`)} <= 0`,
      `${term(sign, `M${j}`)} ${term(-Math.hypot(to[0] - from[0], to[1] - from[1]) / 2, `N${j}`)} <= 0`,
    ]),
  );
  const free = ['factor', ...joints.flatMap((_, j) => [`V${j}`, `M${j}`])].map((name) => `${name} free`);
  return ['Maximize', `${objective} factor`, 'Subject To', ...rows, ...limits, 'Bounds', ...free, 'End'].join('\n');
}

test('HiGHS agrees on 300 random block problems, of every outcome', () => {
  const seen = { solved: 0, infeasible: 0, unbounded: 0 };
  for (let seed = 0; seed < 300; seed++) {
    const { structure, live } = randomArch(seeded(seed));
    const body = Body.coarse(structure);
    const dead = { ...NO_LOADS, acceleration: [0, -1] };
    const ours = new LowerBound(body, body.total(dead)).solve(dead, { ...NO_LOADS, forces: [live] }, {});
    // Feasibility is asked on its own, since presolve can leave "infeasible or unbounded" undecided.
    const feasible = highs.solve(linearProgram(structure, live, 0)).Status === 'Optimal';
    const theirs = highs.solve(linearProgram(structure, live, 1));
    const status = !feasible ? 'infeasible' : theirs.Status === 'Optimal' ? 'solved' : 'unbounded';
    expect(ours.status, `seed ${seed}`).toBe(status);
    if (status === 'solved') expect(ours.factor / theirs.ObjectiveValue, `seed ${seed}`).toBeCloseTo(1, 5);
    seen[status]++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
});
