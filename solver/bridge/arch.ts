import type { MasonryProperties } from '../../model/bridge/fabric.js';
import type { Span } from '../../model/bridge/span.js';
import { between, cross, minus, plus, times, type Vec } from '../mesh/plane.js';
import { type BlockAssembly, localMasonry, TOUCHING } from './block-assembly.js';
import { overhangs, stationsOf } from './intrados.js';
import { ShapeError } from './shape-error.js';

/** A cut across the whole ring. */
export interface RingSection {
  readonly inner: Vec;
  readonly outer: Vec;
  readonly thickness: number;
}

export interface Arch {
  /** From 0, as is the support on its left. */
  readonly number: number;
  readonly span: Span;
  /** Its left intrados springing. */
  readonly origin: Vec;
  readonly sections: readonly RingSection[];
}

/** A block's share of the ring's thickness, 0 being the intrados. */
export interface Course {
  readonly block: number;
  readonly low: number;
  readonly high: number;
  /** Up to this share there is no masonry left. */
  readonly lost?: number;
}

/** The state of the ring between two sections. */
interface Condition {
  readonly rings: number;
  readonly thicknessLoss: number;
  readonly mortarLoss: number;
  readonly masonry: MasonryProperties;
}

/** A ring worn to less than this share of itself is taken as gone. */
const REMNANT = 0.05;

/** Lengths in metres, and shares of a ring, that differ by less than this are the same. */
const ROUNDING = 1e-9;

const thicknessAt = ({ ring_m, springing_ring_m = ring_m }: Span, share: number): number =>
  ring_m + (springing_ring_m - ring_m) * (2 * share - 1) ** 2;

export function sectionsOf(span: Span, origin: Vec, count = span.voussoirs): RingSection[] {
  return stationsOf(span, count).map(({ at, across }, k) => {
    const inner = plus(origin, at);
    const thickness = thicknessAt(span, k / count);
    return { inner, outer: plus(inner, times(across, thickness)), thickness };
  });
}

/** A new joint within this share of a voussoir from another takes its place, to leave no sliver. */
const SLIVER = 0.05;

/** The sections with one more, where `excess` first rises through zero. The outline of the ring stays as it is. */
export function withJointWhere(
  sections: readonly RingSection[],
  excess: (section: RingSection) => number,
): readonly RingSection[] {
  const k = sections.findIndex((section) => excess(section) > 0);
  if (k < 1) return sections;
  const [before, after] = [sections[k - 1], sections[k]];
  const share = excess(before) / (excess(before) - excess(after));
  const [from, to] = [share < SLIVER ? k - 1 : k, share > 1 - SLIVER ? k + 1 : k];
  // The springings stay where they are.
  if (from === 0 || to === sections.length) return sections;
  return sections.toSpliced(from, to - from, {
    inner: between(before.inner, after.inner, share),
    outer: between(before.outer, after.outer, share),
    thickness: before.thickness + share * (after.thickness - before.thickness),
  });
}

/** The first section at which a face, given by its point on each, runs backwards. */
export const foldIn = (sections: readonly RingSection[], face: readonly Vec[]): RingSection | undefined =>
  sections.slice(1).find(({ inner, outer }, k) => {
    const along = minus(face[k + 1], face[k]);
    return along[0] < -TOUCHING || cross(along, minus(outer, inner)) <= 0;
  });

/** The arch that a part is, or is the saddle or lining of. */
export const archOf = (arches: readonly Arch[], part: string): Arch | undefined =>
  arches.find(({ number }) => part.endsWith(`span ${number + 1}`));

export function setOutArch(span: Span, number: number, origin: Vec): Arch {
  if (overhangs(span))
    throw new ShapeError(
      `spans[${number}]: the intrados leans out past a springing. Check its rises and step_m, or make it semicircular or surveyed.`,
    );
  const sections = sectionsOf(span, origin);
  const folded = foldIn(
    sections,
    sections.map(({ outer }) => outer),
  );
  if (folded)
    throw new ShapeError(
      `spans[${number}]: the extrados folds back near x = ${(folded.inner[0] - origin[0]).toFixed(2)} m. ` +
        'Check the points and thicknesses there, or use fewer voussoirs.',
    );
  return { number, span, origin, sections };
}

function conditionsOf({ span, origin, sections }: Arch, masonry: MasonryProperties): Condition[] {
  const own = localMasonry(masonry, span.masonry);
  return sections.slice(1).map((section, k) => {
    const [from, to] = [sections[k], section].map(({ inner }) => inner[0] - origin[0]);
    const defects = span.defects.filter(({ from_m, to_m }) => from_m < to - ROUNDING && to_m > from + ROUNDING);
    const weakest = (field: 'crushing_MPa' | 'friction', sound?: number): number | undefined =>
      [sound, ...defects.map((defect) => defect[field])]
        .filter((value) => value !== undefined)
        .sort((a, b) => a - b)[0];
    return {
      rings: span.separated || defects.some((defect) => defect.separated) ? (span.rings ?? 1) : 1,
      thicknessLoss: Math.max(0, ...defects.map((defect) => defect.thickness_loss_m)),
      mortarLoss: Math.max(span.mortar_loss_m, ...defects.map((defect) => defect.mortar_loss_m)),
      masonry: localMasonry(own, {
        crushing_MPa: weakest('crushing_MPa', own.crushing_MPa),
        friction: weakest('friction', own.friction),
        ring_friction: weakest('friction', own.ring_friction ?? own.friction),
      }),
    };
  });
}

const pointOf = ({ inner, outer }: RingSection, share: number): Vec =>
  share === 1 ? outer : between(inner, outer, share);

/** Adds the blocks between two sections, one for each ring that acts alone, with the joints between those rings. */
function addVoussoir(
  assembly: BlockAssembly,
  part: string,
  left: RingSection,
  right: RingSection,
  condition: Condition,
): Course[] {
  const { rings, thicknessLoss, masonry } = condition;
  const courses: Course[] = [];
  for (let ring = 0; ring < rings; ring++) {
    const [low, high] = [ring / rings, (ring + 1) / rings];
    const [lowLeft, lowRight] = [left, right].map(({ thickness }) => Math.max(low, thicknessLoss / thickness));
    if (ring < rings - 1 && high - Math.max(lowLeft, lowRight) < REMNANT / rings) continue;
    const [from, to] = [pointOf(left, lowLeft), pointOf(right, lowRight)];
    const block = assembly.addBlock(part, [from, to, pointOf(right, high), pointOf(left, high)], masonry);
    const below = courses.at(-1);
    if (below) assembly.addJoint({ part, kind: 'ring', behind: block, ahead: below.block, from, to }, masonry);
    else if (thicknessLoss > 0) assembly.addLostWeight(block, [left.inner, right.inner, to, from], masonry);
    courses.push({ block, low, high, lost: Math.max(lowLeft, lowRight) });
  }
  return courses;
}

export function weaker(a: MasonryProperties, b: MasonryProperties): MasonryProperties {
  const crushing = Math.min(a.crushing_MPa ?? Infinity, b.crushing_MPa ?? Infinity);
  return { ...a, friction: Math.min(a.friction, b.friction), crushing_MPa: crushing < Infinity ? crushing : undefined };
}

/** Adds the arch between the blocks that it springs from. Returns the courses of each voussoir. */
export function addArch(
  assembly: BlockAssembly,
  arch: Arch,
  masonry: MasonryProperties,
  ends: readonly [number, number],
): Course[][] {
  const { number, sections } = arch;
  const part = `span ${number + 1}`;
  const conditions = conditionsOf(arch, masonry);
  const voussoirs = conditions.map((condition, k) => {
    const { thicknessLoss } = condition;
    if (thicknessLoss > 0 && thicknessLoss !== conditions[k - 1]?.thicknessLoss) assembly.lostWeights.push([]);
    return addVoussoir(assembly, part, sections[k], sections[k + 1], condition);
  });
  const [first, last] = ends.map((block) => [{ block, low: 0, high: 1 }]);
  const chain = [first, ...voussoirs, last];

  sections.forEach((section, k) => {
    const [a, b] = [conditions[k - 1] ?? conditions[k], conditions[k] ?? conditions[k - 1]];
    const lost = Math.max(a.thicknessLoss + a.mortarLoss, b.thicknessLoss + b.mortarLoss) / section.thickness;
    if (lost >= 1)
      throw new ShapeError(`spans[${number}].defects: where they overlap no ring is left. Reduce the losses.`);
    for (const behind of chain[k]) {
      for (const ahead of chain[k + 1]) {
        const [low, high] = [Math.max(lost, behind.low, ahead.low), Math.min(behind.high, ahead.high)];
        if (high - low < ROUNDING) continue;
        const contact = {
          behind: behind.block,
          ahead: ahead.block,
          from: pointOf(section, low),
          to: pointOf(section, high),
        };
        assembly.addJoint(
          { part, kind: 'bed', ...contact },
          weaker(a.masonry, b.masonry),
          k === 0 ? number : number + 1,
        );
      }
    }
  });
  conditions.forEach(({ thicknessLoss, mortarLoss }, k) => {
    if (thicknessLoss + mortarLoss >= voussoirs[k][0].high * Math.min(sections[k].thickness, sections[k + 1].thickness))
      throw new ShapeError(
        `spans[${number}]: the mortar loss goes right through a separated ring, so nothing holds its bricks. ` +
          'Give that ring as a thickness_loss_m.',
      );
  });
  return voussoirs;
}
