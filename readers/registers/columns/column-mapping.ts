import type { Problem } from '../../entry.js';
import { saferField } from '../../values/field-names.js';
import type { ParsedValue } from '../../values/parsed.js';
import { nearest, normalised, quoted } from '../../values/spelling.js';
import { splitName } from '../../values/units.js';
import { columnLetters } from '../sheet.js';
import { type ColumnField, fieldsNamed, takesUnit, targets } from './column-names.js';
import { fieldsOf } from './heading-fields.js';
import { namesOtherPartOrMaterial } from './heading-words.js';
import type { Heading } from './headings.js';

/** What a portfolio file says that a column is: a field, or none for an attribute. Undefined where it does not say. */
export interface ColumnMapping {
  ofName(name: string): ColumnField[] | undefined;
  ofColumn(heading: Heading): ColumnField[] | undefined;
  readonly usesLetters: boolean;
  /** Each key, with the name of its field; none for an attribute. */
  readonly fieldNames: ReadonlyMap<string, string | undefined>;
}

const byLetter = /^column ([A-Z]{1,3})(?: \((.*)\))?$/i;

/** `column H (Length)`: that column, in the registers where it has that heading. */
export const letterKey = ({ index, name }: Pick<Heading, 'index' | 'name'>): string =>
  `column ${columnLetters(index)}${name ? ` (${name})` : ''}`;

/** Whether a key of the portfolio file is this column's letter. */
export function isLetterOf(key: string, { index, name, own }: Heading): boolean {
  const [, letters, heading] = byLetter.exec(key) ?? [];
  if (letters?.toUpperCase() !== columnLetters(index)) return false;
  return heading === undefined || [name, own].map(normalised).includes(normalised(heading));
}

export function columnMapping(columns: ParsedValue, problems: Problem[]): ColumnMapping {
  const meanings = new Map<string, ColumnField[]>();
  const letterKeys: string[] = [];
  const fieldNames = new Map<string, string | undefined>();
  for (const [key, { value, locate }] of columns.fields ?? []) {
    if (typeof value !== 'string') continue;
    const fields = fieldsNamed(value);
    meanings.set(key, fields).set(normalised(key) || key, fields);
    fieldNames.set(key, fields[0]?.target.name);
    if (byLetter.test(key)) letterKeys.push(key);
    if (fields.length > 0 || normalised(value) === 'attribute') continue;
    const meant = nearest(value, ['attribute', ...targets.map(({ name }) => name)]);
    const remedy = meant
      ? `Did you mean ${saferField(meant)}?`
      : "Write the register's own header first, as in Weite: span_m.";
    problems.push({ ...locate(), message: `${quoted(value)} is no column of a register. ${remedy}` });
  }

  function ofName(name: string): ColumnField[] | undefined {
    const { stem, unit } = splitName(name);
    const withoutUnit = meanings.get(stem)?.some(({ target }) => takesUnit(target, unit));
    const fields =
      meanings.get(name) ?? meanings.get(normalised(name)) ?? (withoutUnit ? meanings.get(stem) : undefined);
    return inUnitOf([name], fields);
  }

  function ofColumn(heading: Heading): ColumnField[] | undefined {
    const { name, own, groups } = heading;
    const key = letterKeys.find((candidate) => isLetterOf(candidate, heading));
    const soleGroup = groups.filter(({ first, last }) => first === last).at(-1)?.text;
    // `Thickness: ring_m`, written for one register, must not make a ring of another's "Abutment / Thickness".
    const [mapped, alone] = [ofName(own)?.[0]?.target, fieldsNamed(own)[0]?.target];
    const isOverruled =
      mapped &&
      mapped === alone &&
      groups.some(({ text }) => namesOtherPartOrMaterial(text)) &&
      fieldsOf(heading)[0]?.target !== mapped;
    const names = [name, isOverruled ? undefined : own, soleGroup].filter((text): text is string => Boolean(text));
    const fields = key ? meanings.get(key) : names.map(ofName).find(Boolean);
    return inUnitOf([...groups.map(({ text }) => text), own], fields);
  }
  return { ofName, ofColumn, usesLetters: letterKeys.length > 0, fieldNames };
}

/** The register's own unit is the one that its numbers are in. */
function inUnitOf(names: string[], fields: ColumnField[] | undefined): ColumnField[] | undefined {
  const unit = names.map((name) => splitName(name).unit).findLast(Boolean);
  return fields?.map((field) => (unit && takesUnit(field.target, unit) ? { ...field, unit } : field));
}
