import type { Fabric } from '../../model/bridge/fabric.js';
import type { PassiveShares } from '../../model/bridge/materials.js';
import { withRepairsAsWeight } from '../../model/bridge/repaired.js';
import type { Vec } from '../mesh/plane.js';
import { roadOf, setOut } from './elevation.js';
import { roadAt } from './road.js';

/** Masonry that never crushes may have no mechanism to compare, so it is given this strength, in MPa. */
const NEVER_CRUSHING = 100;

/** One span of a bridge on fixed springings, under the same road, with its rings bonded and its repairs as weight. */
export interface SpanAlone {
  readonly fabric: Fabric;
  /** Its left intrados springing, in the whole bridge. */
  readonly origin: Vec;
  readonly isUncrushable: boolean;
}

export function spansAlone(whole: Fabric, voussoirs: number, passive: PassiveShares): SpanAlone[] {
  const { arches, sites, road } = setOut(whole);
  return arches.map(({ number, span, origin }) => {
    const defects = span.defects.map((defect) => ({ ...defect, separated: false }));
    const fabric = withRepairsAsWeight({
      ...whole,
      spans: [{ ...span, voussoirs, separated: false, defects }],
      piers: [],
      abutments: [number, number + 1].map((k) => ({ height_m: 0, courses: 1, backing_m: sites[k].backing })),
      masonry: { ...whole.masonry, crushing_MPa: whole.masonry.crushing_MPa ?? NEVER_CRUSHING },
      water_level_m: whole.water_level_m === undefined ? undefined : whole.water_level_m - origin[1],
      passive,
    });
    const isUncrushable = (span.masonry?.crushing_MPa ?? whole.masonry.crushing_MPa) === undefined;
    const own = roadOf(fabric);
    if (!whole.fill || !road || !own) return { fabric, origin, isUncrushable };
    const points = road.points?.map(({ x_m }) => ({ x_m: x_m - origin[0], y_m: roadAt(road, x_m) - origin[1] }));
    const level = points
      ? { cover_m: undefined, road: points }
      : { cover_m: (whole.fill.cover_m ?? 0) + Math.max(0, roadAt(road, origin[0]) - origin[1] - own.level) };
    return { fabric: { ...fabric, fill: { ...whole.fill, ...level } }, origin, isUncrushable };
  });
}
