import type { Problem } from '../entry.js';
import type { Path } from './field-type.js';
import { child, type ParsedValue } from './parsed.js';
import { listed } from './spelling.js';
import { convert, splitName, type Unit, unitSpelt } from './units.js';

interface Rule {
  /** The end of a dotted path. */
  readonly field: string;
  /** Beyond these, in the field's unit, a value is taken for a mistake. They let in laboratory models. */
  readonly range: readonly [number, number];
  /** Where most bridges lie: another unit is suggested if it brings the value in here. */
  readonly usual: readonly [number, number];
  readonly mistakenUnits: readonly string[];
}

const lengths = ['m', 'mm', 'cm', 'in'];
const stresses = ['MPa', 'kPa', 'Pa', 'GPa', 'psi'];

export const plausibleRanges: readonly Rule[] = [
  { field: 'span_m', range: [0.1, 200], usual: [1, 60], mistakenUnits: lengths },
  { field: 'rise_m', range: [0.02, 100], usual: [0.3, 30], mistakenUnits: lengths },
  { field: 'ring_m', range: [0.005, 5], usual: [0.1, 1.5], mistakenUnits: lengths },
  { field: 'cover_m', range: [0.005, 30], usual: [0.1, 3], mistakenUnits: lengths },
  { field: 'width_m', range: [0.01, 100], usual: [1, 30], mistakenUnits: lengths },
  { field: 'bridge_width_m', range: [0.01, 100], usual: [1, 30], mistakenUnits: lengths },
  { field: 'crushing_MPa', range: [0.1, 300], usual: [1, 30], mistakenUnits: stresses },
  { field: 'masonry.young_MPa', range: [50, 200_000], usual: [500, 50_000], mistakenUnits: stresses },
  { field: 'cohesion_kPa', range: [0, 2000], usual: [1, 200], mistakenUnits: stresses },
  {
    field: 'unit_weight_kN_m3',
    range: [3, 100],
    usual: [14, 30],
    mistakenUnits: ['kN/m3', 'kg/m3', 'N/m3', 't/m3', 'pcf'],
  },
  { field: 'fill.friction_deg', range: [1, 90], usual: [15, 55], mistakenUnits: ['rad'] },
];

const rulesByField = new Map<string, Rule | undefined>();

function ruleFor(field: string): Rule | undefined {
  if (!rulesByField.has(field))
    rulesByField.set(
      field,
      plausibleRanges.find((rule) => `.${field}`.endsWith(`.${rule.field}`)),
    );
  return rulesByField.get(field);
}

/** Finds values that no bridge has, says what was probably meant, and adds them to `problems`. */
export function checkPlausibility(parsed: ParsedValue, problems: Problem[], path: Path = [], field = ''): void {
  for (const [index, item] of parsed.items?.entries() ?? []) checkPlausibility(item, problems, [...path, index], field);
  for (const [key, part] of parsed.fields ?? []) {
    const inner = field ? `${field}.${key}` : key;
    if (typeof part.value !== 'number') {
      if (part.fields || part.items) checkPlausibility(part, problems, [...path, key], inner);
      continue;
    }
    const fault = outOfRange(part.value, part, inner) ?? outOfProportion(part.value, key, parsed);
    if (!fault) continue;
    const message = `${[...path, key].join('.')} ${fault} If it is right as written, set allow_unusual_values in the portfolio file.`;
    problems.push({ ...part.locate(), message });
  }
}

function outOfRange(value: number, { original }: ParsedValue, field: string): string | undefined {
  if (field.endsWith('masonry.friction') && value > 10 && value <= 70) {
    const coefficient = Math.tan((value * Math.PI) / 180).toFixed(2);
    return `is ${value}, but is a coefficient. Was an angle of ${value}° meant? That is ${coefficient}.`;
  }
  const rule = ruleFor(field);
  if (!rule || !original || value <= 0 || within(value, rule.range)) return undefined;
  const unit = splitName(field).unit as Unit;
  const guesses = rule.mistakenUnits
    .filter((symbol) => within(convert(original.amount, unitSpelt(symbol) as Unit, unit), rule.usual))
    .map((symbol) => `${original.amount} ${symbol}`);
  const remedy = guesses.length > 0 ? `Was ${listed(guesses, 'or')} meant?` : 'Check the number and its unit.';
  return `is ${original.amount} ${original.unit.symbol}, which is not plausible. ${remedy}`;
}

function outOfProportion(value: number, key: string, parent: ParsedValue): string | undefined {
  const span = child(parent, 'span_m')?.value;
  if (typeof span !== 'number' || span < 0.1 || value <= span) return undefined;
  if (key === 'ring_m') return `is ${value} m, which is more than the span of ${span} m. Check the units of both.`;
  if (key !== 'rise_m' || (child(parent, 'shape')?.value === 'pointed' && value <= 2 * span)) return undefined;
  return `is ${value} m, which is above the span of ${span} m. Were the two swapped, or is one in another unit?`;
}

const within = (value: number, [low, high]: readonly [number, number]): boolean => low <= value && value <= high;
