import { titleBlockSchema } from '../model/title-block.js';
import { fixed } from './figures.js';
import { type BridgeRow, groupBy } from './stored-results.js';

const labels = { client: 'Client', job: 'Job', prepared: 'Prepared', checked: 'Checked' };

const MOST_LISTED = 5;

/** The title block of some bridges. A line that they do not all share says how many it is for: a checker signs only those. */
export function sharedTitleBlock(bridges: readonly BridgeRow[]): [label: string, text: string][] {
  return titleBlockSchema.keyof().options.flatMap((key): [string, string][] => {
    const texts = [...groupBy(bridges, (bridge) => bridge[key])].flatMap(([text, { length }]) => {
      if (!text) return [];
      return length === bridges.length ? text : `${text} (${fixed(length, 0)} of ${fixed(bridges.length, 0)} bridges)`;
    });
    const others = texts.length > MOST_LISTED ? ['and others'] : [];
    return texts.length > 0 ? [[labels[key], [...texts.slice(0, MOST_LISTED), ...others].join('; ')]] : [];
  });
}
