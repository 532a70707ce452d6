import { bridgeType, materialKinds } from '../../portfolio/materials.js';
import { matchField } from '../../values/field-names.js';
import { type Field, type FieldType, unitsAgree } from '../../values/field-type.js';
import { isFraction } from '../../values/parse.js';
import { isPositionKey } from '../../values/position.js';
import { normalised } from '../../values/spelling.js';
import { splitName, type Unit, unitSpelt } from '../../values/units.js';
import { synonyms } from './synonyms.js';

/** Stands in a path for an index that the header leaves out: the row's own span or pier, or else the first item. */
export const unnumbered = -1;

/** A field that one cell can fill. */
export interface Target {
  readonly path: readonly (string | number)[];
  /** The usual name of its column. */
  readonly name: string;
  readonly unit?: Unit;
}

/** Columns that say how rows make up bridges. */
export const spanNumber: Target = { path: [], name: 'span_no' };
export const spanCount: Target = { path: [], name: 'span_count' };

/** A position in the portfolio's `grid`. */
export const easting: Target = { path: [], name: 'easting_m', unit: unitSpelt('m') };
export const northing: Target = { path: [], name: 'northing_m', unit: unitSpelt('m') };

export const isPosition = (target: Target): boolean =>
  target === easting || target === northing || isPositionKey(target.name);

/** Fields of the masonry and the fill that are known by their key alone. */
const unprefixed = new Set(['cover_m', 'crushing_MPa']);

/**
 * Fields that are read only as they are spelt here, with a unit, or by a synonym such as this one. Any other "width" is
 * the barrel's, which cannot raise a rating. Any other "water level" may be above a datum, and any other "kerb" a height.
 */
const exactNames = new Map([
  ['width', 'loadedwidth'],
  ['kerb', 'kerbfromface'],
  ['water_level', 'waterlevelabovespringing'],
]);

/** Registers use these words for other things, such as "Coursing: random". They need a dotted path. */
const onlyDotted = new Set(['coursing', 'unit_length_m', 'unit_height_m', 'cracks_z_m']);

const fitsInCell = (type: FieldType): boolean =>
  Boolean(type.text || type.number || type.boolean || type.choices || (type.item && fitsInCell(type.item)));

/** The fields of the bridge, and of the mappings and lists directly in it. Deeper ones need a dotted path. */
function* shortTargets(): Generator<[Target, string[]]> {
  for (const outer of bridgeType.fields?.values() ?? []) {
    const { key, type } = outer;
    if (fitsInCell(type) && !materialKinds.includes(key))
      yield [{ path: [key], name: key, unit: outer.unit }, exactNames.has(key.replace(/_m$/, '')) ? [] : [outer.stem]];
    const [start, prefix] = type.item ? [[key, unnumbered], key.replace(/s$/, '')] : [[key], key];
    for (const field of (type.item ?? type).fields?.values() ?? []) {
      if (!fitsInCell(field.type) || onlyDotted.has(field.key)) continue;
      const alone = key === 'spans' || unprefixed.has(field.key);
      const target = {
        path: [...start, field.key],
        name: alone ? field.key : `${prefix}_${field.key}`,
        unit: field.unit,
      };
      const bare = alone || materialKinds.includes(key) || key === 'accuracy';
      yield [target, [normalised(prefix) + field.stem, ...(bare && field.key !== 'material' ? [field.stem] : [])]];
    }
  }
  for (const target of [spanNumber, spanCount, easting, northing]) yield [target, [splitName(target.name).stem]];
}

export const targets: Target[] = [];
export const targetsByStem = new Map<string, Target[]>();
for (const [target, stems] of shortTargets()) {
  targets.push(target);
  const others = (synonyms[target.name] ?? []).map(normalised);
  for (const stem of new Set([...stems, ...others]))
    targetsByStem.set(stem, [...(targetsByStem.get(stem) ?? []), target]);
}

/** What a column holds. */
export interface ColumnField {
  readonly target: Target;
  /** The unit in the header; null where it has none. */
  readonly unit: Unit | null;
}

export const takesUnit = (target: Target, unit: Unit | undefined): boolean =>
  unitsAgree(unit, target.unit) || (unit?.symbol === '%' && isFraction(target.name));

export const fieldsWithStem = (stem: string, unit: Unit | undefined): ColumnField[] =>
  (targetsByStem.get(stem) ?? [])
    .filter((target) => takesUnit(target, unit))
    .map((target) => ({ target, unit: unit ?? null }));

/** The fields that a header may mean. More than one makes it ambiguous. */
export function fieldsNamed(header: string): ColumnField[] {
  const dotted = dottedField(header);
  if (dotted) return [dotted];
  const name = header.replace(/^#(?= ?\w)|#$/, ' no ').replace(/\s*[([]-?[)\]]$/, '');
  const { stem, unit } = splitName(name);
  const exact = unit && exactNames.get(/^(.+)_[a-z]+$/.exec(name)?.[1] ?? '');
  const fields = fieldsWithStem(exact ?? stem, unit);
  return fields.length > 0 ? fields : fieldsWithStem(normalised(name), undefined);
}

const stepsOf = (header: string): string[] => header.replace(/\[(\d+)\]/g, '.$1').split('.');

/** Whether a header sets out as a dotted path does. */
export function startsAsPath(header: string): boolean {
  const [first, second] = stepsOf(header);
  const type = second && bridgeType.fields && matchField(bridgeType.fields, first)?.field.type;
  return Boolean(type && (type.fields || type.item || type.anyKey));
}

function dottedField(header: string): ColumnField | undefined {
  if (!startsAsPath(header)) return undefined;
  const path: (string | number)[] = [];
  let type = bridgeType;
  let last: { field: Field; unit: Unit | null } | undefined;
  for (const step of stepsOf(header)) {
    const numbered = /^\d{1,4}$/.test(step);
    if (type.item && (numbered || !type.fields)) {
      path.push(numbered ? Number(step) : unnumbered);
      type = type.item;
      if (numbered) continue;
    }
    if (type.anyKey) {
      path.push(step);
      type = type.anyKey;
      continue;
    }
    last = type.fields && matchField(type.fields, step);
    if (!last) return undefined;
    path.push(last.field.key);
    type = last.field.type;
  }
  return last && fitsInCell(type)
    ? { target: { path, name: header, unit: last.field.unit }, unit: last.unit }
    : undefined;
}
