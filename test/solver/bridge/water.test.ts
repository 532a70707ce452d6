import { describe, expect, test } from 'vitest';
import { deadLoadOf } from '../../../solver/bridge/factored.js';
import { fillFaces } from '../../../solver/bridge/passive.js';
import { withFillAsSoil, withFillAsWeight } from '../../../solver/bridge/structure.js';
import { blockForces } from '../../../solver/mechanics/blocks.js';
import { Body, bodyForce, combineLoads, NO_LOADS } from '../../../solver/mechanics/body.js';
import { cornerAt, NONE, next, triangleCount } from '../../../solver/mesh/mesh.js';
import { distance } from '../../../solver/mesh/plane.js';
import { bridgeFile, bridgeWith, findingOf, oneSpan, plainFill, plainSpan, solve } from '../../fixtures/bridges.js';
import { read } from '../../readers/reading.js';

const WATER = 9.81;

const sum = (values) => values.reduce((a, b) => a + b, 0);

/** An invented bridge with surfacing, a layer, a slope and lost masonry, with every unit weight lessened. */
const lighterBy = (less) => {
  const soil = (weight) => ({ unit_weight_kN_m3: weight - less, friction_deg: 30, young_MPa: 100 });
  return {
    ...oneSpan({ voussoirs: 10, defects: [{ from_m: 5, to_m: 7, thickness_loss_m: 0.05 }] }),
    masonry: { unit_weight_kN_m3: 22 - less, crushing_MPa: 5, young_MPa: 5000 },
    fill: {
      ...{ ...soil(20), cover_m: 0.5, slope_percent: 2, surcharge_kPa: 1 },
      surfacing: { depth_m: 0.1, unit_weight_kN_m3: 23 - less },
      layers: [{ ...soil(21), below_m: 1.2 }],
    },
    accuracy: { bracket_percent: 30 },
  };
};

describe('wholly submerged, a bridge is the dry one with 9.81 kN/m³ less in every part', () => {
  const [flooded, light] = [{ ...lighterBy(0), water_level_m: 5 }, lighterBy(WATER)];

  test.each([
    ['ring', ['factor_lower'], 1e-5],
    ['passive', ['factor_lower'], 1e-5],
    ['arch_fill', ['factor_lower', 'factor_upper'], 0.01],
    ['thrust', ['thrust_min_kN'], 1e-5],
    ['service', ['max_compression_MPa'], 1e-3],
  ])('%s gives the same %s', (analysis, columns, within) => {
    const [wet, dry] = [flooded, light].map((fields) => findingOf(fields, analysis));
    for (const column of columns) expect(Math.abs(wet[column] / dry[column] - 1)).toBeLessThan(within);
  });

  test('but it keeps its mass, so it tilts sooner by the ratio of the weights', () => {
    const bare = { fill: undefined, masonry: { unit_weight_kN_m3: 20 } };
    const [wet, dry] = [{ ...bare, water_level_m: 5 }, bare].map((fields) => findingOf(fields, 'tilt').factor_lower);
    expect(wet / dry).toBeCloseTo((20 - WATER) / 20, 5);
  });
});

test('an invented 3 m arch carries 36.8 kN under water', () => {
  const finding = findingOf({
    width_m: 1,
    spans: [{ span_m: 3, rise_m: 0.75, ring_m: 0.215 }],
    masonry: { unit_weight_kN_m3: 20, crushing_MPa: 20 },
    fill: { ...plainFill, cover_m: 0.3, unit_weight_kN_m3: 21 },
    loads: [{ patch: { force_kN: 100, length_m: 0.3, x_m: 0.75 } }],
    water_level_m: 1.3,
  });
  expect(100 * finding.factor_lower).toBeCloseTo(36.8, 1);
});

test('water below everything changes nothing', () => {
  const [wet, dry] = [{ water_level_m: -1 }, {}].map((water) =>
    withFillAsSoil(bridgeWith({ ...lighterBy(0), ...water })),
  );
  expect([wet.buoyancy.forces, wet.buoyancy.strips]).toEqual([[], []]);
  expect(wet.structure.domain).toEqual(dry.structure.domain);
  expect(findingOf({ water_level_m: -1 })).toEqual(findingOf({}));
});

test('the reactions of service are the weight less the buoyancy', () => {
  // A semicircle of 20 chords with radii of 2 and 2.5 m, on two abutments 1 m high and thick, in fill 3 m beyond them.
  const file = bridgeFile({
    width_m: 1,
    spans: [{ shape: 'semicircular', span_m: 4, ring_m: 0.5, voussoirs: 20 }],
    abutments: [{ height_m: 1, thickness_m: 1, courses: 2 }],
    masonry: { unit_weight_kN_m3: 22, young_MPa: 5000 },
    fill: { ...plainFill, cover_m: 0.5, reach_m: 3, young_MPa: 100 },
    water_level_m: 2.8,
    loads: [],
  });
  const halfPolygon = (radius) => 10 * radius ** 2 * Math.sin(Math.PI / 20);
  const masonry = halfPolygon(2.5) - halfPolygon(2) + 2;
  const solidUpTo = (y) => 12 * (y + 1) - 4 - halfPolygon(2);
  const weight = 22 * masonry + 18 * (solidUpTo(3) - masonry);
  const { reactions } = solve(file, 'service').fields;
  expect(sum(reactions.map(({ force_y_kN }) => force_y_kN))).toBeCloseTo(weight - WATER * solidUpTo(2.8), 2);
});

test('a dead-load factor of 0.9 does not lessen the buoyancy', () => {
  const basis = { dead_factor: 0.9, adverse_dead_factor: 0.9 };
  const masonry = { unit_weight_kN_m3: 0.9 * 20 - WATER, crushing_MPa: 5 };
  const light = { masonry, fill: { ...plainFill, unit_weight_kN_m3: 0.9 * 18 - WATER } };
  for (const analysis of ['ring', 'passive'])
    expect(findingOf({ basis, water_level_m: 5 }, analysis).factor_lower).toBeCloseTo(
      findingOf(light, analysis).factor_lower,
      5,
    );
  const meshed = withFillAsSoil(bridgeWith({ water_level_m: 5 }));
  expect(deadLoadOf(meshed, { factor: 0.9, asBuilt: [] })).toMatchObject({ acceleration: [0, -0.9], upthrust: WATER });
});

test('fill that is lighter than water resists nothing, and gets a warning', () => {
  const fields = { water_level_m: 5, fill: { ...plainFill, unit_weight_kN_m3: 9 } };
  expect(new Set(fillFaces(withFillAsWeight(bridgeWith(fields)), 1).map(({ stress }) => stress))).toEqual(new Set([0]));
  expect(findingOf(fields).warnings).toMatch(/lighter than water/);
});

test('the capacity falls without a step as the water rises through a joint, the crown and the road', () => {
  const joint = withFillAsWeight(bridgeWith()).elevation.profile[4].from[1];
  for (const level of [joint, 2.5, 3]) {
    const [below, above] = [-1e-5, 1e-5].map((by) => findingOf({ water_level_m: level + by }).factor_lower);
    expect(Math.abs(above / below - 1)).toBeLessThan(1e-4);
  }
  const factors = [0, 3].map((water_level_m) => findingOf({ water_level_m }).factor_lower);
  expect(factors[1]).toBeLessThan(0.7 * factors[0]);
});

/** The upward force of some loads, and its moment about the origin. */
function resultantOf(body, loads) {
  const { mesh, structure } = body;
  const parts = blockForces(structure.blocks, loads).map(({ at, force }) => [force[1], force[1] * at[0]]);
  for (let e = 0; e < triangleCount(mesh); e++) {
    const force = bodyForce(body.region(e), loads, body.volume(e))[1];
    parts.push([force, (force * sum([0, 1, 2].map((k) => cornerAt(mesh, 3 * e + k)[0]))) / 3]);
  }
  for (const { from, to, traction } of loads.strips) {
    const [a, b] = traction.map(([, y]) => (y * distance(from, to)) / 2);
    parts.push([a + b, (a * (2 * from[0] + to[0]) + b * (from[0] + 2 * to[0])) / 3]);
  }
  return [0, 1].map((k) => sum(parts.map((part) => part[k])));
}

const perimeterOf = ({ mesh, boundary }) =>
  sum(boundary.map((h) => distance(cornerAt(mesh, h), cornerAt(mesh, next(h)))));

test('at any level, on or beside any vertex, the mesh has no gap and its buoyancy is that of the columns', () => {
  let seed = 1;
  const random = () => {
    seed = (seed * 16807) % 2147483647;
    return seed / 2147483647;
  };
  const oneOf = (values) => values[Math.floor(random() * values.length)];
  const soil = { unit_weight_kN_m3: 20, friction_deg: 30 };
  for (let trial = 0; trial < 20; trial++) {
    const span = { ...plainSpan, voussoirs: oneOf([7, 12]), rise_m: oneOf([2, 4]) };
    const fields = {
      spans: oneOf([[span], [span, { ...span, step_m: oneOf([0, -0.001]), rise_m: 2 }]]),
      abutments: oneOf([[], [{ height_m: 2, thickness_m: 1.5, base_thickness_m: 2, courses: 2 }]]),
      backing_m: oneOf([0, 0.8]),
      fill: {
        ...{ ...soil, cover_m: oneOf([0.1, 0.101, 0.6]), slope_percent: oneOf([0, 0, 0.01, 3, -3]) },
        surfacing: { depth_m: 0.1, unit_weight_kN_m3: 23 },
        layers: oneOf([[], [0.4, 1.5].map((below_m) => ({ ...soil, below_m }))]),
      },
    };
    const piers = fields.spans.length > 1 ? [{ height_m: 3, thickness_m: 1.5, courses: 2 }] : [];
    const dry = withFillAsSoil(bridgeWith({ ...fields, piers }));
    const [, near] = oneOf(dry.structure.domain.flatMap(({ vertices }) => vertices));
    const level = near + oneOf([0, 1e-9, -1e-4, 0.0019, -0.0019, 0.0021, -0.0021, 0.05, 2 * random() - 1]);
    const bridge = bridgeWith({ ...fields, piers, water_level_m: level });
    const wet = withFillAsSoil(bridge);
    const [[left, right]] = wet.surface;
    const share = random() / 2;
    const at = (t) => [0, 1].map((k) => left[k] + t * (right[k] - left[k]));
    const live = {
      ...NO_LOADS,
      strips: [{ from: at(share + 0.1), to: at(share), traction: [0, 1].map(() => [0, -1]) }],
    };
    const [body, dryBody] = [Body.coarse(wet.structure, wet.dead, live), Body.coarse(dry.structure, dry.dead)];

    const strays = [...body.mesh.corners.keys()].filter((h) => {
      const side = body.region(Math.floor(h / 3)).isSubmerged ? 1 : -1;
      return side * (cornerAt(body.mesh, h)[1] - level) > 0.002 || body.mesh.lines[h] < NONE;
    });
    expect(strays).toEqual([]);
    expect(Math.min(...Array.from(body.mesh.regions, (_, e) => body.volume(e)))).toBeGreaterThan(0);
    expect(perimeterOf(body)).toBeCloseTo(perimeterOf(dryBody), 6);
    expect(resultantOf(body, wet.weight)[0]).toBeCloseTo(resultantOf(dryBody, dry.weight)[0], 6);
    const sides = body.loadedSides(combineLoads(wet.dead, 1, live).strips);
    expect(sides.filter(({ start, end }) => end - start < 1)).toEqual([]);

    // The columns stand on the blocks. Those over the ground are summed in slices.
    const [force, moment] = resultantOf(body, { ...NO_LOADS, forces: withFillAsWeight(bridge).buoyancy.forces });
    const ground = overGround(wet, level);
    const meshed = resultantOf(body, wet.buoyancy);
    const snap = WATER * 0.002 * body.extent;
    expect(Math.abs(meshed[0] - force - ground[0])).toBeLessThan(snap);
    expect(Math.abs(meshed[1] - moment - ground[1])).toBeLessThan(snap * body.extent);
  }
});

/** The upthrust on the fill beyond the two ends of the masonry, and its moment. */
function overGround({ elevation: { profile, road }, surface }, level) {
  const ends = [
    [profile[0].from, surface[0][0]],
    [profile.at(-1).to, surface.at(-1)[1]],
  ];
  const slices = ends.flatMap(([foot, rim]) =>
    Array.from({ length: 200 }, (_, k) => {
      const x = foot[0] + ((k + 0.5) / 200) * (rim[0] - foot[0]);
      const height = Math.max(0, Math.min(level, road.level + road.slope * x) - foot[1]);
      const force = (WATER * height * Math.abs(rim[0] - foot[0])) / 200;
      return [force, force * x];
    }),
  );
  return [0, 1].map((k) => sum(slices.map((slice) => slice[k])));
}

test('mexe says that it cannot see the water', () => {
  const mexe = { barrel_factor: 1, fill_factor: 0.7, joint_factor: 0.9, condition_factor: 0.8 };
  const [wet, dry] = [{ water_level_m: 1 }, {}].map((water) => findingOf({ mexe, ...water }, 'mexe'));
  expect(wet.mexe_axle_t).toBe(dry.mexe_axle_t);
  expect([wet, dry].map(({ warnings }) => /water_level_m/.test(warnings))).toEqual([true, false]);
});

test.each([
  ['water_level_m', 1.2],
  ['Water level above springing (m)', 1.2],
  ['Water level (m)', undefined],
  ['Water level', undefined],
  ['Flood level (mAOD)', undefined],
])('a register with the column %s gives the level %s, or else a doubt', async (heading, level) => {
  const register = `id,span_m,rise_m,ring_m,cover_m,bridge_width_m,${heading}\nA1,6,1.5,0.34,0.3,5.5,1.2\n`;
  const [{ model, doubts }] = await read({ 'r.csv': register });
  expect(model.water_level_m).toBe(level);
  expect(doubts).toEqual(level ? undefined : [expect.stringMatching(/not above a datum/)]);
});
