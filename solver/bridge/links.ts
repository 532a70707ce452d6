import type { Bars, InRows } from '../../model/bridge/repairs.js';
import { GROUND, type Link, type Prop } from '../mechanics/structure.js';
import { between, distance, dot, minus, plus, rightOf, times, unit, type Vec } from '../mesh/plane.js';
import type { Arch, Course, RingSection } from './arch.js';
import { TOUCHING } from './block-assembly.js';
import { ShapeError } from './shape-error.js';

// Ties, bars and props are all one thing: a straight link between two blocks, or a block and the ground, which acts one
// way up to a limit.

/** An arch with its blocks. */
interface BuiltArch {
  readonly arch: Arch;
  /** Each from the intrados out, with any lining and saddle. */
  readonly voussoirs: readonly (readonly Course[])[];
  readonly heads: readonly [number, number];
  /** The cuts across the ring and its concrete together. */
  readonly whole: readonly RingSection[];
}

interface End {
  readonly block: number;
  readonly at: Vec;
}

/** A link shorter than this, in metres, has no direction to speak of. */
const SHORTEST = 0.01;

export function linksOf(built: BuiltArch): Prop[] {
  const { number, origin, span } = built.arch;
  const part = `span ${number + 1}`;
  const ties = (span.ties ?? []).map(({ from_m, to_m = span.span_m, ...tie }, k) => {
    const ends = [anchorAt(built, from_m), anchorAt(built, to_m)] as const;
    if (distance(ends[0].at, ends[1].at) < SHORTEST)
      throw new ShapeError(`spans[${number}].ties[${k}]: its two ends meet. Check from_m and to_m.`);
    return linkBetween(...ends, tie.yield_kN, tie, { kind: 'tie', part });
  });
  const props = (span.props ?? []).map(({ x_m, foot_x_m = x_m, foot_y_m, ...prop }, k) => {
    const [head, foot] = [anchorAt(built, x_m), plus(origin, [foot_x_m, foot_y_m])];
    if (foot[1] > Math.min(head.at[1], anchorAt(built, foot_x_m).at[1] + SHORTEST + TOUCHING) - SHORTEST)
      throw new ShapeError(
        `spans[${number}].props[${k}]: its foot must be under the intrados, and lower than its head, which is ` +
          `${(head.at[1] - origin[1]).toFixed(2)} m above the springing. Check foot_y_m, which is negative below that.`,
      );
    return linkBetween(head, { block: GROUND, at: foot }, prop.capacity_kN, prop, { kind: 'prop', part });
  });
  const bars = (span.bars ?? []).flatMap((bars) => barLinks(built, bars, part));
  return [...ties, ...props, ...bars].filter(({ block, bearsOn, limit }) => block !== bearsOn && limit > 0);
}

/** `force` is that of one member. The slice, a metre wide, has its share of the design force. */
function linkBetween(
  near: End,
  far: End,
  force: number,
  { spacing_m, material_factor, strain_percent }: InRows,
  name: Pick<Link, 'kind' | 'part'>,
): Prop {
  return {
    ...near,
    bearsOn: far.block,
    direction: times(unit(minus(far.at, near.at)), name.kind === 'prop' ? -1 : 1),
    limit: force / (material_factor * spacing_m),
    link: { ...name, end: far.at, give: (strain_percent / 100) * distance(near.at, far.at) },
  };
}

/**
 * The point of the intrados, or of the lining, at x from the left springing. At a springing it belongs to the support,
 * and at any other joint to the block that is nearer to one.
 */
function anchorAt({ arch: { origin, span, sections }, voussoirs, heads, whole }: BuiltArch, x_m: number): End {
  const last = sections.length - 1;
  if (x_m <= 0) return { block: heads[0], at: sections[0].inner };
  if (x_m >= span.span_m) return { block: heads[1], at: sections[last].inner };
  const x = origin[0] + x_m;
  const margin = 2 * x_m <= span.span_m ? -TOUCHING : TOUCHING;
  const beyond = whole.findIndex(({ inner }) => inner[0] > x + margin);
  const k = beyond < 0 ? last : Math.max(1, beyond);
  const [from, to] = [whole[k - 1].inner, whole[k].inner];
  const share = Math.min(1, Math.max(0, (x - from[0]) / (to[0] - from[0]) || 0));
  return { block: voussoirs[k - 1][0].block, at: between(from, to, share) };
}

/** A link square to each joint that the bars cross, as long as a voussoir. They end in the ring, so no springing has one. */
function barLinks(built: BuiltArch, bars: Bars, part: string): Prop[] {
  const { arch, voussoirs, whole } = built;
  const { face, depth_m, from_m, to_m = arch.span.span_m, anchorage_m, yield_kN } = bars;
  const places = whole.map(({ inner, outer, thickness }) =>
    between(inner, outer, face === 'intrados' ? depth_m / thickness : 1 - depth_m / thickness),
  );
  let length = 0;
  const along = places.map((at, k) => (length += distance(at, places[k - 1] ?? at)));
  const [start, end] = [from_m, to_m].map((x) => lengthAt(arch, along, x));
  return arch.sections.slice(1, -1).flatMap((section, before): Prop[] => {
    const k = before + 1;
    const developed = Math.min(1, (along[k] - start) / anchorage_m, (end - along[k]) / anchorage_m);
    const across = unit(minus(section.outer, section.inner));
    const share = dot(minus(places[k], section.inner), across) / section.thickness;
    const [behind, ahead] = [voussoirs[before], voussoirs[k]].map((courses) => courseAt(courses, share)?.block);
    if (developed <= 0 || behind === undefined || ahead === undefined) return [];
    const half = times(rightOf(across), (along[k + 1] - along[before]) / 4);
    const ends = [
      { block: behind, at: minus(places[k], half) },
      { block: ahead, at: plus(places[k], half) },
    ] as const;
    return [linkBetween(...ends, developed * yield_kN, bars, { kind: 'bar', part })];
  });
}

/** Nothing where the masonry has been lost. */
const courseAt = (courses: readonly Course[], share: number): Course | undefined =>
  courses.find(({ low, high, lost = low }) => share >= lost - TOUCHING && share <= high + TOUCHING);

/** How far along the bars is the section whose intrados is at x. */
function lengthAt({ origin, sections }: Arch, along: readonly number[], x_m: number): number {
  const xs = sections.map(({ inner }) => inner[0] - origin[0]);
  const k = xs.findIndex((x) => x > x_m);
  if (k < 1) return along[k === 0 ? 0 : along.length - 1];
  return along[k - 1] + ((along[k] - along[k - 1]) * (x_m - xs[k - 1])) / (xs[k] - xs[k - 1]);
}
