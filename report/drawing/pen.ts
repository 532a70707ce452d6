import type { Point } from '../geometry.js';
import { type Content, markup } from '../markup.js';

export interface Pen {
  readonly fill?: string;
  readonly stroke?: string;
  readonly width?: number;
  readonly dash?: string;
}

export const inPixels = ([x, y]: Point): string => `${Math.round(10 * x) / 10} ${Math.round(10 * y) / 10}`;

export const stroke = (path: string, { fill = 'none', stroke: colour, width = 1, dash }: Pen): Content =>
  path !== '' &&
  markup`<path d="${path}" fill="${fill}"${colour && markup` stroke="${colour}" stroke-width="${width}"`}${dash && markup` stroke-dasharray="${dash}"`}/>`;

export function circlePath([x, y]: Point, radius: number): string {
  const r = Math.round(10 * radius) / 10;
  return `M${inPixels([x - r, y])}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;
}
