import { type Field, type FieldType, unitsAgree } from './field-type.js';
import { listed, nearest, normalised, quoted } from './spelling.js';
import { splitName, type Unit } from './units.js';

export interface Match {
  readonly field: Field;
  /** The unit in the name as written; null where it has none. */
  readonly unit: Unit | null;
}

/** The field that a key names, in any case or spacing and in any unit: `Ring mm` names `ring_m`. */
export function matchField(fields: ReadonlyMap<string, Field>, key: string): Match | undefined {
  const whole = normalised(key);
  const all = [...fields.values()];
  const same = all.find((field) => normalised(field.key) === whole);
  if (same) return { field: same, unit: same.unit ?? null };
  const { stem, unit } = splitName(key);
  const converted = unit && all.find((field) => field.stem === stem && unitsAgree(unit, field.unit));
  if (converted) return { field: converted, unit };
  const bare = all.find((field) => field.stem === whole);
  return bare && { field: bare, unit: null };
}

/** The field that a misspelt key was probably for. */
export function nearestField(fields: ReadonlyMap<string, Field>, key: string): string | undefined {
  const byStem = new Map([...fields.values()].map((field) => [field.stem, field.key]));
  return byStem.get(nearest(splitName(key).stem, byStem.keys()) ?? '') ?? nearest(key, fields.keys());
}

/** What to suggest for a field. A barrel's width taken as the width that carries the load would raise a rating. */
export const saferField = (key: string): string =>
  key === 'width_m' ? 'bridge_width_m (or width_m, if it is only the width that carries the load)' : key;

/** The mapping, at most two levels down, where a misplaced key belongs. */
function homeOf(type: FieldType, key: string): string | undefined {
  for (const field of type.fields?.values() ?? []) {
    if ((field.type.item ?? field.type).fields?.has(key)) return field.key;
  }
  return undefined;
}

export function unknownKey(key: string, type: FieldType, root: FieldType): string {
  const fields = type.fields ?? new Map<string, Field>();
  if (/^\d+$/.test(key))
    return `Unknown key ${quoted(key)}. If it is the end of a number, write the number with a point.`;
  const home = homeOf(type, key) ?? homeOf(root, key);
  const meant = nearestField(fields, key);
  const remedies = [
    meant && `Did you mean ${saferField(meant)}?`,
    home && `${meant ? 'Or move' : 'Move'} it under ${home}.`,
  ];
  const remedy = remedies.filter(Boolean).join(' ') || `The keys here are ${listed([...fields.keys()])}.`;
  return `Unknown key ${quoted(key)}. ${remedy}`;
}
