import { type Column, text } from '../../model/table.js';
import type { BridgeRow } from '../stored-results.js';

interface RegisterColumns {
  readonly columns: readonly [name: string, column: Column][];
  cellsOf(bridge: BridgeRow): (string | null)[];
}

const attributesOf = ({ attributes_json }: BridgeRow): Map<string, string> =>
  new Map(Object.entries(JSON.parse(attributes_json ?? '{}')));

/** The attributes of all the bridges as columns, under names that differ from `ours` and from each other. */
export function registerColumns(bridges: readonly BridgeRow[], ours: readonly string[]): RegisterColumns {
  const headings = headingsOf(bridges);
  // A GIS, and a spreadsheet's look-up, take no notice of case.
  const taken = new Set(ours);
  const columns = headings.map((heading): [string, Column] => {
    let name = heading;
    while (taken.has(name.toLowerCase())) name += ' (register)';
    taken.add(name.toLowerCase());
    return [name, text('From the register, and not used in the assessment.')];
  });
  return {
    columns,
    cellsOf(bridge) {
      const cells = attributesOf(bridge);
      return headings.map((heading) => cells.get(heading) ?? null);
    },
  };
}

/** A blank cell is not stored, so a heading that first shows in a later row goes before the one that follows it there. */
function headingsOf(bridges: readonly BridgeRow[]): string[] {
  const headings: string[] = [];
  const known = new Set<string>();
  for (const bridge of bridges) {
    const own = [...attributesOf(bridge).keys()];
    for (let k = own.length - 1; k >= 0; k--) {
      if (known.has(own[k])) continue;
      known.add(own[k]);
      headings.splice(k + 1 < own.length ? headings.indexOf(own[k + 1]) : headings.length, 0, own[k]);
    }
  }
  return headings;
}
