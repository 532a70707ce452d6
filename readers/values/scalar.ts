import type { FieldType } from './field-type.js';
import type { ParsedValue } from './parsed.js';
import { type DecimalMarks, readQuantity, unitsOffered, type ValueFault } from './quantity.js';
import type { RawText } from './raw.js';
import { listed, nearest, normalised, quoted } from './spelling.js';
import { convert, type Unit } from './units.js';

/** The units of a field, and of the key under which its value was written. */
export interface Units {
  readonly field?: Unit;
  readonly key: Unit | null;
  /** The field has no unit, and may be written in per cent. */
  readonly isFraction?: boolean;
}

const synonyms = new Map(
  Object.entries({
    segment: 'segmental',
    semicircle: 'semicircular',
    halfround: 'semicircular',
    ellipse: 'elliptical',
    elliptic: 'elliptical',
    semielliptical: 'elliptical',
    parabola: 'parabolic',
    gothic: 'pointed',
    threecentered: 'threecentred',
    '3centred': 'threecentred',
    '3centered': 'threecentred',
    baskethandle: 'threecentred',
  }),
);

/** Reads one piece of text as its field's type expects it. */
export function readScalar(raw: RawText, type: FieldType, units: Units, marks: DecimalMarks): ParsedValue | ValueFault {
  const { locate, text } = raw;
  if (type.choices) {
    const value = type.choices.includes(text) ? text : choiceSpelt(text, type.choices);
    if (value) return { locate, value };
  }
  if (type.boolean && /^(true|yes|y|false|no|n|[01])$/i.test(text)) return { locate, value: /^[ty1]/i.test(text) };
  if (type.number) {
    const number = readNumber(raw, units, marks);
    if (typeof number !== 'string' || !(type.text || (type.choices && !/\d/.test(text)))) return number;
  }
  if (type.text) return { locate, value: text };
  if (type.choices) {
    const meant = nearest(text, type.choices);
    const remedy = meant ? `Did you mean ${meant}?` : `Use ${listed(type.choices, 'or')}.`;
    return `is ${quoted(text)}, which is not known. ${remedy}`;
  }
  return `is ${quoted(text)}, but must be ${expectation(type)}.`;
}

export function expectation(type: FieldType): string {
  const kinds = [
    type.number && 'a number',
    type.boolean && 'true or false',
    (type.text || type.choices) && 'one piece of text',
    type.item && 'a list',
    type.anyKey && 'a mapping',
    type.fields && `a mapping, with keys such as ${listed([...type.fields.keys()].slice(0, 3))}`,
  ];
  return listed(
    kinds.filter((kind) => typeof kind === 'string'),
    'or',
  );
}

function choiceSpelt(text: string, choices: readonly string[]): string | undefined {
  const word = normalised(text.replace(/ arch$/i, ''));
  // A query or a qualifier, as in "segmental?", is more than spelling.
  if (/[?<>~]/.test(text)) return undefined;
  return choices.find((choice) => normalised(choice) === word || normalised(choice) === synonyms.get(word));
}

/** An angle with no unit is in degrees, and a share in per cent. Any other quantity must state its unit. */
export const evidentUnit = (field: Unit | undefined): Unit | undefined =>
  field?.dimension === 'angle' || field?.dimension === 'share' ? field : undefined;

function readNumber(raw: RawText, units: Units, marks: DecimalMarks): ParsedValue | ValueFault {
  const { locate, text } = raw;
  const quantity = raw.number === undefined ? readQuantity(text, marks) : { amount: raw.number };
  if (typeof quantity === 'string') return quantity;
  const { amount } = quantity;
  const { field } = units;
  const unit = quantity.unit ?? (raw.unit === undefined ? units.key : raw.unit);
  if (units.isFraction && unit?.symbol === '%') return { locate, value: Number((amount / 100).toPrecision(12)) };
  if (!field)
    return unit ? `is in ${unit.symbol}, but is a plain number. Leave out the unit.` : { locate, value: amount };
  if (!unit && amount !== 0 && !evidentUnit(field)) {
    return `is ${text}, with no unit. Put ${unitsOffered(field)} after the number, or after its name.`;
  }
  if (unit && unit.dimension !== field.dimension) return `is in ${unit.symbol}. Use ${unitsOffered(field)}.`;
  // Adding 0 turns -0 into 0.
  return { locate, value: convert(amount, unit ?? field, field) + 0, original: { amount, unit: unit ?? field } };
}
