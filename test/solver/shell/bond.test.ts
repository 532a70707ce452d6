import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { seeded } from '../../../bench/seeded.js';
import { cornersOf, grid, rectangle, solveMeshed } from '../../../bench/validation/grid.js';
import { bondCompliance } from '../../../solver/elastic/bond-moduli.js';
import { bondInPlane, courseAxes } from '../../../solver/mechanics/bond.js';

const highs = await loadHighs();

/**
 * The greatest t for which joint forces give the mean stress `start` + t × `direction`, with courses along x. A unit of
 * length l and height 1 bears on its neighbours at (l, 0), (l / 2, 1) and (-l / 2, 1), and the mean stress is Σ f ⊗ d / l.
 */
function reachByCell(l, friction, [sx, sy, sxy], [dx, dy, dxy]) {
  const term = (value, name) => `${value < 0 ? '-' : '+'} ${Math.abs(value).toFixed(15)} ${name}`;
  const row = (terms, step, start) =>
    `${Object.entries({ ...terms, t: -step })
      .map(([name, value]) => term(value, name))
      .join(' ')} = ${start.toFixed(15)}`;
  const rows = [
    row({ Nh: -1, V1: 0.5, V2: -0.5 }, dx, sx),
    row({ N1: -1 / l, N2: -1 / l }, dy, sy),
    row({ V1: 1 / l, V2: 1 / l }, dxy, sxy),
    row({ Vh: 1, N1: -0.5, N2: 0.5 }, dxy, sxy),
    ...['h', 1, 2].flatMap((joint) =>
      [1, -1].map((sign) => `${term(sign, `V${joint}`)} ${term(-friction, `N${joint}`)} <= 0`),
    ),
  ];
  const program = `Maximize\n t\nSubject To\n${rows.join('\n')}\nBounds\n t <= 10\n Vh free\n V1 free\n V2 free\nEnd`;
  return highs.solve(program).ObjectiveValue;
}

/** For random bonds and directions, by how much the stress at which the cell gives way exceeds our strength. */
function excesses(leastFriction, mostFriction) {
  const between = seeded(1);
  const found = Array.from({ length: 150 }, () => {
    const [aspect, friction] = [between(0.5, 6), between(leastFriction, mostFriction)];
    const [start, direction] = [[-between(0.1, 1), -between(0.1, 1), 0], [0, 1, 2].map(() => between(-1, 1))];
    const reach = reachByCell(aspect, friction, start, direction);
    const stress = start.map((value, k) => value + reach * direction[k]);
    return { reach, excess: bondInPlane({ aspect, friction }, 1e3, courseAxes(0)).excess(stress) };
  });
  const [limited, unlimited] = [true, false].map((is) =>
    found.filter(({ reach }) => reach < 9.99 === is).map(({ excess }) => excess),
  );
  expect(limited.length).toBeGreaterThan(50);
  return { limited, unlimited };
}

test('the strength of bond is that of a linear program on its periodic cell', () => {
  const { limited, unlimited } = excesses(0.2, 1);
  expect(Math.max(...limited.map(Math.abs), ...unlimited)).toBeLessThan(1e-7);
});

test('with a friction over 1 the units can wedge, which it leaves out', () => {
  const { limited } = excesses(1, 3);
  expect([Math.min(...limited) > -1e-7, Math.max(...limited) > 0.01]).toEqual([true, true]);
});

const courses = { length: 0.26, height: 0.065, normal: 264e6, shear: 88e6 };

test('units that deform are in series with the joints across the courses, and no softer than that along them', () => {
  const young = 11e6;
  const [rigid, meshed] = [undefined, { young, poisson: 0 }].map((units) => bondCompliance(courses, units));
  expect(meshed[0][0] / (rigid[0][0] + 1 / young)).toBeCloseTo(1, 3);
  expect(meshed[1][1]).toBeGreaterThan(rigid[1][1] + 1 / young);
  expect(meshed[1][1]).toBeLessThan(1 / (courses.length * courses.normal) + 1 / young);
});

const bricks = { kind: 'bonded', unit_length_m: 0.26, unit_height_m: 0.065, crushing_MPa: 5, unit_weight_kN_m3: 0 };
const joints = { joint_normal_N_mm3: 264, joint_shear_N_mm3: 88 };
const pressed = (material, analysis) =>
  solveMeshed(grid({ cells: [2, 2], element: 4, place: rectangle(1, 1), points: { corner: (u, v) => u + v === 0 } }), {
    materials: [{ group: 'all', ...bricks, ...material }],
    supports: [
      { group: 'bottom', hold: 'y' },
      { group: 'corner', hold: 'x' },
    ],
    loads: [{ name: 'press', actions: [{ group: 'top', pressure_kPa: 1000 }] }],
    analyses: [analysis],
  });

test.each([
  [0, 1 / 17_160],
  [90, 1 / 91_520],
  [20, 0.8830222 ** 2 / 17_160 + 0.1169778 ** 2 / 91_520 + (0.8830222 * 0.1169778) / 5383.5],
])('a panel with courses at %d° shortens by its modulus in that direction', (course_deg, strain) => {
  const topLeft = cornersOf(pressed({ ...joints, course_deg }, 'service')).find(({ at }) => at[0] === 0 && at[1] === 1);
  expect(-topLeft.displacement[1] / strain).toBeCloseTo(1, 2);
});

test.each([
  [0, 1000 / 17_160],
  [90, 1000 / 91_520],
])('with courses at %d°, joints that carry no stress stay shut', (course_deg, shortening_mm) => {
  const { max_deflection_mm, live_deflection_mm } = pressed({ ...joints, course_deg }, 'service').finding;
  for (const deflection of [max_deflection_mm, live_deflection_mm])
    expect(deflection / shortening_mm).toBeCloseTo(1, 1);
});

test('courses that slope more steeply than their friction allows carry nothing', () => {
  expect(pressed({ ...joints, course_deg: 40 }, 'service').finding.max_deflection_mm).toBeUndefined();
});

test('`service` asks for the stiffness of the joints', () => {
  expect(() => pressed({}, 'service')).toThrow(/needs joint_normal_N_mm3 and joint_shear_N_mm3/);
});
