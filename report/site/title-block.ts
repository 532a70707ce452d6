import type { Manifest } from '../../infra/store/records.js';
import { type Content, Markup, markup } from '../markup.js';
import type { BridgeRow } from '../stored-results.js';
import { dateOf } from './page.js';

/** What the portfolio file does not give is left blank, to be filled in by hand. */
export function titleBlock(bridge: BridgeRow, { started_at }: Manifest): Content {
  const cells = [
    ['Client', bridge.client],
    ['Job', bridge.job],
    ['Calculated', dateOf(started_at)],
    ['Prepared by', bridge.prepared],
    ['Signature'],
    ['Date'],
    ['Checked by', bridge.checked],
    ['Signature'],
    ['Date'],
  ];
  return markup`<dl class="title-block">${cells.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>\n`;
}

/** A longer line would wrap out of the margin. */
const LONGEST_HEADER = 70;

/** Every sign but a letter or a digit is escaped, so that no text can end the string or the element. */
function cssString(text: string): Markup {
  const signs = [...text];
  const shown = signs.length > LONGEST_HEADER ? `${signs.slice(0, LONGEST_HEADER).join('')}…` : text;
  return new Markup(`"${shown.replace(/[^A-Za-z0-9]/gu, (sign) => `\\${sign.codePointAt(0)?.toString(16)} `)}"`);
}

/** Names the bridge, the job and the run in the margins of every printed page, and each scenario on its own pages. */
export function runningHeader(bridge: BridgeRow, { run_id }: Manifest, scenarios: readonly string[]): Content {
  const name = bridge.name ? `${bridge.bridge_id} · ${bridge.name}` : bridge.bridge_id;
  const margins = { 'top-left': name, 'top-right': bridge.job ?? '', 'bottom-left': `Extrados run ${run_id}` };
  const rules = Object.entries(margins).map(([box, text]) => markup`@${box}{content:${cssString(text)}}`);
  const named = scenarios.map(
    (scenario, k) =>
      markup`@page scenario-${k + 1}{@bottom-center{content:${cssString(`Scenario: ${scenario}`)};font-weight:bold}}`,
  );
  return markup`<style>@page{${rules}}${named}</style>\n`;
}
