import { cornerAt, type Mesh, NONE, next, triangleArea, triangleCount, triangleOf } from '../mesh/mesh.js';
import { between, cross, distance, dot, minus, norm, type Vec } from '../mesh/plane.js';
import { triangulate } from '../mesh/triangulate.js';
import { blockForces } from './blocks.js';
import type { Line, Loads, Region, Strip, Structure } from './structure.js';

export const NO_LOADS: Loads = { acceleration: [0, 0], forces: [], strips: [] };

/** The part of a boundary side that a strip covers, from share `start` to share `end` of the side. */
export interface LoadedSide {
  readonly side: number;
  readonly start: number;
  readonly end: number;
  readonly traction: readonly [atStart: Vec, atEnd: Vec];
}

/** Shares of a side closer than this are the same place. */
const SAME_SHARE = 1e-6;

/** A node within this share of the extent from the line of a strip lies on it. */
const ON_LINE = 1e-7;

/** The loaded sides must add up to the length of their strip within this share, or load would be lost. */
const COVERAGE = 1e-4;

/** The force on a volume of a region: its weight times the acceleration, and any upthrust. */
export function bodyForce(
  { unitWeight, isSubmerged }: Region,
  { acceleration, upthrust = 0 }: Loads,
  volume: number,
): Vec {
  const weight = volume * unitWeight;
  return [acceleration[0] * weight, acceleration[1] * weight + (isSubmerged ? upthrust * volume : 0)];
}

/** A structure on one mesh. */
export class Body {
  readonly boundary: readonly number[];
  /** The diagonal of the box round it. */
  readonly extent: number;
  private readonly regionVolumes: Float64Array;

  constructor(
    readonly structure: Structure,
    readonly mesh: Mesh,
  ) {
    this.boundary = [...mesh.twins.keys()].filter((h) => mesh.twins[h] === NONE);
    const low = [Infinity, Infinity];
    const high = [-Infinity, -Infinity];
    for (const point of [
      ...this.boundary.map((h) => cornerAt(mesh, h)),
      ...structure.blocks.flatMap((b) => b.outline),
    ]) {
      for (const k of [0, 1]) [low[k], high[k]] = [Math.min(low[k], point[k]), Math.max(high[k], point[k])];
    }
    this.extent = Math.hypot(high[0] - low[0], high[1] - low[1]);
    this.regionVolumes = new Float64Array(structure.regions.length);
    for (let e = 0; e < triangleCount(mesh); e++) this.regionVolumes[mesh.regions[e]] += this.volume(e);
  }

  /** On its own mesh, or on a new, coarse one that has a fan at each edge of the strips of these loads. */
  static coarse(structure: Structure, ...loads: Loads[]): Body {
    const { domain, fanCentres = [] } = structure;
    if ('corners' in domain) return new Body(structure, domain);
    const strips = loads.flatMap((load) => load.strips);
    const ends = (gradual: boolean): Vec[] =>
      strips.flatMap(({ from, to, isGradual = false }) => (isGradual === gradual ? [from, to] : []));
    return new Body(structure, triangulate(domain, [...ends(false), ...fanCentres], ends(true)));
  }

  region(e: number): Region {
    return this.structure.regions[this.mesh.regions[e]];
  }

  thickness(e: number): number {
    return this.region(e).thickness ?? 1;
  }

  volume(e: number): number {
    return triangleArea(this.mesh, e) * this.thickness(e);
  }

  line(h: number): Line | undefined {
    return this.mesh.lines[h] === NONE ? undefined : this.structure.lines[this.mesh.lines[h]];
  }

  /** Whether side h stands for both itself and its twin. The thinner does, since an interface is only that thick. */
  leads(h: number): boolean {
    const twin = this.mesh.twins[h];
    if (twin === NONE) return true;
    const thinner = this.thickness(triangleOf(twin)) - this.thickness(triangleOf(h));
    return thinner === 0 ? h < twin : thinner > 0;
  }

  /** Whether a support holds a vertex of the mesh in x (0) or y (1). */
  holds(vertex: number, direction: 0 | 1): boolean {
    const { corners } = this.mesh;
    return this.boundary.some((h) => {
      const line = this.line(h);
      return line?.kind === 'support' && line.held[direction] && (corners[h] === vertex || corners[next(h)] === vertex);
    });
  }

  loadedSides(strips: readonly Strip[]): LoadedSide[] {
    return strips.flatMap((strip) => {
      const sides = this.boundary.flatMap((side) => this.overlap(strip, side));
      const length = (side: number): number => distance(cornerAt(this.mesh, side), cornerAt(this.mesh, next(side)));
      const covered = sides.reduce((sum, { side, start, end }) => sum + (end - start) * length(side), 0);
      if (Math.abs(covered / distance(strip.from, strip.to) - 1) > COVERAGE) {
        throw new Error(`The load from (${strip.from}) to (${strip.to}) does not lie on the boundary.`);
      }
      return sides;
    });
  }

  private overlap({ from, to, traction }: Strip, side: number): LoadedSide[] {
    const along = minus(to, from);
    const square = dot(along, along);
    const ends = [minus(cornerAt(this.mesh, side), from), minus(cornerAt(this.mesh, next(side)), from)];
    if (ends.some((end) => Math.abs(cross(along, end)) > ON_LINE * this.extent * Math.sqrt(square))) return [];
    const [first, last] = ends.map((end) => dot(along, end) / square);
    const clamp = (share: number): number => (share < SAME_SHARE ? 0 : share > 1 - SAME_SHARE ? 1 : share);
    const [start, end] = [clamp(first / (first - last)), clamp((first - 1) / (first - last))].sort((a, b) => a - b);
    const at = (share: number): Vec => between(traction[0], traction[1], first + share * (last - first));
    return end > start ? [{ side, start, end, traction: [at(start), at(end)] }] : [];
  }

  /** The sum of the magnitudes of the loads. */
  total(loads: Loads): number {
    let sum = 0;
    for (const [k, region] of this.structure.regions.entries())
      sum += norm(bodyForce(region, loads, this.regionVolumes[k]));
    for (const { force } of blockForces(this.structure.blocks, loads)) sum += norm(force);
    for (const { from, to, traction } of loads.strips)
      sum += (distance(from, to) * (norm(traction[0]) + norm(traction[1]))) / 2;
    return sum;
  }
}

/** a + k b */
export function combineLoads(a: Loads, k: number, b: Loads): Loads {
  const scale = ([x, y]: Vec): Vec => [k * x, k * y];
  const upthrust = (a.upthrust ?? 0) + k * (b.upthrust ?? 0);
  return {
    acceleration: [a.acceleration[0] + k * b.acceleration[0], a.acceleration[1] + k * b.acceleration[1]],
    ...(upthrust !== 0 && { upthrust }),
    forces: [...a.forces, ...b.forces.map((force) => ({ ...force, force: scale(force.force) }))],
    strips: [
      ...a.strips,
      ...b.strips.map((strip): Strip => ({ ...strip, traction: [scale(strip.traction[0]), scale(strip.traction[1])] })),
    ],
  };
}
