import { z } from 'zod';
import { bridgeSchema } from '../model/bridge.js';
import { withDefaults } from './defaults.js';
import type { Problem } from './entry.js';
import { child, type Given } from './values/given.js';
import { fieldOf, type Shape, shapeOf } from './values/shape.js';
import { listed, nearest, quoted, squash } from './values/spelling.js';

export const materialKinds = ['masonry', 'fill'];

export const materialName = z.string().optional().describe('One of the `materials` of the portfolio file.');

/** A bridge as a file holds it: its masonry and fill may be a name, or have a `material`. */
export const bridgeShape: Shape = withMaterialNames(shapeOf(bridgeSchema));

function withMaterialNames(bridge: Shape): Shape {
  const fields = new Map(bridge.fields);
  for (const [key, field] of fields) {
    if (!materialKinds.includes(key)) continue;
    const properties = new Map(field.shape.fields).set('material', fieldOf('material', materialName));
    fields.set(key, { ...field, shape: { ...field.shape, text: true, fields: properties } });
  }
  return { ...bridge, fields };
}

/** `masonry: sandstone` is short for `masonry: { material: sandstone }`. */
export function spelledOut(bridge: Given): Given {
  if (!materialKinds.some((kind) => typeof child(bridge, kind)?.value === 'string')) return bridge;
  const fields = new Map(bridge.fields);
  for (const kind of materialKinds) {
    const name = fields.get(kind);
    if (typeof name?.value === 'string') fields.set(kind, { place: name.place, fields: new Map([['material', name]]) });
  }
  return { ...bridge, fields };
}

/** Replaces the name of each material by those of its properties that the bridge does not give itself. */
export function withMaterials(bridge: Given, materials: Given | undefined, problems: Problem[]): Given {
  if (!materialKinds.some((kind) => child(child(bridge, kind), 'material'))) return bridge;
  const fields = new Map(bridge.fields);
  for (const kind of materialKinds) {
    const part = fields.get(kind);
    const name = child(part, 'material');
    if (!part?.fields || !name) continue;
    const own = { ...part, fields: new Map([...part.fields].filter(([key]) => key !== 'material')) };
    fields.set(kind, own);
    if (typeof name.value !== 'string') continue;
    const known = child(materials, kind)?.fields ?? new Map<string, Given>();
    const word = squash(name.value);
    if (kind === 'fill' && word === 'none' && !child(own, 'cover_m')?.value) {
      fields.set(kind, { place: name.place, none: true });
      continue;
    }
    const material = known.get(name.value) ?? [...known].find(([key]) => squash(key) === word)?.[1];
    if (material) {
      fields.set(kind, withDefaults(own, material, bridgeShape.fields?.get(kind)?.shape as Shape));
    } else {
      problems.push({ ...name.place(), message: unknownMaterial(name.value, kind, [...known.keys()]) });
      fields.set(kind, { place: part.place, faulty: true });
    }
  }
  return { ...bridge, fields };
}

function unknownMaterial(name: string, kind: string, known: string[]): string {
  const meant = nearest(name, known);
  const choice = meant ? `Did you mean ${meant}? ` : known.length > 0 ? `There are ${listed(known)}. ` : '';
  return `No ${kind} is named ${quoted(name)}. ${choice}Name materials under materials.${kind} in the portfolio file.`;
}
