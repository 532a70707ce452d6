import { conform } from '../conform.js';
import { parseDocuments } from '../document.js';
import { type Given, partAt } from '../given.js';
import { bridgeShape } from '../materials.js';

/** The materials are weak, and light since weight steadies an arch: poor brickwork under loose, cohesionless fill. */
const values = {
  masonry: { unit_weight_kN_m3: 18, crushing_MPa: 2.5 },
  fill: { unit_weight_kN_m3: 17, friction_deg: 25 },
  loads: [{ vehicle: 'cs454-normal' }],
};

/** What the bridges of a register get where neither they nor a portfolio file say. */
export const fallback: Given = conform(
  parseDocuments('built-in defaults', JSON.stringify(values))[0],
  bridgeShape,
).given;

/** States those of the built-in values that some bridge has assumed. */
export function fallbackNote(assumed: ReadonlySet<string>, defaults: Given | undefined): string | undefined {
  const used = [...assumed].flatMap((name) => {
    const path = name === 'loads' ? [name, 0, 'vehicle'] : name.split('.');
    const value = partAt(fallback, path)?.value;
    const overridden = partAt(defaults, name.split('.'));
    return value === undefined || overridden ? [] : [`${name} ${value}`];
  });
  return used.length > 0 ? `Assumed where nothing else gives them: ${used.join(', ')}.` : undefined;
}
