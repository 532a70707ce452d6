import { recalledCautions } from './cautions.js';
import {
  type ArchFillInput,
  archFillInput,
  type BridgeToAssess,
  type CollapseInput,
  decidingRating,
  passiveInput,
  ringInput,
} from './collapse-input.js';
import type { Fabric } from './fabric.js';
import type { Load } from './load.js';
import { spanSchema } from './span.js';

/** A rating by any analysis. `sensitivity` and `required` study the one that the verdict rests on. */
export type RatingInput =
  ({ readonly of: 'ring' | 'passive' } & CollapseInput) | ({ readonly of: 'arch_fill' } & ArchFillInput);

export function studyInput(bridge: BridgeToAssess, load: Load): RatingInput {
  const of = decidingRating(bridge, load) ?? 'ring';
  const input: RatingInput =
    of === 'arch_fill'
      ? { of, ...archFillInput(bridge, load) }
      : { of, ...(of === 'ring' ? ringInput : passiveInput)(bridge, load) };
  return { ...input, levels: [{ ...input.levels[0], cautions: recalledCautions(bridge, load) }] };
}

/** Every number in a fabric, by its dotted path without places in lists: `spans.ring_m` has a value for each span. */
export function numbersOf(value: unknown, path = '', found = new Map<string, number[]>()): Map<string, number[]> {
  if (typeof value === 'number') found.set(path, [...(found.get(path) ?? []), value]);
  else if (Array.isArray(value)) for (const item of value) numbersOf(item, path, found);
  else if (value && typeof value === 'object')
    for (const [key, member] of Object.entries(value)) numbersOf(member, path ? `${path}.${key}` : key, found);
  return found;
}

type Edit = (value: number | undefined) => number | undefined;

/** The input with one field edited wherever it occurs; nothing if no bridge file could say that. */
export function edited<Input extends RatingInput>(input: Input, field: string, edit: Edit): Input | undefined {
  const path = field.split('.');
  const fabric = withEdit(input.fabric, path, edit) as Fabric;
  const elastic = input.elastic && { elastic: withEdit(input.elastic, ['fabric', ...path], edit) };
  const { cover_m = Infinity, surfacing } = fabric.fill ?? {};
  const valid =
    cover_m >= (surfacing?.depth_m ?? 0) && fabric.spans.every((span) => spanSchema.safeParse(span).success);
  return valid ? { ...input, fabric, ...elastic } : undefined;
}

function withEdit(value: unknown, [key, ...rest]: readonly string[], edit: Edit): unknown {
  if (key === undefined) return edit(value as number | undefined);
  if (Array.isArray(value)) return value.map((item) => withEdit(item, [key, ...rest], edit));
  return value && { ...value, [key]: withEdit(Reflect.get(value as object, key), rest, edit) };
}
