import { isDeepStrictEqual } from 'node:util';

export interface FieldChange {
  /** A dotted path. */
  readonly field: string;
  /** Null where there is no such field. */
  readonly before: unknown;
  readonly after: unknown;
}

/** The deepest places at which two models, or two inputs of a job, differ. */
export function changedFields(before: unknown, after: unknown, path: readonly string[] = []): FieldChange[] {
  if (isDeepStrictEqual(before, after)) return [];
  if (!before || !after || typeof before !== 'object' || typeof after !== 'object')
    return [{ field: path.join('.'), before: before ?? null, after: after ?? null }];
  const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])];
  return keys.flatMap((key) => changedFields(Reflect.get(before, key), Reflect.get(after, key), [...path, key]));
}
