import { GROUND } from '../mechanics/structure.js';
import type { Vec } from '../mesh/plane.js';
import { type Arch, type RingSection, withJointWhere } from './arch.js';
import { type BlockAssembly, type Face, facesAlong } from './block-assembly.js';
import { ShapeError } from './shape-error.js';
import type { BuiltSupport, SupportSite } from './support.js';

/** The height of the top of the backing over a support. */
const levelOver = ({ backing, left, right }: SupportSite): number =>
  backing + Math.max(...[left, right].map((section) => section?.outer[1] ?? -Infinity));

/**
 * The arch with a joint at the top of the backing on each side. It hinges there, and a voussoir that lay partly under the
 * backing would be held over its whole length.
 */
export function withJointsAtBacking(arch: Arch, left: SupportSite, right: SupportSite): Arch {
  const withJoint = (sections: readonly RingSection[], site: SupportSite): readonly RingSection[] =>
    site.backing > 0 ? withJointWhere(sections, ({ outer }) => outer[1] - levelOver(site)) : sections;
  return { ...arch, sections: withJoint(withJoint(arch.sections, left).toReversed(), right).toReversed() };
}

/** A face of an arch, with the level of the masonry's extrados at each end. A saddle lifts the backing with it. */
export interface ExtradosFace extends Face {
  readonly levels: readonly [from: number, to: number];
}

/** Splits faces that climb from left to right, at the joint nearest to where they first reach a level. */
function splitAt(
  faces: readonly ExtradosFace[],
  level: number,
  name: string,
): [below: ExtradosFace[], above: ExtradosFace[]] {
  const k = faces.findIndex(({ levels }) => levels[1] > level);
  if (k < 0) throw new ShapeError(`The backing over the ${name} covers a crown. Reduce backing_m.`);
  const [from, to] = faces[k].levels;
  const joint = level - from < to - level ? k : k + 1;
  return [faces.slice(0, joint), faces.slice(joint)];
}

const backwards = (faces: readonly ExtradosFace[]): ExtradosFace[] =>
  faces
    .map((face) => ({ ...face, from: face.to, to: face.from, levels: [face.levels[1], face.levels[0]] as const }))
    .reverse();

export interface Backed {
  /** What stays bare of the extrados on each side. */
  readonly left: readonly ExtradosFace[];
  readonly right: readonly ExtradosFace[];
  /** The top of the masonry between them. */
  readonly top: readonly Face[];
}

/**
 * Backing is one rigid block that rests on its support and on the haunches, through joints that take no tension.
 * Behind a rigid abutment it is part of the ground.
 */
export function addBacking(
  assembly: BlockAssembly,
  site: SupportSite,
  { head, ...built }: BuiltSupport,
  bare: Omit<Backed, 'top'>,
): Backed {
  if (site.backing === 0) return { ...bare, top: built.top };
  const level = levelOver(site);
  const [underLeft, left] = site.left ? splitAt(backwards(bare.left), level, site.name).map(backwards) : [[], []];
  const [underRight, right] = site.right ? splitAt(bare.right, level, site.name) : [[], []];
  if (underLeft.length + underRight.length === 0) return { ...bare, top: built.top };

  const bed = [...underLeft, ...built.top, ...underRight];
  const [start, end] = [bed[0].from, bed[bed.length - 1].to];
  const lid: Vec[] = [
    start,
    ...(site.left ? [] : [[start[0], end[1]] as const]),
    ...(site.right ? [] : [[end[0], start[1]] as const]),
    end,
  ];
  const isGround = head === GROUND && !(site.left && site.right);
  const part = `backing over ${site.name}`;
  const outline = [...bed.map(({ from }) => from), ...lid.slice(1).reverse()];
  const block = isGround ? GROUND : assembly.addBlock(part, outline, site.masonry);
  for (const { from, to, block: ahead } of bed)
    assembly.addJoint({ part, kind: 'backing', behind: block, ahead, from, to }, site.masonry, site.number);
  return { left, right, top: isGround ? [] : facesAlong(lid, block) };
}
