import type { Problem } from '../entry.js';
import { matchField, nearestField, unknownKey } from './field-names.js';
import type { Given } from './given.js';
import { type DecimalMarks, usualMarks } from './quantity.js';
import type { Field, Path, Shape } from './shape.js';
import { quoted, tidy } from './spelling.js';
import { expectation, readValue, type Units } from './value.js';
import type { Place, Written, WrittenMapping, WrittenText } from './written.js';

/** The name of a file that stands where a mapping may, such as a vehicle. Its content is to replace `given`. */
export interface Reference {
  readonly name: string;
  readonly shape: Shape;
  readonly given: Given;
}

export interface Conformed {
  readonly given: Given;
  readonly problems: Problem[];
  readonly references: Reference[];
}

const keysOfFiles = new Set(['vehicle', 'basis']);

/** Problems past this many, for one bridge, would not be read. */
export const mostProblems = 20;

/** Puts what was written into the keys, types and units of a schema. Ranges and missing values are left to the schema. */
export function conform(written: Written, shape: Shape, marks = usualMarks): Conformed {
  const conformer = new Conformer(shape, marks);
  const given = conformer.any(written, shape, [], { key: null });
  return { given, problems: conformer.problems, references: conformer.references };
}

class Conformer {
  readonly problems: Problem[] = [];
  readonly references: Reference[] = [];

  constructor(
    private readonly root: Shape,
    private readonly marks: DecimalMarks,
  ) {}

  any(written: Written, shape: Shape, path: Path, units: Units): Given {
    const { place } = written;
    if (this.problems.length >= mostProblems) return { place, faulty: true };
    if ('text' in written) return this.text(written, shape, path, units);
    if ('fields' in written && (shape.fields || shape.anyKey)) return this.mapping(written, shape, path);
    if ('items' in written && shape.item) return this.list(place, written.items, shape.item, path, units);
    if (shape.item?.fields) return this.list(place, [written], shape.item, path, units);
    return this.fault(place, `${nameOf(path)} must be ${expectation(shape)}. Check the indentation and brackets here.`);
  }

  private fault(place: Place, message: string): Given {
    this.problems.push({ ...place(), message });
    return { place, faulty: true };
  }

  private list(place: Place, items: Written[], item: Shape, path: Path, units: Units): Given {
    return { place, items: items.map((written, index) => this.any(written, item, [...path, index], units)) };
  }

  private text(written: WrittenText, shape: Shape, path: Path, units: Units): Given {
    const { place } = written;
    const text = tidy(written.text);
    const none = written.gap ? text !== '' : /^none$/i.test(text);
    if (none && shape.null && (written.gap || !shape.choices)) return { place, value: null };
    if (none && (shape.fields || shape.item || shape.anyKey) && !shape.choices) return { place, none };
    if (written.gap) return { place };
    if (text === '') {
      const harmless = !shape.fields && (shape.text || shape.item?.text);
      return harmless ? { place } : this.fault(place, `${nameOf(path)} has no value. Give one, or remove the key.`);
    }
    if (shape.fields && keysOfFiles.has(`${path.at(-1)}`) && /\.(ya?ml|json)$/i.test(text)) {
      const given = { place, faulty: true };
      this.references.push({ name: text, shape, given });
      return given;
    }
    if (shape.item && !shape.number && !shape.text && !shape.choices) {
      const parts = text.split(shape.item.number ? /[;|\n]/ : /[,;|\n]/).filter((part) => part.trim());
      const items = parts.length > 1 ? parts.map((part) => ({ ...written, text: part })) : [written];
      return this.list(place, items, shape.item, path, units);
    }
    const value = readValue(text === written.text ? written : { ...written, text }, shape, units, this.marks);
    return typeof value === 'string' ? this.fault(place, `${nameOf(path)} ${value}`) : value;
  }

  private mapping(written: WrittenMapping, shape: Shape, path: Path): Given {
    const fields = new Map<string, Given>();
    const misspelt: [string, Given][] = [];
    for (const [key, value] of written.fields) {
      if (this.problems.length >= mostProblems) break;
      if (key === '$schema' && path.length === 0) continue;
      const match = this.match(shape, key);
      if (!match) {
        const fault = this.fault(value.place, unknownKey(key, shape, this.root));
        misspelt.push([(shape.fields && nearestField(shape.fields, key)) ?? '', fault]);
      } else if (fields.has(match.field.key)) {
        this.fault(value.place, `${quoted(key)} gives ${match.field.key} a second time. Remove one.`);
      } else {
        const { field, unit } = match;
        fields.set(field.key, this.any(value, field.shape, [...path, field.key], { field: field.unit, key: unit }));
      }
    }
    // So that a misspelt field is not also reported as missing.
    for (const [meant, fault] of misspelt) if (meant && !fields.has(meant)) fields.set(meant, fault);
    return { place: written.place, fields };
  }

  private match(
    { fields, anyKey }: Shape,
    key: string,
  ): { field: Pick<Field, 'key' | 'shape' | 'unit'>; unit: Units['key'] } | undefined {
    const field = fields?.get(key);
    if (field) return { field, unit: field.unit ?? null };
    if (anyKey && key !== '__proto__') return { field: { key: tidy(key), shape: anyKey }, unit: null };
    return fields && matchField(fields, key);
  }
}

export const nameOf = (path: readonly PropertyKey[]): string => path.join('.') || 'The file';
