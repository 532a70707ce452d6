import { z } from 'zod';
import { layeredBasis, type StatedBasis } from './basis.js';

/** The lists whose items a scenario edits in place. Any other list is replaced whole. */
const EDITED_IN_PLACE = new Set(['spans', 'piers', 'abutments']);

export type Overrides = Record<string, unknown>;

/** The same fields with none required and no defaults, and with null to remove one. */
export function overridesSchema(shape: z.ZodRawShape): z.ZodType<Overrides> {
  const fields = Object.entries(shape).map(([name, field]) => {
    const { description } = field as z.ZodType;
    const override = overrideOf(name, unwrapped(field)).nullable().optional();
    return [name, description ? override.describe(description) : override];
  });
  return z.strictObject(Object.fromEntries(fields));
}

function unwrapped(field: z.core.$ZodType): z.ZodType {
  const wraps = field instanceof z.ZodOptional || field instanceof z.ZodDefault || field instanceof z.ZodPrefault;
  return wraps ? unwrapped(field.unwrap()) : (field as z.ZodType);
}

function overrideOf(name: string, field: z.ZodType): z.ZodType {
  if (field instanceof z.ZodObject) return overridesSchema(field.shape);
  if (!(field instanceof z.ZodArray && EDITED_IN_PLACE.has(name))) return field;
  const item = overrideOf('', field.element as z.ZodType);
  return z.union([z.array(item).max(100), item]);
}

const isRecord = (value: unknown): value is Overrides =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The bridge with a scenario's edits, still to be validated. */
export function inScenario(
  bridge: Record<'spans' | 'piers' | 'abutments', readonly object[]>,
  edit: Overrides,
): unknown {
  // One pier or abutment may stand for all, and an edit by place must leave the others as they were.
  const each = (items: readonly object[], count: number, edits: unknown): readonly object[] =>
    items.length === 1 && Array.isArray(edits) ? Array(count).fill(items[0]) : items;
  const piers = each(bridge.piers, bridge.spans.length - 1, edit.piers);
  return overridden({ ...bridge, piers, abutments: each(bridge.abutments, 2, edit.abutments) }, edit, '');
}

function overridden(value: unknown, edit: unknown, name: string): unknown {
  if (EDITED_IN_PLACE.has(name)) {
    const items = Array.isArray(value) ? value : [];
    const edits = Array.isArray(edit) ? edit : Array(Math.max(1, items.length)).fill(edit);
    const length = Math.max(items.length, edits.length);
    return Array.from({ length }, (_, k) => overridden(items[k], edits[k] ?? {}, ''));
  }
  if (name === 'basis') return layeredBasis(value as StatedBasis | undefined, edit as StatedBasis);
  if (!isRecord(edit)) return edit;
  // A new road has its own level and gradient.
  const replaced = name === 'fill' && edit.road ? { cover_m: undefined, slope_percent: undefined } : {};
  const start: Overrides = { ...(isRecord(value) && value), ...replaced };
  const edited = Object.entries(edit)
    .filter(([, next]) => next !== undefined)
    .map(([key, next]) => [key, next === null ? undefined : overridden(start[key], next, key)]);
  return { ...start, ...Object.fromEntries(edited) };
}
