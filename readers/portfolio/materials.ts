import { z } from 'zod';
import { bridgeSchema } from '../../model/bridge-file.js';
import type { Problem } from '../entry.js';
import { type FieldType, fieldOf, fieldTypeOf } from '../values/field-type.js';
import { child, type ParsedValue } from '../values/parsed.js';
import { listed, nearest, normalised, quoted } from '../values/spelling.js';
import { withDefaults } from './defaults.js';

export const materialKinds = ['masonry', 'fill'];

export const materialName = z.string().optional().describe('One of the `materials` of the portfolio file.');

/** A bridge as a file holds it: its masonry and fill may be a name, or have a `material`. */
export const bridgeType: FieldType = withMaterialNames(fieldTypeOf(bridgeSchema));

function withMaterialNames(bridge: FieldType): FieldType {
  const fields = new Map(bridge.fields);
  for (const [key, field] of fields) {
    if (!materialKinds.includes(key)) continue;
    const properties = new Map(field.type.fields).set('material', fieldOf('material', materialName));
    fields.set(key, { ...field, type: { ...field.type, text: true, fields: properties } });
  }
  return { ...bridge, fields };
}

/** `masonry: sandstone` is short for `masonry: { material: sandstone }`. */
export function withMaterialKeys(bridge: ParsedValue): ParsedValue {
  if (!materialKinds.some((kind) => typeof child(bridge, kind)?.value === 'string')) return bridge;
  const fields = new Map(bridge.fields);
  for (const kind of materialKinds) {
    const name = fields.get(kind);
    if (typeof name?.value === 'string')
      fields.set(kind, { locate: name.locate, fields: new Map([['material', name]]) });
  }
  return { ...bridge, fields };
}

/** Replaces the name of each material by those of its properties that the bridge does not give itself. */
export function withMaterials(
  bridge: ParsedValue,
  materials: ParsedValue | undefined,
  problems: Problem[],
): ParsedValue {
  if (!materialKinds.some((kind) => child(child(bridge, kind), 'material'))) return bridge;
  const fields = new Map(bridge.fields);
  for (const kind of materialKinds) {
    const part = fields.get(kind);
    const name = child(part, 'material');
    if (!part?.fields || !name) continue;
    const own = { ...part, fields: new Map([...part.fields].filter(([key]) => key !== 'material')) };
    fields.set(kind, own);
    if (typeof name.value !== 'string') continue;
    const known = child(materials, kind)?.fields ?? new Map<string, ParsedValue>();
    const word = normalised(name.value);
    if (kind === 'fill' && word === 'none' && !child(own, 'cover_m')?.value) {
      fields.set(kind, { locate: name.locate, none: true });
      continue;
    }
    const material = known.get(name.value) ?? [...known].find(([key]) => normalised(key) === word)?.[1];
    if (material) {
      fields.set(kind, withDefaults(own, material, bridgeType.fields?.get(kind)?.type as FieldType));
    } else {
      problems.push({ ...name.locate(), message: unknownMaterial(name.value, kind, [...known.keys()]) });
      fields.set(kind, { locate: part.locate, faulty: true });
    }
  }
  return { ...bridge, fields };
}

function unknownMaterial(name: string, kind: string, known: string[]): string {
  const meant = nearest(name, known);
  const choice = meant ? `Did you mean ${meant}? ` : known.length > 0 ? `There are ${listed(known)}. ` : '';
  return `No ${kind} is named ${quoted(name)}. ${choice}Name materials under materials.${kind} in the portfolio file.`;
}
