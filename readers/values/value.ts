import type { Given } from './given.js';
import { type DecimalMarks, type Misreading, readQuantity, unitsOffered } from './quantity.js';
import type { Shape } from './shape.js';
import { listed, nearest, quoted, squash } from './spelling.js';
import { convert, type Unit } from './units.js';
import type { WrittenText } from './written.js';

/** The units of a field, and of the key under which its value was written. */
export interface Units {
  readonly field?: Unit;
  readonly key: Unit | null;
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

/** Reads one piece of text as the shape expects it. */
export function readValue(written: WrittenText, shape: Shape, units: Units, marks: DecimalMarks): Given | Misreading {
  const { place, text } = written;
  if (shape.choices) {
    const value = shape.choices.includes(text) ? text : choiceSpelt(text, shape.choices);
    if (value) return { place, value };
  }
  if (shape.boolean && /^(true|yes|y|false|no|n|[01])$/i.test(text)) return { place, value: /^[ty1]/i.test(text) };
  if (shape.number) {
    const number = readNumber(written, units, marks);
    if (typeof number !== 'string' || !(shape.text || (shape.choices && !/\d/.test(text)))) return number;
  }
  if (shape.text) return { place, value: text };
  if (shape.choices) {
    const meant = nearest(text, shape.choices);
    const remedy = meant ? `Did you mean ${meant}?` : `Use ${listed(shape.choices, 'or')}.`;
    return `is ${quoted(text)}, which is not known. ${remedy}`;
  }
  return `is ${quoted(text)}, but must be ${expectation(shape)}.`;
}

export function expectation(shape: Shape): string {
  const kinds = [
    shape.number && 'a number',
    shape.boolean && 'true or false',
    (shape.text || shape.choices) && 'one piece of text',
    shape.item && 'a list',
    shape.anyKey && 'a mapping',
    shape.fields && `a mapping, with keys such as ${listed([...shape.fields.keys()].slice(0, 3))}`,
  ];
  return listed(
    kinds.filter((kind) => typeof kind === 'string'),
    'or',
  );
}

function choiceSpelt(text: string, choices: readonly string[]): string | undefined {
  const word = squash(text.replace(/ arch$/i, ''));
  // A query or a qualifier, as in "segmental?", is more than spelling.
  if (/[?<>~]/.test(text)) return undefined;
  return choices.find((choice) => squash(choice) === word || squash(choice) === synonyms.get(word));
}

/** Only these have one unit in common use, which may therefore go unsaid. */
const evidentDimensions = new Set(['angle', 'share']);

function readNumber(written: WrittenText, units: Units, marks: DecimalMarks): Given | Misreading {
  const { place, text } = written;
  const quantity = written.number === undefined ? readQuantity(text, marks) : { amount: written.number };
  if (typeof quantity === 'string') return quantity;
  const { amount } = quantity;
  const { field } = units;
  const unit = quantity.unit ?? (written.unit === undefined ? units.key : written.unit);
  if (!field)
    return unit ? `is in ${unit.symbol}, but is a plain number. Leave out the unit.` : { place, value: amount };
  if (!unit && amount !== 0 && !evidentDimensions.has(field.dimension)) {
    return `is ${text}, with no unit. Put ${unitsOffered(field)} after the number, or after its name.`;
  }
  if (unit && unit.dimension !== field.dimension) return `is in ${unit.symbol}. Use ${unitsOffered(field)}.`;
  // Adding 0 turns -0 into 0.
  return { place, value: convert(amount, unit ?? field, field) + 0, written: { amount, unit: unit ?? field } };
}
