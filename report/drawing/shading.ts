import { type Point, peak } from '../geometry.js';
import { scales } from '../palette.js';
import { groupBy } from '../stored-results.js';
import { type Canvas, roundStep } from './canvas.js';
import type { Scale } from './legend.js';

export interface ShadedArea {
  readonly outline: readonly Point[];
  readonly value: number;
}

/** Equal classes from zero to a round figure above the greatest value. */
export function evenScale(label: string, areas: readonly Pick<ShadedArea, 'value'>[]): Scale {
  const top = peak(areas.map(({ value }) => value)) || 1;
  const power = 10 ** Math.floor(Math.log10(top / scales.stress.length));
  const step = power * ([1, 1.5, 2, 2.5, 3, 4, 5, 6, 8].find((k) => k * power * scales.stress.length >= top) ?? 10);
  return { label, colours: scales.stress, edges: [...scales.stress, ''].map((_, k) => k * step) };
}

/** The last class starts where this share of the areas pass it, but at most this many times below the peak. */
const TOP_CLASS = { shareOfAreas: 0.05, belowPeak: 100 };

/** `roundStep` rounds up, so values are first divided: a little for the top, and past 2.5 for the class below. */
const ROUND_DOWN = { top: 1.2, next: 2.6 };

/**
 * Classes of 1, 2, 5, 10 and so on. Strain has no limit at a point, so the last class is open and starts at a value
 * that a few areas pass. Values below the first class stay unshaded.
 */
export function steepScale(label: string, areas: readonly ShadedArea[]): Scale {
  const values = areas.map(({ value }) => value).sort((a, b) => b - a);
  const edges = [
    roundStep(
      Math.max(values[Math.floor(TOP_CLASS.shareOfAreas * values.length)], values[0] / TOP_CLASS.belowPeak) /
        ROUND_DOWN.top,
    ),
  ];
  while (edges.length < scales.strain.length) edges.unshift(roundStep(edges[0] / ROUND_DOWN.next));
  return { label, colours: scales.strain, edges };
}

const classOf = ({ colours, edges }: Scale, value: number): number =>
  Math.min(
    colours.length - 1,
    edges.findLastIndex((edge) => value >= edge),
  );

export const colourOf = (scale: Scale, value: number): string | undefined => scale.colours[classOf(scale, value)];

export function shade(canvas: Canvas, areas: readonly ShadedArea[], scale: Scale): void {
  for (const [k, members] of [...groupBy(areas, ({ value }) => classOf(scale, value))].sort(([a], [b]) => a - b)) {
    const fill = scale.colours[k];
    if (fill)
      canvas.polygons(
        members.map(({ outline }) => outline),
        { fill, stroke: fill, width: 0.5 },
      );
  }
  canvas.key(scale);
}
