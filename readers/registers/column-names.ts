import { bridgeType, materialKinds } from '../portfolio/materials.js';
import { matchField } from '../values/field-names.js';
import { type Field, type FieldType, unitsAgree } from '../values/field-type.js';
import { normalised, typosBetween } from '../values/spelling.js';
import { splitName, type Unit } from '../values/units.js';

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

/** Other headers in common use, without their units. */
export const synonyms: Readonly<Record<string, readonly string[]>> = {
  id: [
    'bridge id',
    'structure id',
    'asset id',
    'bridge no',
    'bridge number',
    'structure no',
    'structure number',
    'asset no',
    'asset number',
    'ref',
    'reference',
    'bridge ref',
    'structure ref',
    'asset ref',
    'identifier',
    'STRUCTURE_NUMBER_008',
  ],
  name: ['bridge name', 'structure name', 'asset name'],
  latitude_deg: ['lat'],
  longitude_deg: ['lon', 'long', 'lng'],
  width_m: ['effective width', 'loaded width'],
  bridge_width_m: ['barrel width', 'arch width', 'overall width', 'total width'],
  lanes: ['number of lanes', 'no of lanes'],
  pier_thickness_m: ['pier width'],
  shape: ['arch shape', 'arch profile', 'arch type', 'profile'],
  span_m: ['clear span', 'arch span', 'span length', 'square span'],
  rise_m: ['arch rise', 'crown rise', 'rise at crown', 'midspan rise', 'rise at midspan'],
  ring_m: [
    'ring thickness',
    'ring depth',
    'barrel thickness',
    'arch thickness',
    'arch ring',
    'arch ring thickness',
    'arch barrel thickness',
    'crown thickness',
    'thickness',
  ],
  rings: ['number of rings', 'no of rings', 'ring count'],
  separated: ['ring separation', 'rings separated'],
  voussoirs: ['number of voussoirs', 'no of voussoirs'],
  skew_deg: ['skew angle', 'angle of skew'],
  cover_m: [
    'fill depth',
    'depth of fill',
    'crown fill',
    'crown cover',
    'cover at crown',
    'fill at crown',
    'fill depth at crown',
    'cover depth',
    'depth of cover',
  ],
  crushing_MPa: [
    'crushing strength',
    'compressive strength',
    'masonry strength',
    'masonry crushing strength',
    'masonry compressive strength',
    'strength',
    'fc',
    'fk',
  ],
  masonry_unit_weight_kN_m3: ['masonry density', 'masonry weight'],
  masonry_friction: ['friction coefficient', 'coefficient of friction', 'joint friction'],
  masonry_young_MPa: ["young's modulus", "masonry young's modulus", 'masonry modulus'],
  masonry_material: ['masonry', 'masonry type'],
  fill_unit_weight_kN_m3: ['fill density', 'fill weight', 'backfill unit weight', 'backfill density'],
  fill_friction_deg: [
    'friction angle',
    'fill friction angle',
    'angle of friction',
    'backfill friction',
    'backfill friction angle',
    'phi',
    'φ',
    'fill phi',
  ],
  fill_cohesion_kPa: ['backfill cohesion'],
  fill_material: ['fill', 'fill type', 'backfill'],
  load_vehicle: ['vehicle'],
  span_no: ['span number', 'span index', 'span nr'],
  span_count: ['spans', 'number of spans', 'no of spans', 'no spans', 'num spans', 'MAIN_UNIT_SPANS_045'],
};

/** Fields of the masonry and the fill that are known by their key alone. */
const unprefixed = new Set(['cover_m', 'crushing_MPa']);

const fitsInCell = (type: FieldType): boolean =>
  Boolean(type.text || type.number || type.boolean || type.choices || (type.item && fitsInCell(type.item)));

/** The fields of the bridge, and of the mappings and lists directly in it. Deeper ones need a dotted path. */
function* shortTargets(): Generator<[Target, string[]]> {
  for (const outer of bridgeType.fields?.values() ?? []) {
    const { key, type } = outer;
    if (fitsInCell(type) && !materialKinds.includes(key))
      yield [{ path: [key], name: key, unit: outer.unit }, [outer.stem]];
    const [start, prefix] = type.item ? [[key, unnumbered], key.replace(/s$/, '')] : [[key], key];
    for (const field of (type.item ?? type).fields?.values() ?? []) {
      if (!fitsInCell(field.type)) continue;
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
  for (const target of [spanNumber, spanCount]) yield [target, [normalised(target.name)]];
}

export const targets: Target[] = [];
const targetsByStem = new Map<string, Target[]>();
for (const [target, stems] of shortTargets()) {
  targets.push(target);
  const others = (synonyms[target.name] ?? []).map(normalised);
  for (const stem of new Set([...stems, ...others]))
    targetsByStem.set(stem, [...(targetsByStem.get(stem) ?? []), target]);
}

export interface Named {
  readonly target: Target;
  /** The unit in the header; null where it has none. */
  readonly unit: Unit | null;
}

/** The fields that a header may mean. More than one makes it ambiguous. */
export function fieldsNamed(header: string): Named[] {
  const dotted = dottedField(header);
  if (dotted) return [dotted];
  const name = header.replace(/#$/, ' no').replace(/\s*[([]-?[)\]]$/, '');
  for (const { stem, unit } of [splitName(name), { stem: normalised(name), unit: undefined }]) {
    const fitting = (targetsByStem.get(stem) ?? []).filter((target) => unitsAgree(unit, target.unit));
    if (fitting.length > 0) return fitting.map((target) => ({ target, unit: unit ?? null }));
  }
  return [];
}

const stepsOf = (header: string): string[] => header.replace(/\[(\d+)\]/g, '.$1').split('.');

/** Whether a header sets out as a dotted path does. */
export function startsAsPath(header: string): boolean {
  const [first, second] = stepsOf(header);
  const type = second && bridgeType.fields && matchField(bridgeType.fields, first)?.field.type;
  return Boolean(type && (type.fields || type.item || type.anyKey));
}

function dottedField(header: string): Named | undefined {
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

/** The field that an unknown header nearly names. `isTaken` tells which fields other columns already fill. */
export function nearMiss(header: string, isTaken: (target: Target) => boolean): Target | undefined {
  const { stem, unit } = splitName(header);
  const beforeUnit = normalised(/^(.+?)(?:[([].*|_[a-z][^_]{0,5})$/is.exec(header)?.[1] ?? '');

  function remoteness(known: string, target: Target): number {
    const typos = typosBetween(stem, known);
    const sameKind = unit !== undefined && unit.dimension === target.unit?.dimension;
    // Ordinary words are often a letter from a field ("Risk", "Road name"), so without a unit a slip needs more evidence.
    const credible = sameKind || (stem[0] === known[0] && !isTaken(target));
    if (credible && typos <= (known.length > (sameKind ? 7 : 11) ? 2 : 1)) return typos;
    if (!target.unit || isTaken(target)) return Infinity;
    const longerOrShorter = stem.length > 3 && (stem.startsWith(known) || known.startsWith(stem));
    // As "crush_MPa", or "Span (yards)".
    return (sameKind && longerOrShorter) || beforeUnit === known ? 3 : Infinity;
  }

  const misses = [...targetsByStem]
    .filter(([known]) => known.length > 3)
    .flatMap(([known, candidates]) => candidates.map((target) => ({ target, by: remoteness(known, target) })));
  return misses.filter(({ by }) => by < Infinity).sort((a, b) => a.by - b.by)[0]?.target;
}
