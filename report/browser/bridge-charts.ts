import { barX, dot, line, plot, ruleX, ruleY, text } from '@observablehq/plot';
import { colours } from '../palette.js';
import type { BarChart, Chart, LineChart } from '../site/charts.js';
import { axis, dataIn, frame, legend } from './plot.js';

export function drawChart(holder: Element): void {
  const chart = dataIn<Chart>(holder);
  const parts = 'bars' in chart ? chart.bars : chart.series;
  const keys = new Map(parts.flatMap(({ label, colour }) => (label ? [[label, colour] as const] : [])));
  holder.append(
    'bars' in chart ? bars(chart, holder.clientWidth) : lines(chart),
    legend('bars' in chart ? [...keys].sort() : keys),
  );
}

function lines({ x, y, series, references = [], xDomain, yDomain }: LineChart): Element {
  const drawn = series.flatMap(({ points, colour, marks }) => [
    marks === 'dots' ? null : line(points, { stroke: colour, strokeWidth: 1.5, clip: true }),
    marks === 'line'
      ? null
      : dot(
          points.filter(([, at]) => !yDomain || ((at ?? 0) >= yDomain[0] && (at ?? 0) <= yDomain[1])),
          { fill: colour, r: 2.4 },
        ),
  ]);
  const referenceLabel = {
    y: 'y',
    text: 'label',
    fill: colours.muted,
    stroke: '#fff',
    frameAnchor: 'right',
    dy: -8,
  } as const;
  return plot({
    ...frame,
    x: { ...axis(x), domain: xDomain, inset: 8, labelAnchor: 'center', ticks: 5 },
    y: { ...axis(y), domain: yDomain, grid: true, nice: !yDomain, inset: yDomain ? 0 : 8, ticks: 5 },
    marks: [
      ruleY(references, { y: 'y', stroke: colours.ink, strokeDasharray: '4 3' }),
      ...drawn,
      ...references.map((reference, k) => text([reference], k === 0 ? referenceLabel : { ...referenceLabel, dy: 10 })),
    ],
  });
}

/** In less room than this, a chart of full width could not be read. */
const PHONE_PIXELS = 560;

function bars({ x, bars: rows }: BarChart, room: number): Element {
  const names = [...new Set(rows.map(({ name }) => name))];
  return plot({
    ...frame,
    width: room < PHONE_PIXELS ? frame.width : 900,
    height: 54 + 24 * names.length,
    marginTop: 6,
    marginLeft: 230,
    x: { ...axis(x), grid: true, nice: true, labelAnchor: 'center' },
    y: { domain: names, label: null, tickSize: 0, padding: 0.3 },
    color: { type: 'identity' },
    marks: [barX(rows, { y: 'name', x1: 0, x2: 'x', fill: 'colour' }), ruleX([0])],
  });
}
