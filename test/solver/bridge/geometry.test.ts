import { describe, expect, test } from 'vitest';
import { riseAt, stationsOf } from '../../../solver/bridge/intrados.js';
import { withFillAsSoil, withFillAsWeight } from '../../../solver/bridge/structure.js';
import { GROUND } from '../../../solver/mechanics/structure.js';
import { areaAndCentroid, between, distance, minus, plus, rightOf, times, unit } from '../../../solver/mesh/plane.js';
import { bridgeWith, oneSpan, plainFill, plainSpan } from '../../fixtures/bridges.js';

const spanWith = (fields) => bridgeWith(oneSpan(fields)).spans[0];
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe('shapes', () => {
  test.each([
    ['segmental', {}, Math.sqrt(25 - 4) - 3],
    ['semicircular', { rise_m: undefined }, Math.sqrt(16 - 4)],
    ['elliptical', {}, 2 * Math.sqrt(0.75)],
    ['parabolic', {}, 1.5],
    // With a haunch radius of 1 the crown's is 6.
    ['three_centred', { haunch_radius_m: 1 }, Math.sqrt(36 - 4) - 4],
    // The equilateral arch: each side is struck from the other springing.
    ['pointed', { rise_m: 4 * Math.sqrt(3) }, Math.sqrt(64 - 36)],
    ['pointed', { quarter_rise_m: 1.3 }, 1.3],
    ['surveyed', { quarter_rise_m: 1.7 }, 1.7],
  ])('%s %j has its closed-form rise at both quarter points', (shape, fields, quarter) => {
    const span = spanWith({ shape, ...fields });
    expect(riseAt(span, 0.25)).toBeCloseTo(quarter, 9);
    expect(riseAt(span, 0.75)).toBeCloseTo(quarter, 9);
    expect(riseAt(span, 0.5)).toBeCloseTo(span.rise_m ?? 4, 9);
  });

  test('the joints of a segment are radial and subtend equal angles', () => {
    const half = Math.asin(4 / 5);
    stationsOf(spanWith({})).forEach(({ at, across }, k) => {
      const angle = half * (k / 10 - 1);
      const radial = [Math.sin(angle), Math.cos(angle)];
      expect(distance(across, radial)).toBeLessThan(1e-8);
      expect(distance(at, plus([4, -3], times(radial, 5)))).toBeLessThan(1e-9);
    });
  });

  test('a segment on unequal springings is still a circle, with its rise above their line', () => {
    const span = spanWith({ step_m: 1 });
    const stations = stationsOf(span);
    // The circle through (0, 0), (4, 2.5) and (8, 1).
    const centre = [4.3828125, -2.5625];
    const radius = distance(centre, [0, 0]);
    expect(distance(centre, [4, 2.5])).toBeCloseTo(radius, 9);
    for (const { at } of stations) expect(distance(at, centre)).toBeCloseTo(radius, 9);
    expect(distance(stations[20].at, [8, 1])).toBeLessThan(1e-12);
    expect(riseAt(span, 0.5)).toBeCloseTo(2, 9);
  });

  test('the ring thickens towards the springings', () => {
    const { joints } = withFillAsWeight(bridgeWith(oneSpan({ springing_ring_m: 0.9 }))).structure;
    const depths = [0, 5, 10, 20].map((k) => distance(joints[k].from, joints[k].to));
    for (const [k, depth] of [0.9, 0.6, 0.5, 0.9].entries()) expect(depths[k]).toBeCloseTo(depth, 8);
  });
});

const layers = [{ below_m: 1.1, unit_weight_kN_m3: 21, friction_deg: 25 }];
const surfacing = { depth_m: 0.2, unit_weight_kN_m3: 24 };
const viaduct = {
  spans: [plainSpan, { ...plainSpan, shape: 'elliptical', step_m: 0.4 }],
  piers: [{ height_m: 4, thickness_m: 1.6, base_thickness_m: 2 }],
};
const variety = {
  'a plain span': {},
  'zero cover': { fill: { ...plainFill, cover_m: 0 } },
  'surfacing down to the crown': { fill: { ...plainFill, cover_m: 0.2, surfacing } },
  'layers under a sloping road': { fill: { ...plainFill, slope_percent: -6, layers, surfacing, surcharge_kPa: 4 } },
  'a layer that starts at the ground': {
    ...oneSpan({ rise_m: 4 }),
    fill: { ...plainFill, layers: [{ ...layers[0], below_m: 5 }] },
  },
  'separated and thinned rings': oneSpan({
    rings: 3,
    defects: [
      { from_m: 1, to_m: 4, separated: true },
      { from_m: 3, to_m: 6, thickness_loss_m: 0.2 },
    ],
  }),
  'a backed viaduct': { ...viaduct, backing_m: 0.7, fill: { ...plainFill, layers } },
  'a rigid pier': { ...viaduct, piers: [{ height_m: 0, thickness_m: 1.6 }], backing_m: 0.5 },
  'backed abutments of blocks': { abutments: [{ height_m: 2, thickness_m: 1.5, base_thickness_m: 2 }], backing_m: 0.6 },
};

describe.each(Object.entries(variety))('%s', (_, fields) => {
  const bridge = bridgeWith(fields);
  const { structure, dead, supports } = withFillAsSoil(bridge);
  const { blocks, joints, regions, lines, domain } = structure;
  const beside = (from, to, side) => plus(between(from, to, 0.5), times(rightOf(unit(minus(to, from))), side * 1e-4));
  const blockAt = (point) => blocks.findIndex(({ outline }) => contains(outline, point));

  test('each joint has its two blocks on the stated sides', () => {
    for (const { from, to, behind, ahead } of joints)
      expect([blockAt(beside(from, to, -1)), blockAt(beside(from, to, 1))]).toEqual([behind, ahead]);
    expect(Math.min(...blocks.map(({ weight }) => weight))).toBeGreaterThan(0);
  });

  test('each side of the fill bears on the block that lies against it', () => {
    for (const { vertices, lines: sides } of domain) {
      expect(areaAndCentroid(vertices).area).toBeGreaterThan(0);
      vertices.forEach((from, k) => {
        const against = blockAt(beside(from, vertices[(k + 1) % vertices.length], 1));
        expect(lines[sides[k]]?.block ?? GROUND).toBe(against);
      });
    }
  });

  test('every tie to the ground belongs to one support', () => {
    const onGround = (items) =>
      items.flatMap((item, k) => ([item.behind, item.ahead, item.block].includes(GROUND) ? [k] : []));
    const ascending = (values) => values.toSorted((a, b) => a - b);
    expect(ascending(supports.flatMap((support) => support.joints))).toEqual(onGround(joints));
    expect(ascending(supports.flatMap((support) => support.lines))).toEqual(onGround(lines));
  });

  test('the fill over the masonry weighs the same as a soil and as forces', () => {
    const narrow = withFillAsSoil({ ...bridge, fill: { ...bridge.fill, reach_m: 1e-5 } });
    const soil = sum(
      narrow.structure.domain.map(
        ({ region, vertices }) => areaAndCentroid(vertices).area * regions[region].unitWeight,
      ),
    );
    const onTop = sum(narrow.dead.strips.map(({ from, to, traction }) => -traction[0][1] * distance(from, to)));
    const forces = sum(withFillAsWeight(bridge).dead.forces.map(({ force }) => -force[1]));
    expect((soil + onTop) / forces).toBeCloseTo(1, 4);
    expect(dead.forces).toEqual([]);
  });
});

test('mortar loss shortens the joints, and loss of thickness takes weight away too', () => {
  const built = (fields) => withFillAsWeight(bridgeWith(oneSpan(fields))).structure;
  const [sound, raked, worn] = [
    {},
    { mortar_loss_m: 0.1 },
    { defects: [{ from_m: 0, to_m: 8, thickness_loss_m: 0.1 }] },
  ].map(built);
  expect(raked.blocks).toEqual(sound.blocks);
  expect(distance(raked.joints[3].from, raked.joints[3].to)).toBeCloseTo(0.4, 8);
  expect(worn.joints).toEqual(raked.joints);
  expect(worn.blocks[3].weight / sound.blocks[3].weight).toBeCloseTo((5.5 ** 2 - 5.1 ** 2) / (5.5 ** 2 - 5 ** 2), 8);
});

test('a weak stretch narrower than a voussoir still weakens its joints', () => {
  const { joints } = withFillAsWeight(
    bridgeWith(oneSpan({ defects: [{ from_m: 4.1, to_m: 4.11, crushing_MPa: 1 }] })),
  ).structure;
  expect(joints.flatMap(({ crushing }, k) => (crushing === 1000 ? [k] : []))).toEqual([10, 11]);
});

test.each([
  [{ ...viaduct, piers: [{ height_m: 4, thickness_m: 0.5 }] }, /pier 1 is too thin.*needs 0\.9/],
  [{ backing_m: 3 }, /backing over the left abutment covers a crown/],
  [oneSpan({ rise_m: 3.9, step_m: 2 }), /leans out past a springing/],
  [oneSpan({ rings: 4, separated: true, mortar_loss_m: 0.13 }), /mortar loss goes right through a separated ring/],
  [
    oneSpan({
      shape: 'surveyed',
      voussoirs: 200,
      points: [
        { x_m: 3.9, y_m: 2.2 },
        { x_m: 4.1, y_m: 2.2 },
      ],
    }),
    /folds back near x/,
  ],
])('parts that do not fit are refused by name: %#', (fields, message) => {
  expect(() => withFillAsSoil(bridgeWith(fields))).toThrow(message);
});

function contains(polygon, [x, y]) {
  let inside = false;
  let [x0, y0] = polygon[polygon.length - 1];
  for (const [x1, y1] of polygon) {
    if (y0 > y !== y1 > y && x < x0 + ((x1 - x0) * (y - y0)) / (y1 - y0)) inside = !inside;
    x0 = x1;
    y0 = y1;
  }
  return inside;
}
