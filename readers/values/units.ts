import { normalised, plainForms } from './spelling.js';

export interface Unit {
  readonly symbol: string;
  readonly dimension: string;
  /** In the unit of size 1 for its dimension. */
  readonly size: number;
}

const foot = 0.3048;
const inch = 0.0254;
const tonne = 9.80665;
const kip = 4.4482216152605;
const pound = kip / 1000;

/** By dimension: the size, the symbol, then other spellings. A "ton" is left out on purpose: there are three. */
const spellings: Record<string, [number, ...string[]][]> = {
  length: [
    [1, 'm', 'metre', 'metres', 'meter', 'meters'],
    [0.001, 'mm', 'millimetres', 'millimeters'],
    [0.01, 'cm', 'centimetres', 'centimeters'],
    [foot, 'ft', 'foot', 'feet', "'"],
    [inch, 'in', 'ins', 'inch', 'inches', '"', "''"],
  ],
  area: [
    [1, 'm2'],
    [1e-6, 'mm2'],
    [foot ** 2, 'ft2'],
    [inch ** 2, 'in2'],
  ],
  force: [
    [1, 'kN'],
    [0.001, 'N'],
    [1000, 'MN'],
    [tonne, 't', 'tonne', 'tonnes'],
    [kip, 'kip', 'kips'],
    [pound, 'lbf', 'lb', 'lbs'],
  ],
  'force per length': [
    [1, 'kN/m'],
    [tonne, 't/m'],
    [kip / foot, 'kip/ft', 'klf'],
  ],
  stress: [
    [1000, 'MPa', 'N/mm2', 'MN/m2'],
    [1, 'kPa', 'kN/m2'],
    [0.001, 'Pa', 'N/m2'],
    [1e6, 'GPa', 'kN/mm2'],
    [pound / inch ** 2, 'psi'],
    [kip / inch ** 2, 'ksi'],
    [pound / foot ** 2, 'psf'],
  ],
  'unit weight': [
    [1, 'kN/m3'],
    [0.001, 'N/m3'],
    [tonne / 1000, 'kg/m3'],
    [tonne, 't/m3'],
    [pound / foot ** 3, 'pcf', 'lb/ft3'],
  ],
  angle: [
    [1, 'deg', 'degree', 'degrees', '°'],
    [180 / Math.PI, 'rad', 'radians'],
  ],
  share: [[1, '%', 'percent']],
  temperature: [[1, 'C', '°C', 'degC']],
  expansion: [[1, 'per C', 'per °C']],
};

const unitKey = (spelling: string): string =>
  plainForms(spelling)
    .toLowerCase()
    .replace(/[\s_/.^]/g, '');

const unitsByKey = new Map<string, Unit>();
for (const [dimension, rows] of Object.entries(spellings)) {
  for (const [size, ...names] of rows) {
    const unit = { symbol: names[0], dimension, size };
    for (const name of names) unitsByKey.set(unitKey(name), unit);
  }
}

export const unitSpelt = (spelling: string): Unit | undefined => unitsByKey.get(unitKey(spelling));

export const dimensions = Object.keys(spellings);

export const symbolsOf = (dimension: string): string[] => spellings[dimension].map(([, symbol]) => symbol);

/** Rounded to 12 figures, so that 20 ft and 6096 mm give the very number that 6.096 m does, and so the same job key. */
export function convert(amount: number, from: Unit, to: Unit): number {
  return from === to ? amount : Number(((amount * from.size) / to.size).toPrecision(12));
}

/** A name taken apart: `Ring thickness (mm)` has the stem `ringthickness`. */
export interface Name {
  readonly stem: string;
  readonly unit?: Unit;
}

export function splitName(name: string): Name {
  const text = plainForms(name.slice(0, 200)).trim();
  const bracketed = /^(.+)[([{](?:in )?([^()[\]{}]*)[)\]}][\s:*]*$/s.exec(text);
  if (bracketed) {
    const unit = unitSpelt(bracketed[2]);
    return unit ? { stem: normalised(bracketed[1]), unit } : { stem: normalised(text) };
  }
  for (const gap of text.matchAll(/[\s_,/-]+|(?=[°%])|(?<=[a-z]{3})(?=[A-Z])/g)) {
    const unit = gap.index > 0 ? unitSpelt(text.slice(gap.index + gap[0].length)) : undefined;
    if (unit) return { stem: normalised(text.slice(0, gap.index).replace(/[\s_]in$/i, '')), unit };
  }
  return { stem: normalised(text) };
}
