import type { MasonryProperties } from '../../model/bridge/fabric.js';
import type { Concrete } from '../../model/bridge/repairs.js';
import type { Fields } from '../../model/tables/fields.js';
import { minus, plus, times, unit } from '../mesh/plane.js';
import { polygonWkt } from '../mesh/wkt.js';
import { type Arch, type Course, foldIn, type RingSection, weaker } from './arch.js';
import { type BlockAssembly, localMasonry, TOUCHING } from './block-assembly.js';
import { clearanceOver, type Road } from './road.js';
import { ShapeError } from './shape-error.js';
import type { SupportSite } from './support.js';

// A saddle or a lining is one more ring, cut on the sections of the masonry. Like the masonry it takes no tension.

/** Concrete that thins to less than this, in metres, has no joint there. */
const THINNEST_JOINT = 0.001;

/** A saddle or a lining, with its own cut on each section of the arch. */
export interface ConcreteRing {
  readonly kind: 'saddle' | 'lining';
  /** That of its arch. */
  readonly number: number;
  readonly concrete: Concrete;
  readonly sections: readonly RingSection[];
}

/** The range of x that a saddle may stand on. */
type Seats = readonly [left: number, right: number];

/** Half of the top of a pier, all that of an abutment of blocks, or the ground. */
export function seatsOf(...sites: [left: SupportSite, right: SupportSite]): Seats {
  const [first, second] = sites.map(({ left, right, support }, end) => {
    if (left && right) return (left.outer[0] + right.outer[0]) / 2;
    const thickness = support?.height_m ? (support.thickness_m ?? 0) : Infinity;
    return ((left ?? right)?.inner[0] ?? 0) + (end === 0 ? -thickness : thickness);
  });
  return [first, second];
}

/** Where its seat is too narrow, a saddle thins towards the springing, and leaves a notch of fill over the support. */
function saddleSections({ sections }: Arch, depth: number, [left, right]: Seats): RingSection[] {
  const [first, last] = [sections[0].outer[0], sections[sections.length - 1].outer[0]];
  return sections.map(({ inner, outer }) => {
    const across = unit(minus(outer, inner));
    const room = across[0] < 0 ? (outer[0] + first) / 2 - left : right - (outer[0] + last) / 2;
    const lean = Math.abs(across[0]);
    const thickness = depth * lean <= room ? depth : Math.max(0, room) / lean;
    return { inner: outer, outer: plus(outer, times(across, thickness)), thickness };
  });
}

const liningSections = ({ sections }: Arch, thickness: number): RingSection[] =>
  sections.map(({ inner, outer }) => ({
    inner: plus(inner, times(unit(minus(inner, outer)), thickness)),
    outer: inner,
    thickness,
  }));

export const setOutConcrete = (arch: Arch, seats: Seats): ConcreteRing[] =>
  (['lining', 'saddle'] as const).flatMap((kind) => {
    const concrete = arch.span[kind];
    if (!concrete) return [];
    const { thickness_m } = concrete;
    const sections = kind === 'saddle' ? saddleSections(arch, thickness_m, seats) : liningSections(arch, thickness_m);
    const face = sections.map(({ inner, outer }) => (kind === 'saddle' ? outer : inner));
    const folded = foldIn(arch.sections, face);
    if (folded)
      throw new ShapeError(
        `spans[${arch.number}].${kind}: it folds back near x = ${(folded.inner[0] - arch.origin[0]).toFixed(2)} m, ` +
          'where the ring bends sharply. Make it thinner, or use fewer voussoirs.',
      );
    return { kind, number: arch.number, concrete, sections };
  });

/** The cuts across the ring and its concrete together. */
export function wholeSections({ sections }: Arch, rings: readonly ConcreteRing[]): RingSection[] {
  const [lining, saddle] = ['lining', 'saddle'].map((name) => rings.find(({ kind }) => kind === name)?.sections);
  return sections.map((own, k) => ({
    inner: (lining?.[k] ?? own).inner,
    outer: (saddle?.[k] ?? own).outer,
    thickness: own.thickness + (lining?.[k].thickness ?? 0) + (saddle?.[k].thickness ?? 0),
  }));
}

/** A saddle takes the place of fill, and the road stays where it was. */
export function checkSaddle({ number, sections }: ConcreteRing, road: Road, surfacing: number): void {
  const top = sections.slice(1).map(({ outer }, k) => ({ from: sections[k].outer, to: outer }));
  const { height, at } = clearanceOver(road, top);
  if (height < surfacing - TOUCHING)
    throw new ShapeError(
      `spans[${number}].saddle: at x = ${at[0].toFixed(2)} m it stands ${(surfacing - height).toFixed(3)} m above the ` +
        `${surfacing > 0 ? 'underside of the surfacing' : 'road'}. Cover is measured from the masonry, so raise it, or make the saddle thinner.`,
    );
}

const partOf = ({ kind, number }: Pick<ConcreteRing, 'kind' | 'number'>): string => `${kind} of span ${number + 1}`;

/** How the concrete of an arch is modelled. */
interface Setting {
  readonly arch: Arch;
  readonly masonry: MasonryProperties;
  /** The blocks that the arch springs from. */
  readonly heads: readonly [number, number];
  readonly asWeight: boolean;
}

/**
 * Bonded concrete is part of the blocks that it touches, with joints of its own strength beside theirs. Otherwise it has
 * its own blocks. Returns the voussoirs with one more course each.
 */
export function addConcrete(
  assembly: BlockAssembly,
  { kind, concrete, sections }: ConcreteRing,
  voussoirs: readonly (readonly Course[])[],
  { arch: { number, span }, masonry, heads, asWeight }: Setting,
): Course[][] {
  const part = partOf({ kind, number });
  const { unit_weight_kN_m3, crushing_MPa, bonded } = concrete;
  const own = localMasonry(masonry, span.masonry);
  const material = localMasonry(own, { unit_weight_kN_m3, crushing_MPa });
  const onMasonry = weaker(material, own);
  const isSaddle = kind === 'saddle';
  const blocks = voussoirs.map((courses, k) => {
    const [left, right] = [sections[k], sections[k + 1]];
    const outline = [left.inner, right.inner, right.outer, left.outer];
    const { block: ring } = courses[isSaddle ? courses.length - 1 : 0];
    if (bonded || asWeight) {
      assembly.addWeight(ring, outline, material);
      return ring;
    }
    const block = assembly.addBlock(part, outline, material);
    const contact = isSaddle
      ? { behind: block, ahead: ring, from: left.inner, to: right.inner }
      : { behind: ring, ahead: block, from: left.outer, to: right.outer };
    assembly.addJoint({ part, kind: 'ring', ...contact }, onMasonry);
    return block;
  });
  const chain = [heads[0], ...blocks, heads[1]];
  sections.forEach(({ inner: from, outer: to, thickness }, k) => {
    if (asWeight || thickness < THINNEST_JOINT) return;
    const joint = { part, kind: 'bed', behind: chain[k], ahead: chain[k + 1], from, to } as const;
    const isSeat = k === 0 || k === blocks.length;
    assembly.addJoint(joint, isSeat ? onMasonry : material, k === 0 ? number : number + 1);
  });
  return voussoirs.map((courses, k) =>
    isSaddle
      ? [...courses, { block: blocks[k], low: 1, high: Infinity }]
      : [{ block: blocks[k], low: -Infinity, high: 0 }, ...courses],
  );
}

/** Rows of the `outlines` table. */
export const concreteRows = (rings: readonly ConcreteRing[]): NonNullable<Fields['outlines']> =>
  rings.map(({ sections, ...ring }) => ({
    kind: 'concrete',
    part: partOf(ring),
    outline_wkt: polygonWkt([...sections.map(({ inner }) => inner), ...sections.map(({ outer }) => outer).reverse()]),
  }));
