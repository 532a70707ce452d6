import type { z } from 'zod';
import { squash } from './spelling.js';
import { type Name, splitName, type Unit } from './units.js';

/** What a schema accepts at one place, with the branches of its unions laid side by side. */
export interface Shape {
  readonly schema: z.core.$ZodType;
  readonly fields?: ReadonlyMap<string, Field>;
  /** The values of a mapping whose keys the user chooses. */
  readonly anyKey?: Shape;
  readonly item?: Shape;
  readonly choices?: readonly string[];
  readonly text?: boolean;
  readonly number?: boolean;
  readonly boolean?: boolean;
  readonly null?: boolean;
}

export interface Field extends Name {
  readonly key: string;
  readonly shape: Shape;
  readonly required: boolean;
}

const shapes = new WeakMap<z.core.$ZodType, Shape>();

export function shapeOf(schema: z.core.$ZodType): Shape {
  const shape = shapes.get(schema) ?? { ...accepted((schema as z.core.$ZodTypes)._zod.def), schema };
  shapes.set(schema, shape);
  return shape;
}

type Accepted = Omit<Shape, 'schema'>;

function accepted(def: z.core.$ZodTypes['_zod']['def']): Accepted {
  switch (def.type) {
    case 'object':
      return { fields: new Map(Object.entries(def.shape).map(([key, schema]) => [key, fieldOf(key, schema)])) };
    case 'record':
      return { anyKey: shapeOf(def.valueType) };
    case 'array':
      return { item: shapeOf(def.element) };
    case 'tuple':
      return { item: def.items.map(shapeOf).reduce(either) };
    case 'union':
      return def.options.map(shapeOf).reduce(either);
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
      return { ...shapeOf(def.innerType), null: true };
    case 'pipe':
      return shapeOf(def.in._zod.def.type === 'transform' ? def.out : def.in);
    case 'lazy':
      return shapeOf(def.getter());
    default:
      return 'innerType' in def ? shapeOf(def.innerType) : {};
  }
}

export function fieldOf(key: string, schema: z.core.$ZodType): Field {
  const shape = shapeOf(schema);
  const { stem, unit } = holdsNumbers(shape) ? splitName(key) : { stem: squash(key), unit: undefined };
  return { stem, unit, key, shape, required: schema._zod.optin === undefined };
}

const holdsNumbers = (shape: Shape): boolean => Boolean(shape.number || (shape.item && holdsNumbers(shape.item)));

function oneOf(values: readonly unknown[]): Accepted {
  const choices = values.filter((value) => typeof value === 'string');
  return {
    ...(choices.length > 0 && { choices }),
    ...Object.fromEntries(values.map((value) => [value === null ? 'null' : typeof value, true])),
  };
}

function either(a: Shape, b: Shape): Shape {
  const shape = { ...a, ...b };
  if (a.choices && b.choices) shape.choices = [...a.choices, ...b.choices];
  if (a.item && b.item) shape.item = either(a.item, b.item);
  if (a.fields && b.fields) {
    const fields = new Map(a.fields);
    for (const [key, field] of b.fields) {
      const other = fields.get(key);
      fields.set(key, other ? { ...field, shape: either(other.shape, field.shape) } : field);
    }
    shape.fields = fields;
  }
  return shape;
}

/** Whether a name with this unit, or with none, could be for a field with that one. */
export const unitsAgree = (written: Unit | undefined, field: Unit | undefined): boolean =>
  written === undefined || written.dimension === field?.dimension;

export type Path = readonly (string | number)[];

export function shapeAt(root: Shape, path: Path): Shape | undefined {
  let shape: Shape | undefined = root;
  for (const step of path) {
    shape = typeof step === 'number' ? shape?.item : (shape?.fields?.get(step)?.shape ?? shape?.anyKey);
  }
  return shape;
}
