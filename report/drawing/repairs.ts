import type { Fields } from '../../model/tables/fields.js';
import { endsOf, outlineOf } from '../geometry.js';
import { colours } from '../palette.js';
import type { Canvas } from './canvas.js';
import type { Pen } from './pen.js';

export const concretePen: Pen = { fill: '#c5d3dc', stroke: colours.joint, width: 0.6 };

const links = {
  prop: { label: 'Prop', pen: { stroke: colours.muted, width: 5 } },
  tie: { label: 'Tie', pen: { stroke: colours.ink, width: 2.2 } },
  bar: { label: 'Bars', pen: { stroke: colours.ink, width: 1.4, dash: '5 2' } },
} as const;

export const isConcrete = ({ part }: { part: string | null }): boolean => /^(saddle|lining) /.test(part ?? '');

/** Any saddle and lining, ties and props: all that lies beside the masonry. */
export function drawRepairs(canvas: Canvas, fields: Fields): void {
  const concrete = (fields.outlines ?? []).filter(({ kind }) => kind === 'concrete');
  canvas.polygons(concrete.map(outlineOf), concretePen);
  if (concrete.length > 0) canvas.key({ label: 'Concrete', shape: 'patch', pen: concretePen });
  drawLinks(canvas, fields, 'prop');
  drawLinks(canvas, fields, 'tie');
}

/** Bars lie within the blocks, so they are drawn after them. */
export function drawLinks(canvas: Canvas, fields: Fields, kind: keyof typeof links): void {
  const rows = (fields.links ?? []).filter((row) => row.kind === kind);
  canvas.lines(rows.map(endsOf), links[kind].pen);
  if (rows.length > 0) canvas.key({ ...links[kind], shape: 'line' });
}
