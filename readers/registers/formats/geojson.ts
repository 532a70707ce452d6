import { z } from 'zod';
import { InputError, pastLimit } from '../../input-error.js';
import { limits } from '../../limits.js';
import { fieldsNamed } from '../columns/column-names.js';
import type { Cell, Sheet } from '../sheet.js';

const feature = z.object({
  type: z.literal('Feature'),
  id: z.unknown().optional(),
  geometry: z.unknown().optional(),
  properties: z.record(z.string(), z.unknown()).nullish(),
});

const collection = z.object({
  features: z.array(feature),
  /** RFC 7946 has none, but QGIS and ArcGIS write one for a layer that is in a grid. */
  crs: z
    .object({ properties: z.object({ name: z.string() }) })
    .optional()
    .catch(undefined),
});

const layer = z.union([collection, feature.transform((one) => ({ features: [one], crs: undefined }))]);

/** A GeoJSON layer as a sheet: a row for each feature, with its position and then its properties. */
export function readGeoJson(text: string): Sheet {
  const { features, crs } = parsedLayer(text);
  if (features.length >= limits.rows) throw pastLimit('rows', limits.rows);
  const keys = new Set<string>();
  const cells = features.map(({ properties }) => new Map(flattened(properties ?? {})));
  for (const own of cells) for (const key of own.keys()) keys.add(key);
  if (keys.size > limits.columns) throw pastLimit('columns', limits.columns);
  if (keys.size * features.length > limits.cells) throw pastLimit('cells', limits.cells);

  const grid = /CRS84|\b(4326|4258)$/.test(crs?.properties.name ?? 'CRS84') ? undefined : crs?.properties.name;
  const names = [...keys];
  const usesOwnIds =
    features.some(({ id }) => id !== undefined) && !names.some((name) => fieldsNamed(name)[0]?.target.name === 'id');
  const header = [...(grid ? ['easting_m', 'northing_m'] : ['longitude_deg', 'latitude_deg']), ...names];
  const rows = features.map(({ id, geometry }, k) => {
    const values = names.map((name) => cells[k].get(name));
    return [...centreOf(geometry), ...values, ...(usesOwnIds ? [id] : [])].map(cellOf);
  });
  return { features: true, grid, rows: [usesOwnIds ? [...header, 'id'] : header, ...rows] };
}

function parsedLayer(text: string): z.output<typeof layer> {
  const refusal = (cause: string): InputError => new InputError('', `This is not GeoJSON: ${cause}. Export it again.`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw refusal((error as Error).message.slice(0, 100));
  }
  const { data } = layer.safeParse(json);
  if (!data) throw refusal('it must be a FeatureCollection, or one Feature');
  return data;
}

const DEEPEST_PROPERTY = 3;

/** A property within another has a dotted name, as in `inspection.condition`. */
function flattened(properties: object, depth = 1): [string, unknown][] {
  return Object.entries(properties).flatMap(([key, value]): [string, unknown][] =>
    value && typeof value === 'object' && !Array.isArray(value) && depth < DEEPEST_PROPERTY
      ? flattened(value, depth + 1).map(([inner, part]) => [`${key}.${inner}`, part])
      : [[key, value]],
  );
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return { text: String(value), number: value };
  const parts = (Array.isArray(value) ? value : [value]).filter((part) => part !== null && part !== undefined);
  return parts.map((part) => (typeof part === 'object' ? '…' : String(part))).join('; ');
}

/** The deepest that GeoJSON nests a position, which is in a MultiPolygon. */
const DEEPEST_POSITION = 3;

/** NaN for what is no number, so that the position gets a note. */
const numberIn = (value: unknown): number =>
  typeof value === 'number' || (typeof value === 'string' && value.trim() !== '') ? Number(value) : Number.NaN;

/** A point itself, and the middle of the box round a line or a polygon. */
function centreOf(geometry: unknown): (number | undefined)[] {
  const positionsIn = (part: unknown, depth: number): unknown[][] => {
    if (!Array.isArray(part) || part.length === 0 || depth > DEEPEST_POSITION) return [];
    return Array.isArray(part[0]) ? part.flatMap((inner) => positionsIn(inner, depth + 1)) : [part];
  };
  const positions = positionsIn((geometry as { coordinates?: unknown } | null)?.coordinates, 0);
  return [0, 1].map((axis) => {
    const values = positions.map((position) => numberIn(position[axis]));
    if (values.length === 0) return undefined;
    return (values.reduce((a, b) => Math.min(a, b)) + values.reduce((a, b) => Math.max(a, b))) / 2;
  });
}
