import type { FillAsSoil } from '../../model/bridge/fabric.js';
import type { PassiveShares } from '../../model/bridge/materials.js';
import { GROUND, type Prop } from '../mechanics/structure.js';
import { between } from '../mesh/plane.js';
import { archOf } from './arch.js';
import { TOUCHING } from './block-assembly.js';
import { overburden, radians, topsOf } from './fill.js';
import { roadAt } from './road.js';
import { bury } from './strata.js';
import type { BridgeStructure } from './structure.js';
import { meanUpthrust } from './water.js';

// Where the fill is not meshed, it presses horizontally on the vertical projection of each block, up to a limit.

/** The sway, over the fill's height, that mobilises half its resistance. Recalled from Annex C of EN 1997-1. */
const HALF_PASSIVE_AT = 0.015;

/** A face of a block that the fill can press on, towards the masonry. */
export interface FillFace extends Omit<Prop, 'limit'> {
  /** The span or abutment that the block belongs to. */
  readonly part: string;
  readonly isExtrados: boolean;
  /** The number of the support that this fill lies over, or behind. */
  readonly support: number;
  readonly height: number;
  /** σv, the effective vertical stress in the fill. */
  readonly stress: number;
  readonly frictionAngle: number;
  readonly cohesion: number;
  /** The sway that mobilises half of the resistance. */
  readonly halfPassiveSway: number;
}

/** `deadFactor` multiplies the weight of the fill, and not its buoyancy. */
export function fillFaces({ elevation, fabric, structure }: BridgeStructure, deadFactor: number): FillFace[] {
  const { profile, road, arches, heads } = elevation;
  const fill = fabric.fill as FillAsSoil | undefined;
  if (!fill || !road) return [];
  const tops = topsOf(fill);
  return bury(profile, road, tops).flatMap((face): FillFace[] => {
    const { from, to, block, depths } = face;
    const rise = to[1] - from[1];
    if (block === GROUND || Math.abs(rise) < TOUCHING) return [];
    const [at, depth] = [between(from, to, 0.5), (depths[0] + depths[1]) / 2];
    const { part } = structure.blocks[block];
    const arch = archOf(arches, part);
    const [left, right] = arch
      ? [arch.sections[0].outer, arch.sections[arch.sections.length - 1].outer]
      : [profile[0].from, profile[profile.length - 1].to];
    const isLeft = at[0] < (left[0] + right[0]) / 2;
    const foot = isLeft ? left : right;
    const support = isLeft ? (arch?.number ?? 0) : (arch?.number ?? arches.length - 1) + 1;
    const soil = [fill, ...fill.layers][tops.findLastIndex((top, k) => k === 0 || top < depth)];
    return [
      {
        ...{ block, at, part, direction: [Math.sign(rise), 0], height: Math.abs(rise) },
        isExtrados: arch !== undefined,
        support,
        // Fill over a pier has nothing behind it but the next span, so it cannot steady the pier.
        bearsOn: support > 0 && support < arches.length ? heads[support] : GROUND,
        stress: Math.max(0, deadFactor * overburden(fill, depth) - meanUpthrust(face, road, fabric)),
        frictionAngle: radians(soil.friction_deg),
        cohesion: soil.cohesion_kPa,
        halfPassiveSway: (fill.half_passive_at ?? HALF_PASSIVE_AT) * (roadAt(road, foot[0]) - foot[1]),
      },
    ];
  });
}

/** Rankine's Kp = tan²(45° + φ/2). */
const passiveCoefficient = ({ frictionAngle }: FillFace): number => Math.tan(Math.PI / 4 + frictionAngle / 2) ** 2;

/** 2 c √Kp */
const ofCohesion = (face: FillFace): number => 2 * face.cohesion * Math.sqrt(passiveCoefficient(face));

/** The props of `passive`: any links, then the fill, on the arches alone, at max(1, share Kp) σv + cohesion_share 2 c √Kp. */
export function passiveProps(
  bridge: BridgeStructure,
  { share, cohesion_share }: PassiveShares,
  deadFactor: number,
): Prop[] {
  const pressureOn = (face: FillFace): number =>
    Math.max(1, share * passiveCoefficient(face)) * face.stress + cohesion_share * ofCohesion(face);
  const ofFill = fillFaces(bridge, deadFactor)
    .map((face) => ({ ...face, limit: face.height * pressureOn(face) }))
    .filter(({ isExtrados, limit }) => share > 0 && isExtrados && limit > 0);
  return [...(bridge.structure.props ?? []), ...ofFill];
}

/** The most force after a sway d into the fill: the pressure rises from that at rest by (pp - p0) d / (d + d½). */
export function mobilisedForce(face: FillFace, sway: number, cohesionShare: number): number {
  const atRest = (1 - Math.sin(face.frictionAngle)) * face.stress;
  const passive = passiveCoefficient(face) * face.stress + cohesionShare * ofCohesion(face);
  return face.height * (atRest + ((passive - atRest) * sway) / (sway + face.halfPassiveSway));
}
