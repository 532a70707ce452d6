import type { Bridge } from '../../model/bridge.js';
import type { CollapseProblem } from '../limit/collapse-problem.js';
import { type BlockForce, GROUND, type Joint, type Line, type Loads } from '../mechanics/structure.js';
import { NONE } from '../mesh/mesh.js';
import { areaAndCentroid, between, type Vec } from '../mesh/plane.js';

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** The collapse problem of one load on a bridge: with the fill as weight for `ring`, and as a soil for `arch_fill`. */
export function bridgeProblem(
  bridge: Bridge,
  load: Bridge['loads'][number],
  analysis: 'ring' | 'arch_fill',
): CollapseProblem {
  const { span_m, rise_m, ring_m, voussoirs: count } = bridge.spans[0];
  const { masonry, fill } = bridge;
  const radius = (span_m ** 2 / 4 + rise_m ** 2) / (2 * rise_m);
  const half = Math.atan2(span_m / 2, radius - rise_m);
  const arc = (r: number): Vec[] =>
    Array.from({ length: count + 1 }, (_, k) => {
      const angle = half * ((2 * k) / count - 1);
      return [span_m / 2 + r * Math.sin(angle), rise_m - radius + r * Math.cos(angle)];
    });
  const [inner, outer] = [arc(radius), arc(radius + ring_m)];
  const blocks = inner.slice(1).map((_, k) => {
    const outline = [inner[k], inner[k + 1], outer[k + 1], outer[k]];
    const { area, centroid } = areaAndCentroid(outline);
    return { part: 'span 1', outline, centroid, weight: area * masonry.unit_weight_kN_m3 };
  });
  const crushing = 1000 * (masonry.crushing_MPa ?? Infinity);
  const joints = inner.map(
    (from, k): Joint => ({
      part: 'span 1',
      kind: 'bed',
      behind: k === 0 ? GROUND : k - 1,
      ahead: k === count ? GROUND : k,
      from,
      to: outer[k],
      friction: masonry.friction,
      crushing,
    }),
  );
  const road = rise_m + ring_m + (fill?.cover_m ?? 0);
  const [left, right] = [outer[0], outer[count]];
  const asSoil = analysis === 'arch_fill' && fill !== undefined;

  const { force_kN, length_m, x_m } = load.patch;
  const force = force_kN / bridge.width_m;
  const loadsAt = (x: number): Loads => {
    if (asSoil && load.transfer === 'through_fill') {
      const pressure: Vec = [0, -force / length_m];
      return {
        acceleration: [0, 0],
        forces: [],
        strips: [{ from: [x + length_m / 2, road], to: [x - length_m / 2, road], traction: [pressure, pressure] }],
      };
    }
    const under = outer.findIndex((point) => point[0] > x);
    const level =
      under <= 0
        ? left[1]
        : between(
            outer[under - 1],
            outer[under],
            (x - outer[under - 1][0]) / (outer[under][0] - outer[under - 1][0]),
          )[1];
    const length = Math.max(1e-9, length_m + (fill ? 2 * (road - level) * Math.tan(radians(load.spread_deg)) : 0));
    const forces = blocks.flatMap((_, block): BlockForce[] => {
      const from = Math.max(outer[block][0], x - length / 2);
      const to = Math.min(outer[block + 1][0], x + length / 2);
      return to > from
        ? [{ block, at: [(from + to) / 2, outer[block][1]], force: [0, (-force * (to - from)) / length] }]
        : [];
    });
    return { acceleration: [0, 0], forces, strips: [] };
  };
  const positions = x_m === undefined ? Array.from({ length: 201 }, (_, k) => (k * span_m) / 200) : [x_m];
  const common = {
    crossings: [{ arrangement: 'patch', force, positions, loadsAt }],
    bracket: bridge.accuracy.bracket_percent / 100,
  };

  if (!asSoil) {
    const forces = blocks.flatMap((_, block): BlockForce[] => {
      if (!fill) return [];
      const [a, b] = [outer[block], outer[block + 1]];
      const { area, centroid } = areaAndCentroid([a, b, [b[0], road], [a[0], road]]);
      return [{ block, at: centroid, force: [0, -area * fill.unit_weight_kN_m3] }];
    });
    return {
      ...common,
      structure: { blocks, joints, regions: [], lines: [], shape: [] },
      dead: { acceleration: [0, -1], forces, strips: [] },
    };
  }
  const strength = { cohesion: fill.cohesion_kPa, frictionAngle: radians(fill.friction_deg) };
  const wall = {
    cohesion: fill.wall_cohesion_kPa,
    frictionAngle: radians(fill.wall_friction_deg ?? (2 * fill.friction_deg) / 3),
  };
  const lines: Line[] = [
    ...blocks.map((_, block): Line => ({ kind: 'contact', block, strength: wall })),
    { kind: 'contact', block: GROUND, strength },
  ];
  const reach = fill.reach_m ?? 4 * (road - left[1]);
  const [start, end] = [left[0] - reach, right[0] + reach];
  const vertices: Vec[] = [[start, left[1]], ...outer, [end, right[1]], [end, road], [start, road]];
  const shape = [{ region: 0, vertices, lines: [count, ...blocks.map((_, k) => k), count, count, NONE, count] }];
  const regions = [{ part: 'fill', unitWeight: fill.unit_weight_kN_m3, strength }];
  return {
    ...common,
    structure: { blocks, joints, regions, lines, shape },
    dead: { acceleration: [0, -1], forces: [], strips: [] },
  };
}
