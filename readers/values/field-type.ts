import type { z } from 'zod';
import { normalised } from './spelling.js';
import { type Name, splitName, type Unit } from './units.js';

/** What a schema accepts for one field. For a union, several of these are set. */
export interface FieldType {
  readonly schema: z.core.$ZodType;
  readonly fields?: ReadonlyMap<string, Field>;
  /** The values of a mapping whose keys the user chooses. */
  readonly anyKey?: FieldType;
  readonly item?: FieldType;
  readonly choices?: readonly string[];
  readonly text?: boolean;
  readonly number?: boolean;
  readonly boolean?: boolean;
  readonly null?: boolean;
}

export interface Field extends Name {
  readonly key: string;
  readonly type: FieldType;
  readonly required: boolean;
}

const types = new WeakMap<z.core.$ZodType, FieldType>();

export function fieldTypeOf(schema: z.core.$ZodType): FieldType {
  const type = types.get(schema) ?? { ...accepted((schema as z.core.$ZodTypes)._zod.def), schema };
  types.set(schema, type);
  return type;
}

type Accepts = Omit<FieldType, 'schema'>;

function accepted(def: z.core.$ZodTypes['_zod']['def']): Accepts {
  switch (def.type) {
    case 'object':
      return { fields: new Map(Object.entries(def.shape).map(([key, schema]) => [key, fieldOf(key, schema)])) };
    case 'record':
      return { anyKey: fieldTypeOf(def.valueType) };
    case 'array':
      return { item: fieldTypeOf(def.element) };
    case 'tuple':
      return { item: def.items.map(fieldTypeOf).reduce(either) };
    case 'union':
      return def.options.map(fieldTypeOf).reduce(either);
    case 'enum':
      return oneOf(Object.values(def.entries));
    case 'literal':
      return oneOf(def.values);
    case 'string':
      return { text: true };
    case 'number':
    case 'boolean':
    case 'null':
      return { [def.type]: true };
    case 'nullable':
      return { ...fieldTypeOf(def.innerType), null: true };
    case 'pipe':
      return fieldTypeOf(def.in._zod.def.type === 'transform' ? def.out : def.in);
    case 'lazy':
      return fieldTypeOf(def.getter());
    default:
      return 'innerType' in def ? fieldTypeOf(def.innerType) : {};
  }
}

export function fieldOf(key: string, schema: z.core.$ZodType): Field {
  const type = fieldTypeOf(schema);
  const { stem, unit } = holdsNumbers(type) ? splitName(key) : { stem: normalised(key), unit: undefined };
  return { stem, unit, key, type, required: schema._zod.optin === undefined };
}

const holdsNumbers = (type: FieldType): boolean => Boolean(type.number || (type.item && holdsNumbers(type.item)));

function oneOf(values: readonly unknown[]): Accepts {
  const choices = values.filter((value) => typeof value === 'string');
  return {
    ...(choices.length > 0 && { choices }),
    ...Object.fromEntries(values.map((value) => [value === null ? 'null' : typeof value, true])),
  };
}

function either(a: FieldType, b: FieldType): FieldType {
  const type = { ...a, ...b };
  if (a.choices && b.choices) type.choices = [...a.choices, ...b.choices];
  if (a.item && b.item) type.item = either(a.item, b.item);
  if (a.fields && b.fields) {
    const fields = new Map(a.fields);
    for (const [key, field] of b.fields) {
      const other = fields.get(key);
      fields.set(key, other ? { ...field, type: either(other.type, field.type) } : field);
    }
    type.fields = fields;
  }
  return type;
}

/** Whether a name with this unit, or with none, could be for a field with that one. */
export const unitsAgree = (inName: Unit | undefined, field: Unit | undefined): boolean =>
  inName === undefined || inName.dimension === field?.dimension;

export type Path = readonly (string | number)[];

export function fieldTypeAt(root: FieldType, path: Path): FieldType | undefined {
  let type: FieldType | undefined = root;
  for (const step of path) {
    type = typeof step === 'number' ? type?.item : (type?.fields?.get(step)?.type ?? type?.anyKey);
  }
  return type;
}
