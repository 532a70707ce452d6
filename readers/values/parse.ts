import type { Problem } from '../entry.js';
import { matchField, nearestField, unknownKey } from './field-names.js';
import type { Field, FieldType, Path } from './field-type.js';
import { type ParsedValue, withField } from './parsed.js';
import { type Axis, isPositionKey, positionKeys, readDegrees, unreadPosition } from './position.js';
import { type DecimalMarks, usualMarks } from './quantity.js';
import type { Locator, RawMapping, RawText, RawValue } from './raw.js';
import { expectation, readScalar, type Units } from './scalar.js';
import { quoted, tidy } from './spelling.js';

/** The name of a file that stands where a mapping may, such as a vehicle. Its content is to replace `parsed`. */
export interface Reference {
  readonly name: string;
  readonly type: FieldType;
  readonly parsed: ParsedValue;
}

export interface ParseResult {
  readonly parsed: ParsedValue;
  readonly problems: Problem[];
  /** What is worth saying, though it makes nothing invalid. */
  readonly notes: Problem[];
  readonly references: Reference[];
}

/** Fields from 0 to 1, for which 90 % is 0.9. An impact factor of 30 % is not 0.3. */
export const isFraction = (key: string): boolean => key.endsWith('condition_factor') || key.endsWith('share');

const keysOfFiles = new Set(['vehicle', 'basis']);

/** The most problems that are reported for one bridge. */
export const mostProblems = 20;

/** Puts what was written into the keys, types and units of a schema. Ranges and missing values are left to the schema. */
export function parse(raw: RawValue, type: FieldType, marks = usualMarks): ParseResult {
  const parser = new Parser(type, marks);
  const parsed = parser.any(raw, type, [], { key: null });
  const { problems, notes, references } = parser;
  // Half a position is none, and registers put 0, 0 where they have none.
  const located =
    parser.hasBadPosition || positionKeys.every((key) => parsed.fields?.get(key)?.value === 0)
      ? positionKeys.reduce((rest, key) => withField(rest, key, undefined), parsed)
      : parsed;
  return { parsed: located, problems, notes, references };
}

class Parser {
  readonly problems: Problem[] = [];
  readonly notes: Problem[] = [];
  readonly references: Reference[] = [];
  hasBadPosition = false;

  constructor(
    private readonly root: FieldType,
    private readonly marks: DecimalMarks,
  ) {}

  any(raw: RawValue, type: FieldType, path: Path, units: Units): ParsedValue {
    const { locate } = raw;
    if (this.problems.length >= mostProblems) return { locate, faulty: true };
    if ('text' in raw) return this.text(raw, type, path, units);
    if ('fields' in raw && (type.fields || type.anyKey)) return this.mapping(raw, type, path);
    if ('items' in raw && type.item) return this.list(locate, raw.items, type.item, path, units);
    if (type.item?.fields) return this.list(locate, [raw], type.item, path, units);
    return this.fault(locate, `${nameOf(path)} must be ${expectation(type)}. Check the indentation and brackets here.`);
  }

  private fault(locate: Locator, message: string): ParsedValue {
    this.problems.push({ ...locate(), message });
    return { locate, faulty: true };
  }

  private list(locate: Locator, items: RawValue[], item: FieldType, path: Path, units: Units): ParsedValue {
    return { locate, items: items.map((raw, index) => this.any(raw, item, [...path, index], units)) };
  }

  private text(raw: RawText, type: FieldType, path: Path, units: Units): ParsedValue {
    const { locate } = raw;
    const text = tidy(raw.text);
    const none = raw.gap ? text !== '' : /^none$/i.test(text);
    if (none && type.null && (raw.gap || !type.choices)) return { locate, value: null };
    if (none && (type.fields || type.item || type.anyKey) && !type.choices) return { locate, none };
    if (raw.gap) return { locate };
    if (path.length === 1 && isPositionKey(path[0])) return this.degrees(raw, path[0]);
    if (text === '') {
      const harmless = !type.fields && (type.text || type.item?.text);
      return harmless ? { locate } : this.fault(locate, `${nameOf(path)} has no value. Give one, or remove the key.`);
    }
    if (type.fields && keysOfFiles.has(`${path.at(-1)}`) && /\.(ya?ml|json)$/i.test(text)) {
      const parsed = { locate, faulty: true };
      this.references.push({ name: text, type, parsed });
      return parsed;
    }
    if (type.item && !type.number && !type.text && !type.choices) {
      const parts = text.split(type.item.number ? /[;|\n]/ : /[,;|\n]/).filter((part) => part.trim());
      const items = parts.length > 1 ? parts.map((part) => ({ ...raw, text: part })) : [raw];
      return this.list(locate, items, type.item, path, units);
    }
    const value = readScalar(text === raw.text ? raw : { ...raw, text }, type, units, this.marks);
    return typeof value === 'string' ? this.fault(locate, `${nameOf(path)} ${value}`) : value;
  }

  private degrees({ locate, text, number }: RawText, axis: Axis): ParsedValue {
    const value = readDegrees(number === undefined ? text : String(number), axis);
    if (value === undefined && !this.hasBadPosition) this.notes.push({ ...locate(), message: unreadPosition });
    this.hasBadPosition ||= value === undefined;
    return { locate, value };
  }

  private mapping(raw: RawMapping, type: FieldType, path: Path): ParsedValue {
    const fields = new Map<string, ParsedValue>();
    const misspelt: [string, ParsedValue][] = [];
    for (const [key, value] of raw.fields) {
      if (this.problems.length >= mostProblems) break;
      if (key === '$schema' && path.length === 0) continue;
      const match = this.match(type, key);
      if (!match) {
        const fault = this.fault(value.locate, unknownKey(key, type, this.root));
        misspelt.push([(type.fields && nearestField(type.fields, key)) ?? '', fault]);
      } else if (fields.has(match.field.key)) {
        this.fault(value.locate, `${quoted(key)} gives ${match.field.key} a second time. Remove one.`);
      } else {
        const { field, unit } = match;
        fields.set(
          field.key,
          this.any(value, field.type, [...path, field.key], {
            field: field.unit,
            key: unit,
            isFraction: isFraction(field.key),
          }),
        );
      }
    }
    // So that a misspelt field is not also reported as missing.
    for (const [meant, fault] of misspelt) if (meant && !fields.has(meant)) fields.set(meant, fault);
    return { locate: raw.locate, fields };
  }

  private match(
    { fields, anyKey }: FieldType,
    key: string,
  ): { field: Pick<Field, 'key' | 'type' | 'unit'>; unit: Units['key'] } | undefined {
    const field = fields?.get(key);
    if (field) return { field, unit: field.unit ?? null };
    if (anyKey && key !== '__proto__') return { field: { key: tidy(key), type: anyKey }, unit: null };
    return fields && matchField(fields, key);
  }
}

export const nameOf = (path: readonly PropertyKey[]): string => path.join('.') || 'The file';
