import { frame as border, dot, plot, rectY, ruleX, ruleY, type SymbolName, stackY } from '@observablehq/plot';
import type { Conclusion } from '../../model/verdict.js';
import { bounds } from '../figures.js';
import { boxOf } from '../geometry.js';
import { colours } from '../palette.js';
import { looks, type PortfolioRow } from '../site/portfolio-row.js';
import { axis, frame, legend } from './plot.js';

const size = { ...frame, height: 280 };

function keysOf(rows: readonly PortfolioRow[]): HTMLElement {
  const present = new Set(rows.map(({ conclusion }) => conclusion));
  return legend(
    Object.entries(looks).flatMap(([conclusion, { label, colour, sign }]) =>
      present.has(conclusion as Conclusion) ? [[label, colour, sign] as const] : [],
    ),
  );
}

/** Ratings above this share the last bar: how far a bridge passes by matters less than how near it comes. */
const TOP = 5;

export function spread(rows: readonly PortfolioRow[]): Element[] {
  const rated = rows.filter(({ lower }) => lower !== null);
  const step = rated.length > 200 ? 0.125 : 0.25;
  const bars = new Map<string, { from: number; conclusion: Conclusion; count: number }>();
  const heights = new Map<number, number>();
  for (const { lower, conclusion } of rated) {
    const from = Math.min(TOP, step * Math.floor((lower ?? 0) / step));
    heights.set(from, (heights.get(from) ?? 0) + 1);
    const key = `${from} ${conclusion}`;
    bars.set(key, { from, conclusion, count: (bars.get(key)?.count ?? 0) + 1 });
  }
  const chart = plot({
    ...size,
    x: {
      ...axis('Rating'),
      domain: [0, TOP + step],
      labelAnchor: 'center',
      ticks: [0, 1, 2, 3, 4, TOP],
      tickFormat: (x) => (x === TOP ? `≥ ${TOP}` : `${x}`),
    },
    y: {
      ...axis('Bridges'),
      grid: true,
      domain: [0, Math.max(4, ...heights.values())],
      ticks: 4,
      nice: true,
      tickFormat: 'd',
    },
    color: { type: 'identity' },
    marks: [
      rectY(
        [...bars.values()],
        stackY({
          x1: 'from',
          x2: (bar) => bar.from + step,
          y: 'count',
          fill: (bar: { conclusion: Conclusion }) => looks[bar.conclusion].colour,
          insetLeft: 1,
        }),
      ),
      ruleY([0]),
      ruleX([1], { strokeDasharray: '4 3' }),
    ],
  });
  return [chart, keysOf(rated)];
}

/** A degree of longitude is drawn as long as it is at the middle latitude. */
export function map(rows: readonly PortfolioRow[]): Element[] {
  const placed = rows.filter(({ latitude, longitude }) => latitude !== null && longitude !== null);
  if (placed.length === 0) return [];
  const { left, right, bottom, top } = boxOf(placed.map(({ longitude, latitude }) => [longitude ?? 0, latitude ?? 0]));
  const shrink = Math.max(0.05, Math.cos(((top + bottom) * Math.PI) / 360));
  const [across, up] = [
    size.width - size.marginLeft - size.marginRight,
    size.height - size.marginTop - size.marginBottom,
  ];
  const [margin, leastDegreesPerPixel] = [1.15, 1e-4];
  const perPixel = margin * Math.max(((right - left) * shrink) / across, (top - bottom) / up, leastDegreesPerPixel);
  const around = (a: number, b: number, length: number): number[] => [(a + b - length) / 2, (a + b + length) / 2];
  // The weakest are drawn last, on top.
  const marks = dot(placed.reverse(), {
    x: 'longitude',
    y: 'latitude',
    r: placed.length > 2000 ? 1.6 : placed.length > 200 ? 2.8 : 5,
    fill: ({ conclusion }: PortfolioRow) => looks[conclusion].colour,
    symbol: ({ conclusion }: PortfolioRow) => looks[conclusion].symbol as SymbolName,
    title: ({ id, conclusion, lower, upper }: PortfolioRow) =>
      `${id}: ${looks[conclusion].label} ${bounds(lower, upper, 2) ?? ''}`,
    href: 'href',
  });
  const chart = plot({
    ...size,
    x: {
      ...axis('Longitude, °'),
      domain: around(left, right, (across * perPixel) / shrink),
      grid: true,
      ticks: 5,
      labelAnchor: 'center',
    },
    y: { ...axis('Latitude, °'), domain: around(bottom, top, up * perPixel), grid: true, ticks: 5 },
    color: { type: 'identity' },
    marks: [border({ stroke: colours.rule }), marks],
  });
  return [chart, keysOf(placed)];
}
