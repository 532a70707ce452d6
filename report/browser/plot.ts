import type { PlotOptions } from '@observablehq/plot';
import { markup } from '../markup.js';
import { colours, fontFamily } from '../palette.js';

/** Charts are drawn at one size and scaled with the page, so that paper shows what the screen does. */
export const frame = {
  width: 440,
  height: 270,
  marginTop: 26,
  marginBottom: 44,
  marginLeft: 46,
  marginRight: 16,
  style: { fontFamily, fontSize: '12px', color: colours.ink, background: 'transparent', overflow: 'visible' },
} satisfies PlotOptions;

export const axis = (label: string) => ({ label, labelArrow: 'none', tickSize: 4 }) as const;

export function legend(keys: Iterable<readonly [label: string, colour: string, sign?: string]>): HTMLElement {
  const element = document.createElement('div');
  element.className = 'legend';
  element.innerHTML =
    markup`${[...keys].map(([label, colour, sign = '●']) => markup`<span><i style="color:${colour}">${sign}</i>${label}</span>`)}`.source;
  return element;
}

export const dataIn = <Data>(element: Element): Data =>
  JSON.parse(element.querySelector('script')?.textContent ?? 'null');
