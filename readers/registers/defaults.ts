import { readDocuments } from '../documents/yaml.js';
import { bridgeType } from '../portfolio/materials.js';
import { parse } from '../values/parse.js';
import type { ParsedValue } from '../values/parsed.js';

/** The materials are weak, and light since weight steadies an arch: poor brickwork under loose, cohesionless fill. */
const values = {
  masonry: { unit_weight_kN_m3: 18, crushing_MPa: 2.5 },
  fill: { unit_weight_kN_m3: 17, friction_deg: 25 },
  loads: [{ vehicle: 'cs454-normal' }],
};

/** What the bridges of a register get where neither they nor a portfolio file say. */
export const registerDefaults: ParsedValue = parse(
  readDocuments('built-in defaults', JSON.stringify(values))[0],
  bridgeType,
).parsed;
