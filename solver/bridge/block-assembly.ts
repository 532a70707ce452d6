import type { MasonryProperties } from '../../model/bridge/fabric.js';
import { type Block, type BlockForce, GROUND, type Joint, type Prop } from '../mechanics/structure.js';
import { areaAndCentroid, distance, type Vec } from '../mesh/plane.js';

/** Points closer than this, in metres, are one. */
export const TOUCHING = 1e-6;

/** A straight piece of the top of the masonry, from left to right. */
export interface Face {
  readonly from: Vec;
  readonly to: Vec;
  readonly block: number;
  /** For a face of the ground, the number of its support, from 0. */
  readonly support?: number;
}

export const withoutRepeats = (points: readonly Vec[]): Vec[] =>
  points.filter((point, k) => k === 0 || distance(point, points[k - 1]) > TOUCHING);

export function facesAlong(points: readonly Vec[], block: number, support?: number): Face[] {
  const distinct = withoutRepeats(points);
  return distinct.slice(1).map((to, k) => ({ from: distinct[k], to, block, support }));
}

/** The weight of a piece that is not within the outline of its block. */
export interface PieceWeight extends BlockForce {
  readonly outline: readonly Vec[];
}

function weightOf(block: number, outline: readonly Vec[], { unit_weight_kN_m3 }: MasonryProperties): PieceWeight {
  const { area, centroid } = areaAndCentroid(outline);
  return { block, at: centroid, force: [0, -area * unit_weight_kN_m3], outline };
}

/** Gathers the blocks and joints of a bridge. */
export class BlockAssembly {
  readonly blocks: Block[] = [];
  readonly joints: Joint[] = [];
  readonly jointMasonry: MasonryProperties[] = [];
  /** For each stretch that has lost thickness, the weight of what is lost, on the blocks that it was part of. */
  readonly lostWeights: PieceWeight[][] = [];
  /** That of concrete, on the blocks that it is bonded to. */
  readonly addedWeights: PieceWeight[] = [];
  /** Ties, bars and props. */
  readonly links: Prop[] = [];
  /** For each joint on the ground, the number of its support. */
  readonly footings = new Map<number, number>();

  addBlock(part: string, corners: readonly Vec[], { unit_weight_kN_m3 }: MasonryProperties): number {
    const outline = withoutRepeats(corners);
    const { area, centroid } = areaAndCentroid(outline);
    return this.blocks.push({ part, outline, centroid, weight: area * unit_weight_kN_m3 }) - 1;
  }

  /** Adds to the last stretch of `lostWeights`. */
  addLostWeight(block: number, corners: readonly Vec[], masonry: MasonryProperties): void {
    this.lostWeights.at(-1)?.push(weightOf(block, corners, masonry));
  }

  addWeight(block: number, corners: readonly Vec[], material: MasonryProperties): void {
    this.addedWeights.push(weightOf(block, corners, material));
  }

  addJoint(joint: Omit<Joint, 'friction' | 'crushing'>, masonry: MasonryProperties, support?: number): void {
    const friction = (joint.kind === 'ring' ? masonry.ring_friction : undefined) ?? masonry.friction;
    const onGround = joint.behind === GROUND || joint.ahead === GROUND;
    if (onGround && support !== undefined) this.footings.set(this.joints.length, support);
    this.joints.push({ ...joint, friction, crushing: 1000 * (masonry.crushing_MPa ?? Infinity) });
    this.jointMasonry.push(masonry);
  }
}

/** The bridge's masonry with what one part says of its own. */
export const localMasonry = (
  masonry: MasonryProperties,
  local: Partial<MasonryProperties> = {},
): MasonryProperties => ({
  ...masonry,
  ...Object.fromEntries(Object.entries(local).filter(([, value]) => value !== undefined)),
});
