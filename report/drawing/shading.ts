import { groupBy } from '../cases.js';
import { type Point, peak } from '../geometry.js';
import { scales } from '../palette.js';
import type { Scale } from './legend.js';
import { roundStep, type Sheet } from './sheet.js';

export interface Patch {
  readonly outline: readonly Point[];
  readonly value: number;
}

/** Equal classes from zero to a round figure above the greatest value. */
export function evenScale(label: string, patches: readonly Patch[]): Scale {
  const top = peak(patches.map(({ value }) => value)) || 1;
  const power = 10 ** Math.floor(Math.log10(top / scales.stress.length));
  const step = power * ([1, 1.5, 2, 2.5, 3, 4, 5, 6, 8].find((k) => k * power * scales.stress.length >= top) ?? 10);
  return { label, colours: scales.stress, edges: [...scales.stress, ''].map((_, k) => k * step) };
}

/**
 * Classes of 1, 2, 5, 10 and so on. Strain has no limit at a point, so the last class is open and starts at a value
 * that a few patches pass. Values below the first class stay unshaded.
 */
export function steepScale(label: string, patches: readonly Patch[]): Scale {
  const values = patches.map(({ value }) => value).sort((a, b) => b - a);
  const edges = [roundStep(Math.max(values[Math.floor(0.05 * values.length)], values[0] / 100) / 1.2)];
  while (edges.length < scales.strain.length) edges.unshift(roundStep(edges[0] / 2.6));
  return { label, colours: scales.strain, edges };
}

export function shade(sheet: Sheet, patches: readonly Patch[], scale: Scale): void {
  const classOf = ({ value }: Patch): number =>
    Math.min(
      scale.colours.length - 1,
      scale.edges.findLastIndex((edge) => value >= edge),
    );
  for (const [k, members] of [...groupBy(patches, classOf)].sort(([a], [b]) => a - b)) {
    const fill = scale.colours[k];
    if (fill)
      sheet.polygons(
        members.map(({ outline }) => outline),
        { fill, stroke: fill, width: 0.5 },
      );
  }
  sheet.key(scale);
}
