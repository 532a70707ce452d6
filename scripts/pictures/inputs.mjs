// The labelled drawings of docs/bridge-file.md. The solver sets out the masonry and the fill, while each dimension is
// drawn from its field's value, so a label that says the wrong thing misses its mark.
import { fabricAsSoil } from '../../dist/model/bridge/fabric.js';
import { bridgeSchema } from '../../dist/model/bridge-file.js';
import { setOut } from '../../dist/solver/bridge/elevation.js';
import { fillOutlines, radians, reachOf } from '../../dist/solver/bridge/fill.js';
import { riseAt } from '../../dist/solver/bridge/intrados.js';
import { depthAt, floorAt } from '../../dist/solver/bridge/pressure.js';
import { between } from '../../dist/solver/mesh/plane.js';
import { Sheet } from './sheet.mjs';

const MASONRY = '#d9cbb5';
const TINTS = { fill: '#f6f0e2', 'fill layer 1': '#e6e9d6', surfacing: '#c9c9c9', backing: '#bfae93' };
const LOAD = '#c4500a';

const soil = { unit_weight_kN_m3: 18, friction_deg: 30 };

function drawBridge(sheet, fields) {
  const bridge = bridgeSchema.parse({ id: 'drawn', width_m: 1, masonry: { unit_weight_kN_m3: 20 }, ...fields });
  const fabric = fabricAsSoil(bridge);
  const elevation = setOut(fabric);
  for (const { part, vertices } of fillOutlines(elevation, elevation.road, fabric.fill, reachOf(fabric.fill)))
    sheet.shape(vertices, TINTS[part]);
  for (const { part, outline } of elevation.assembly.blocks)
    sheet.shape(outline, part.startsWith('backing') ? TINTS.backing : MASONRY);
  return { bridge, elevation, road: elevation.road.level };
}

function drawLoad(sheet, elevation, { patch: { x_m, length_m }, spread_deg }) {
  const road = elevation.road.level;
  const [left, right] = [x_m - length_m / 2, x_m + length_m / 2];
  const floor = floorAt(elevation, x_m);
  const spread = depthAt(elevation, x_m) * Math.tan(radians(spread_deg));
  sheet.shape(
    [
      [left, road],
      [right, road],
      [right + spread, floor],
      [left - spread, floor],
    ],
    `${LOAD}33`,
  );
  sheet.shape(
    [
      [left, road],
      [right, road],
      [right, road + 0.12],
      [left, road + 0.12],
    ],
    LOAD,
  );
  sheet.dimension([left, road + 0.25], [right, road + 0.25]);
  sheet.label([right + 0.1, road + 0.25], 'patch.length_m', 'start');
  sheet.guide([0, 0], [0, road + 0.7]);
  sheet.guide([x_m, road], [x_m, road + 0.7]);
  sheet.dimension([0, road + 0.6], [x_m, road + 0.6]);
  sheet.label([x_m / 2, road + 0.75], 'patch.x_m');
  sheet.guide([left, road], [left, floor]);
  sheet.dimension([left - 0.8 * spread, road - 0.8 * (road - floor)], [left, road - 0.9 * (road - floor)]);
  sheet.label([left - spread, floor + 0.35], 'spread_deg', 'end');
}

export function spanDrawing() {
  const sheet = new Sheet('The fields of a span, its fill and its load', [-2.3, -0.85], [10.3, 4.55]);
  const defects = [{ from_m: 6.35, to_m: 7.25, thickness_loss_m: 0.2 }];
  const { bridge, elevation, road } = drawBridge(sheet, {
    spans: [{ span_m: 8, rise_m: 2.3, ring_m: 0.45, springing_ring_m: 0.7, voussoirs: 30, defects }],
    fill: { ...soil, cover_m: 0.8, reach_m: 1.55, surfacing: { depth_m: 0.28, unit_weight_kN_m3: 23 } },
    loads: [{ patch: { force_kN: 100, length_m: 0.6, x_m: 2.2 } }],
  });
  const [{ span_m, rise_m, ring_m }] = bridge.spans;
  const [{ sections }] = elevation.arches;
  const [middle, crown] = [span_m / 2, rise_m + ring_m];
  drawLoad(sheet, elevation, bridge.loads[0]);

  sheet.guide([0, 0], [span_m, 0]);
  for (const x of [0, span_m]) sheet.guide([x, 0], [x, -0.6]);
  sheet.dimension([0, -0.5], [span_m, -0.5]);
  sheet.label([middle, -0.35], 'span_m');
  sheet.dot([0, 0]);
  sheet.label([0.1, -0.17], 'x = 0, y = 0', 'start', 'term');
  sheet.dimension([middle, 0], [middle, rise_m]);
  sheet.label([middle + 0.1, 1.5], 'rise_m', 'start');
  sheet.dimension([span_m / 4, 0], [span_m / 4, riseAt(bridge.spans[0], 1 / 4)]);
  sheet.label([span_m / 4 + 0.1, 0.75], 'quarter_rise_m', 'start');
  sheet.dimension([middle, rise_m], [middle, crown]);
  sheet.note([middle, rise_m + ring_m / 2], [middle + 0.5, 1.9], 'ring_m', 'start');
  sheet.dimension([middle, crown], [middle, crown + bridge.fill.cover_m]);
  sheet.label([middle + 0.1, crown + 0.27], 'fill.cover_m', 'start');
  const { inner, outer } = sections[0];
  sheet.dimension(inner, outer);
  sheet.note(between(inner, outer, 0.5), [-0.45, -0.15], 'springing_ring_m', 'end');
  sheet.dimension([7.3, road], [7.3, road - bridge.fill.surfacing.depth_m]);
  sheet.label([7.3, road + 0.17], 'fill.surfacing.depth_m');

  const [{ from_m, to_m }] = defects;
  for (const x of [from_m, to_m]) sheet.guide([x, 0], [x, riseAt(bridge.spans[0], x / span_m)]);
  sheet.label([from_m + 0.2, -0.17], 'from_m', 'end');
  sheet.label([to_m - 0.2, -0.17], 'to_m', 'start');
  const worn = sections.find((section) => section.inner[0] > (from_m + to_m) / 2);
  const face = between(worn.inner, worn.outer, defects[0].thickness_loss_m / worn.thickness);
  sheet.guide(...sections.filter((section) => section.inner[0] > from_m - 0.4).map((section) => section.inner));
  sheet.dimension(worn.inner, face);
  sheet.note(worn.inner, [6.2, 0.75], 'thickness_loss_m', 'end');
  sheet.note(sections[9].inner, [2.5, 1.35], 'intrados', 'start', 'term');
  sheet.note(sections[21].outer, [6.9, 2.85], 'extrados', 'start', 'term');
  sheet.note(between(sections[27].inner, sections[28].outer, 0.6), [8.5, 1.7], 'voussoirs', 'start');
  sheet.note(sections.at(-1).inner, [8.5, -0.15], 'springing', 'start', 'term');
  return sheet.svg();
}

export function supportsDrawing() {
  const sheet = new Sheet('The fields of piers, abutments, backing and layers of fill', [-4.3, -4.6], [17.7, 3.4]);
  const span = { span_m: 6, rise_m: 1.9, ring_m: 0.45, voussoirs: 20 };
  const { bridge, elevation, road } = drawBridge(sheet, {
    spans: [span, { ...span, rise_m: 1.5, step_m: 0.7 }],
    piers: [{ height_m: 3.4, thickness_m: 1.4, base_thickness_m: 2, courses: 5 }],
    abutments: [{ height_m: 2.4, thickness_m: 1.4, base_thickness_m: 2, courses: 4 }],
    backing_m: 0.9,
    analyses: ['thrust'],
    fill: { ...soil, cover_m: 0.7, reach_m: 2, layers: [{ ...soil, below_m: 3.6 }] },
  });
  const [[pier], [abutment], [, second]] = [bridge.piers, bridge.abutments, bridge.spans];
  const [near, far] = [span.span_m, span.span_m + pier.thickness_m];
  const axis = (near + far) / 2;

  sheet.dimension([near, 0], [far, 0]);
  sheet.label([near - 0.15, -0.2], 'piers.thickness_m', 'end');
  const foot = (side) => [axis + (side * pier.base_thickness_m) / 2, -pier.height_m - 0.25];
  sheet.dimension(foot(-1), foot(1));
  sheet.label([axis, -pier.height_m - 0.6], 'piers.base_thickness_m');
  sheet.guide([axis, -pier.height_m], [far + 1.2, -pier.height_m]);
  sheet.dimension([far + 1, -pier.height_m], [far + 1, 0]);
  sheet.label([far + 1.15, -pier.height_m / 2], 'piers.height_m', 'start');
  sheet.note([axis, -2.4], [near - 0.7, -2.8], 'piers.courses', 'end');

  const { left, right } = elevation.sites[1];
  const springing = Math.max(left.outer[1], right.outer[1]);
  sheet.dimension([axis, springing], [axis, springing + bridge.backing_m]);
  sheet.label([axis, springing + bridge.backing_m + 0.4], 'backing_m');

  sheet.guide([0, 0], [0.9, 0]);
  sheet.guide([0, -abutment.height_m], [0.9, -abutment.height_m]);
  sheet.dimension([0.7, -abutment.height_m], [0.7, 0]);
  sheet.label([0.85, -abutment.height_m / 2], 'abutments.height_m', 'start');
  sheet.dimension([-abutment.thickness_m, 0], [0, 0]);
  sheet.note([-abutment.thickness_m / 2, 0], [0.7, 0.35], 'abutments.thickness_m', 'start');
  const [heel, below] = [-abutment.base_thickness_m, -abutment.height_m - 0.25];
  sheet.dimension([heel, below], [0, below]);
  sheet.note([heel / 2, below], [-0.5, below - 0.9], 'abutments.base_thickness_m', 'start');
  sheet.dimension([heel - bridge.fill.reach_m, below], [heel, below]);
  sheet.label([heel - bridge.fill.reach_m / 2, below - 0.35], 'fill.reach_m');
  sheet.dimension([-3.6, road], [-3.6, road - bridge.fill.layers[0].below_m]);
  sheet.label([-3.45, 2.4], 'fill.layers.below_m', 'start');

  const end = far + second.span_m;
  sheet.guide([far, 0], [end, 0]);
  sheet.guide([far, 0], [end, second.step_m]);
  sheet.dimension([end - 0.12, 0], [end - 0.12, second.step_m]);
  sheet.label([end - 0.15, -0.3], 'step_m', 'end');
  const chord = [(far + end) / 2, second.step_m / 2];
  sheet.dimension(chord, [chord[0], chord[1] + second.rise_m]);
  sheet.label([chord[0] + 0.15, 1.05], 'rise_m', 'start');
  return sheet.svg();
}
