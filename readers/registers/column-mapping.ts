import type { Problem } from '../entry.js';
import { unitsAgree } from '../values/field-type.js';
import type { ParsedValue } from '../values/parsed.js';
import { nearest, normalised, quoted } from '../values/spelling.js';
import { splitName } from '../values/units.js';
import { fieldsNamed, type Named, targets } from './column-names.js';

/** What a portfolio file says a header is: a field, or none for an attribute. Undefined where it does not say. */
export type ColumnMapping = (header: string) => Named[] | undefined;

export function columnMapping(columns: ParsedValue, problems: Problem[]): ColumnMapping {
  const meanings = new Map<string, Named[]>();
  for (const [header, { value, locate }] of columns.fields ?? []) {
    if (typeof value !== 'string') continue;
    const named = fieldsNamed(value);
    meanings.set(header, named).set(normalised(header) || header, named);
    if (named.length > 0 || normalised(value) === 'attribute') continue;
    const meant = nearest(value, ['attribute', ...targets.map(({ name }) => name)]);
    const remedy = meant ? `Did you mean ${meant}?` : "Write the register's own header first, as in Weite: span_m.";
    problems.push({ ...locate(), message: `${quoted(value)} is no column of a register. ${remedy}` });
  }
  return (header) => {
    const { stem, unit } = splitName(header);
    const fits = ({ target }: Named): boolean => unitsAgree(unit, target.unit);
    const withoutUnit = meanings.get(stem)?.some(fits) ? meanings.get(stem) : undefined;
    const named = meanings.get(header) ?? meanings.get(normalised(header)) ?? withoutUnit;
    // The register's own unit is the one that its numbers are in.
    return named?.map((one) => (unit && fits(one) ? { ...one, unit } : one));
  };
}
