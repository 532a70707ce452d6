import {
  type Fabric,
  type FillAsSoil,
  type MasonryProperties,
  type SoilProperties,
  WATER_KN_M3,
} from '../../model/bridge/fabric.js';
import { combineLoads, NO_LOADS } from '../mechanics/body.js';
import type { Loads, Structure } from '../mechanics/structure.js';
import { between, type Vec } from '../mesh/plane.js';
import { type Elevation, setOut } from './elevation.js';
import { dipsIn, fillWeights, overburden, type SoilBody, soilBody, submergedTo } from './fill.js';
import { onSurface } from './pressure.js';
import { upthrustOnColumns, upthrustOnMasonry, upthrustOnSurfacing } from './water.js';

/** The joints and contacts between an abutment or a pier and the ground. */
export interface Footing {
  readonly name: string;
  /** The middle of its springings. */
  readonly at: Vec;
  readonly joints: readonly number[];
  /** The contact lines of the fill on its ground. */
  readonly lines: readonly number[];
}

/** A slice of a bridge, one metre wide, under its own weight. */
export interface BridgeStructure {
  readonly fabric: Fabric;
  readonly elevation: Elevation;
  readonly structure: Structure;
  /** The full weight of everything, which gives its mass. */
  readonly weight: Loads;
  /** The upthrust of the water, if there is any. */
  readonly buoyancy: Loads;
  /** Their sum. */
  readonly dead: Loads;
  /** From left to right. */
  readonly supports: readonly Footing[];
  readonly jointMasonry: readonly MasonryProperties[];
  readonly regionSoil: readonly SoilProperties[];
  /** The top of the fill, if that is modelled as a soil. */
  readonly surface?: SoilBody['surface'];
}

const GRAVITY: Vec = [0, -1];

const deadLoads = (weight: Loads, buoyancy: Loads) => ({ weight, buoyancy, dead: combineLoads(weight, 1, buoyancy) });

/** Blocks alone, with the fill as vertical forces. Throws a ShapeError if the parts do not fit together. */
export function withFillAsWeight(fabric: Fabric): BridgeStructure {
  const elevation = setOut(fabric);
  const { blocks, joints, jointMasonry, addedWeights, links } = elevation.assembly;
  const ofFill = fabric.fill && elevation.road ? fillWeights(elevation, elevation.road, fabric.fill) : [];
  const forces = [...ofFill, ...addedWeights];
  const repairs = links.length > 0 && !fabric.repairsAsWeight && { props: links };
  const upthrusts = [...upthrustOnMasonry(elevation, fabric), ...upthrustOnColumns(elevation, fabric)];
  return {
    fabric,
    elevation,
    structure: { blocks, joints, ...repairs, regions: [], lines: [], domain: [] },
    ...deadLoads({ acceleration: GRAVITY, forces, strips: [] }, { ...NO_LOADS, forces: upthrusts }),
    supports: footingsOf(elevation, new Map()),
    jointMasonry,
    regionSoil: [],
  };
}

/** Blocks in Mohr-Coulomb soil. A bare arch is blocks alone. */
export function withFillAsSoil(fabric: Fabric<FillAsSoil>): BridgeStructure {
  const weighed = withFillAsWeight(fabric);
  const { elevation } = weighed;
  if (!fabric.fill || !elevation.road) return weighed;
  const soil = submergedTo(fabric.water_level_m, soilBody(elevation, elevation.road, fabric.fill));
  const { regions, regionSoil, lines, footings, outlines, surface } = soil;
  const intensity = overburden(fabric.fill, 0);
  const onTop =
    intensity > 0
      ? onSurface(elevation, surface, { from: -Infinity, to: Infinity, intensity })
      : { forces: [], strips: [] };
  const buoyancy: Loads = {
    ...NO_LOADS,
    ...(fabric.water_level_m !== undefined && { upthrust: WATER_KN_M3 }),
    forces: [...upthrustOnMasonry(elevation, fabric), ...upthrustOnColumns(elevation, fabric, 'meshed')],
    strips: upthrustOnSurfacing(surface, elevation.road, fabric),
  };
  return {
    ...weighed,
    structure: { ...weighed.structure, regions, lines, domain: outlines, fanCentres: dipsIn(surface) },
    ...deadLoads(
      { acceleration: GRAVITY, ...onTop, forces: [...onTop.forces, ...elevation.assembly.addedWeights] },
      buoyancy,
    ),
    supports: footingsOf(elevation, footings),
    regionSoil,
    surface,
  };
}

function footingsOf({ sites, assembly }: Elevation, lineFootings: ReadonlyMap<number, number>): Footing[] {
  const on = (footings: ReadonlyMap<number, number>, support: number): number[] =>
    [...footings].filter(([, number]) => number === support).map(([index]) => index);
  return sites.map(({ name, number, left, right }) => {
    const springings = [left, right].flatMap((section) =>
      section ? [between(section.inner, section.outer, 0.5)] : [],
    );
    const at = between(springings[0], springings[springings.length - 1], 0.5);
    return { name, at, joints: on(assembly.footings, number), lines: on(lineFootings, number) };
  });
}
