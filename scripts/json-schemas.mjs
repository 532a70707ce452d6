// The zod schemas describe a whole model. A file may also name other files and materials, and leave gaps for a portfolio.
import { z } from 'zod';
import { basisSchema } from '../dist/model/bridge/basis.js';
import { vehicleSchema } from '../dist/model/bridge/vehicle.js';
import { bridgeSchema } from '../dist/model/bridge-file.js';
import { meshedFileSchema } from '../dist/model/meshed-file.js';
import { materialName } from '../dist/readers/portfolio/materials.js';
import { portfolioSchema } from '../dist/readers/portfolio/schema.js';

export const fileSchemas = {
  bridge: bridgeSchema,
  portfolio: portfolioSchema,
  vehicle: vehicleSchema,
  basis: basisSchema,
  meshed: meshedFileSchema,
};

/** As the zod schema has it, with nothing added. */
export const strictJsonSchema = (schema) => z.toJSONSchema(schema, { io: 'input', target: 'draft-7' });

const fileName = { type: 'string', pattern: '\\.(ya?ml|json)$' };

function allowFileNames(node) {
  if (typeof node !== 'object' || node === null) return;
  for (const inner of Object.values(node)) allowFileNames(inner);
  for (const key of ['vehicle', 'basis']) node.properties?.[key]?.anyOf?.push(fileName);
}

function requireNothing(mapping) {
  delete mapping.required;
  for (const field of Object.values(mapping.properties ?? {})) requireNothing(field);
}

function allowMaterials({ properties }) {
  for (const kind of ['masonry', 'fill']) {
    requireNothing(properties[kind]);
    properties[kind].properties.material = { type: 'string', description: materialName.description };
    const { description, ...mapping } = properties[kind];
    properties[kind] = { description, anyOf: [mapping, { type: 'string' }] };
  }
}

const adjustments = {
  bridge(schema) {
    allowMaterials(schema);
    schema.required = ['id', 'spans'];
    // To an editor, 007 is a number.
    schema.properties.id.type = ['string', 'number'];
  },
  portfolio({ properties: { defaults, materials, filter, values } }) {
    // To an editor, a code such as 8 is a number. A list of one needs no brackets.
    const cell = { type: ['string', 'number', 'boolean'] };
    for (const lists of Object.values(filter.properties))
      lists.additionalProperties = { anyOf: [cell, { type: 'array', items: cell }] };
    values.additionalProperties.additionalProperties = { type: [...cell.type, 'null'] };
    const { spans, piers } = defaults.properties;
    for (const part of [defaults, spans.items, piers.items]) requireNothing(part);
    for (const named of Object.values(materials.properties)) requireNothing(named.additionalProperties);
    allowMaterials(defaults);
    delete defaults.properties.id;
    Object.assign(defaults.properties, { spans: spans.items, piers: piers.items });
  },
};

/** Writes each mapping once, under `definitions`, since a vehicle or a basis may stand in many places. */
function withDefinitions(schema) {
  const names = new Map();
  const visit = (node, key) => {
    if (typeof node !== 'object' || node === null) return node;
    if (Array.isArray(node)) return node.map((item) => visit(item, key));
    const named = (inner) => (['items', 'anyOf', 'additionalProperties'].includes(inner) ? key : inner);
    const copy = Object.fromEntries(Object.entries(node).map(([inner, value]) => [inner, visit(value, named(inner))]));
    if (node === schema || node.type !== 'object' || !node.properties) return copy;
    const text = JSON.stringify(copy);
    const taken = [...names.values()].filter((name) => name.replace(/-\d+$/, '') === key).length;
    if (!names.has(text)) names.set(text, taken > 0 ? `${key}-${taken + 1}` : key);
    return { $ref: `#/definitions/${names.get(text)}` };
  };
  const root = visit(schema, '');
  return { ...root, definitions: Object.fromEntries([...names].map(([text, name]) => [name, JSON.parse(text)])) };
}

export function publishedJsonSchema(name) {
  // Through text, so that parts which the zod schema shares can be adjusted apart.
  const schema = JSON.parse(JSON.stringify(strictJsonSchema(fileSchemas[name])));
  allowFileNames(schema);
  adjustments[name]?.(schema);
  schema.properties.$schema = { type: 'string' };
  return { title: `Extrados ${name} file`, ...withDefinitions(schema) };
}
