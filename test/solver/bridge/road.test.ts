import { describe, expect, test } from 'vitest';
import { scenariosOf } from '../../../model/bridge.js';
import { bridgeSchema } from '../../../model/bridge-file.js';
import { Dispersal } from '../../../solver/bridge/dispersal.js';
import { setOut } from '../../../solver/bridge/elevation.js';
import { misfitOf } from '../../../solver/bridge/fit.js';
import { depthAt } from '../../../solver/bridge/pressure.js';
import { roadAt } from '../../../solver/bridge/road.js';
import { spansAlone } from '../../../solver/bridge/span-alone.js';
import { withFillAsSoil, withFillAsWeight } from '../../../solver/bridge/structure.js';
import { isSymmetric } from '../../../solver/bridge/symmetry.js';
import { Body, bodyForce } from '../../../solver/mechanics/body.js';
import { bridgeFile, bridgeWith, findingOf, oneSpan, plainFill, plainSpan, solve } from '../../fixtures/bridges.js';
import { rated } from '../../fixtures/rated.js';

// The plain span's extrados runs from (-0.4, 0.3) over (4, 2.5) to (8.4, 0.3), so its cover puts the road at y = 3.
const pointsOf = (...pairs) => pairs.map(([x_m, y_m]) => ({ x_m, y_m }));
const level = pointsOf([-1, 3], [3.1, 3], [9, 3]);
const hump = pointsOf([-2, 3], [1, 3], [4, 3.6], [7, 3], [10, 3]);
const surfacing = { depth_m: 0.1, unit_weight_kN_m3: 23 };
const under = (road, others = {}) => ({ fill: { ...plainFill, cover_m: undefined, road, ...others } });

describe('a level road gives what cover_m gives', () => {
  const common = {
    ...oneSpan({ voussoirs: 10 }),
    ...{ width_m: undefined, bridge_width_m: 8, water_level_m: 1, accuracy: { bracket_percent: 8 } },
    loads: [{ axles: [{ force_kN: 100, offset_m: 0 }], x_m: 2, transfer: 'boussinesq' }],
    mexe: { barrel_factor: 1, fill_factor: 0.7, joint_factor: 0.9, condition_factor: 0.8 },
  };
  test.each([
    ['ring', 'factor_lower'],
    ['passive', 'factor_lower'],
    ['arch_fill', 'factor_upper'],
    ['thrust', 'thrust_min_kN'],
    ['mexe', 'mexe_axle_t'],
  ])('in %s', (name, column) => {
    const [byCover, byPoints] = [{ fill: { ...plainFill, surfacing } }, under(level, { surfacing })].map(
      (fill) => findingOf({ ...common, ...fill }, name)[column],
    );
    expect(byPoints / byCover).toBeCloseTo(1, 6);
  });

  test('in its sensitivity to the cover, and in the cover that is required', async () => {
    const loads = [{ patch: { force_kN: 110 * findingOf({}).factor_lower, length_m: 0.3, x_m: 2 } }];
    const [byCover, byPoints] = [{}, under(level)].map(async (fill) => {
      const study = { analyses: ['ring', 'sensitivity', 'required'], required: { input: 'fill.cover_m' } };
      const { results } = await rated(bridgeFile({ ...fill, ...study, loads }));
      const { elasticity } = results[1].fields.sensitivities.find(({ input }) => input === 'fill.cover_m');
      return [results[2].input_value, results[2].required_value, Number(elasticity.toFixed(4))];
    });
    expect(await byPoints).toEqual(await byCover);
  });
});

/** The downward force of the dead load, on blocks and on any mesh. */
function weightOf({ structure, dead }) {
  const body = Body.coarse(structure, dead);
  const inMesh = Array.from(body.mesh.regions, (_, e) => bodyForce(body.region(e), dead, body.volume(e))[1]);
  const ofStrips = dead.strips.map(
    ({ from, to, traction: [a, b] }) => (Math.hypot(to[0] - from[0], to[1] - from[1]) * (a[1] + b[1])) / 2,
  );
  return -[...inMesh, ...ofStrips, ...dead.forces.map(({ force }) => force[1])].reduce((sum, force) => sum + force);
}

describe.each([withFillAsWeight, withFillAsSoil])('a hump, by hand, in %o', (build) => {
  const extra = (fill, fields = {}) => {
    const [flat, humped] = [level, hump].map((road) =>
      weightOf(build(bridgeWith({ ...under(road, fill), ...fields }))),
    );
    return humped - flat;
  };

  test('weighs as a triangle 6 m long and 0.6 m high', () => {
    expect(extra({ surfacing })).toBeCloseTo(18 * 1.8, 6);
  });

  test('carries its layers up with it', () => {
    const layers = [{ below_m: 0.3, unit_weight_kN_m3: 22, friction_deg: 30 }];
    expect(extra({ surfacing, layers })).toBeCloseTo(22 * 1.8, 6);
  });

  test('is buoyant but for the tip that stands out of a flood', () => {
    expect(extra({ surfacing }, { water_level_m: 3.3 })).toBeCloseTo(18 * 1.8 - 9.81 * (1.8 - 0.45), 6);
  });
});

test('a load spreads from the road where it stands, and its width follows the depth there', () => {
  const elevation = setOut(bridgeWith(under(hump)));
  const [left, right] = new Dispersal(elevation.profile, elevation.road, surfacing, 45).linesOf({ x: 4, length: 0.2 });
  // From (4.1, 3.58) at 45°, it gains 0.8 m of depth for each metre, so it leaves 0.1 m of surfacing after 0.125 m.
  expect(right.bend).toEqual([expect.closeTo(4.225, 9), expect.closeTo(3.455, 9)]);
  expect([right.foot[0] + right.foot[1], left.foot[0] + right.foot[0]]).toEqual([
    expect.closeTo(7.68, 9),
    expect.closeTo(8, 9),
  ]);
  expect(depthAt(elevation, 4)).toBeCloseTo(1.1, 9);
});

test('both bounds of arch_fill close under a hump, above that of the ring alone', () => {
  const fields = { ...oneSpan({ voussoirs: 10 }), ...under(hump, { surfacing }), accuracy: { bracket_percent: 5 } };
  const { finding, fields: tables } = solve(bridgeFile(fields), 'arch_fill');
  expect(finding.bracket_percent).toBeLessThanOrEqual(5);
  expect(finding.factor_lower).toBeGreaterThan(findingOf(fields).factor_upper);
  expect(tables.outlines.find(({ kind }) => kind === 'surfacing').outline_wkt).toMatch(/4 3\.5,.*4 3\.6,/);
});

test.each([
  [true, hump],
  [true, level],
  [false, pointsOf([-2, 3], [3.9, 3.6], [10, 3])],
  [false, pointsOf([-2, 3], [4, 3.6], [10, 3], [12, 2.9])],
])('it is %s that a bridge is its own mirror image under %j', (expected, road) => {
  expect(isSymmetric(setOut(bridgeWith(under(road))))).toBe(expected);
});

test('a span taken alone, as `barrel` takes it, lies under its own part of the road', () => {
  const viaduct = { spans: [{ ...plainSpan, step_m: 0.2 }, plainSpan], piers: [{ height_m: 2, thickness_m: 2 }] };
  const [, second] = spansAlone(bridgeWith({ ...viaduct, ...under(pointsOf([0, 3], [9, 3.9], [18, 3])) }), 20, {});
  expect(depthAt(setOut(second.fabric), 4)).toBeCloseTo(3.4 - 2.7, 9);
});

test("a scenario's cover_m raises or lowers a hump, and its road replaces a cover and a slope", () => {
  const heights = (fields, fill) => {
    const [, [, state]] = scenariosOf(bridgeWith({ ...fields, scenarios: { changed: { fill } } }));
    return [1, 4].map((x) => Number(roadAt(setOut(state).road, x).toFixed(6)));
  };
  const dome = pointsOf([-1, 2.9], [1, 3], [7, 3], [9, 2.9]);
  expect(heights(under(dome), { cover_m: 0.8 })).toEqual([3.3, 3.3]);
  expect(heights({ fill: { ...plainFill, slope_percent: 3 } }, { road: hump })).toEqual([3, 3.6]);
});

test("a portfolio's default cover and slope give way to a road", async () => {
  const portfolio = { 'portfolio.yaml': 'defaults: { fill: { cover_m: 2, slope_percent: 1 } }' };
  const { results } = await rated(bridgeFile({ ...under(level), analyses: ['ring'] }), portfolio);
  expect(results[0].factor_lower).toBeCloseTo(findingOf({}).factor_lower, 6);
});

test.each([
  [under(pointsOf([0, 2.4], [8, 2.4])), /cuts the ring: at x = 4.00 m it is 0.1 m below the extrados of span 1/],
  [under(pointsOf([0, 2.55], [8, 2.55]), { surfacing }), /no room for 0.1 m of surfacing/],
  [
    { ...under(pointsOf([-2, 1], [4, 2.8], [10, 1])), abutments: [{ height_m: 2, thickness_m: 2 }], backing_m: 1.2 },
    /cuts the masonry/,
  ],
  [under(pointsOf([1, 3], [8, 3])), /the spans run from 0 to 8/],
  [under(pointsOf([8, 3], [0, 3])), /from left to right/],
  [under(pointsOf([0, 3], [4, 6], [8, 3])), /gradient of 75.0 %/],
  [under(level, { cover_m: 0.5 }), /both give the level/],
  [under(level, { slope_percent: 2 }), /does not apply/],
  [under(undefined), /is missing/],
])('%j is refused', (fields, message) => {
  const { data, error } = bridgeSchema.safeParse(bridgeFile(fields));
  expect(error?.issues[0].message ?? misfitOf(data)).toMatch(message);
});

test('a distributed part of a vehicle takes its width from a dip in the road between two joints', () => {
  const dip = pointsOf([-1, 3.2], [3, 3.2], [4.5, 2.75], [6, 3.2], [9, 3.2]);
  const { width_m } = findingOf({
    ...{ ...oneSpan({ voussoirs: 8 }), ...under(dip), width_m: undefined, bridge_width_m: 3.3 },
    loads: [{ vehicle: 'en1991-sw2', x_m: 4, basis: 'none' }],
  });
  // The face beyond the crown falls at half the angle of a voussoir.
  const depth = 2.75 - (2.5 - 0.5 * Math.tan(Math.asin(0.8) / 8));
  expect(width_m).toBeCloseTo(2.5 + depth / 2, 6);
});
