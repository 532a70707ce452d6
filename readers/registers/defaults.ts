import { isMeshed } from '../../model/model.js';
import { readDocuments } from '../documents/yaml.js';
import type { Entry } from '../entry.js';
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

/** Says which of these values a bridge has assumed. */
export function registerDefaultsUsed({ model, assumed }: Entry): string[] {
  if (!model || isMeshed(model)) return [];
  const properties = (['masonry', 'fill'] as const).flatMap((part) =>
    Object.entries(values[part])
      .filter(([key, value]) => Reflect.get(model[part] ?? {}, key) === value && assumed.includes(`${part}.${key}`))
      .map(([key, value]) => `${part}.${key} ${value}`),
  );
  const [{ vehicle }] = values.loads;
  const loaded = model.loads[0]?.vehicle === vehicle && assumed.includes('loads');
  return loaded ? [...properties, `loads ${vehicle}`] : properties;
}
