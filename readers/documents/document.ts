import {
  type AliasEvent,
  EVENT_ID,
  type Event,
  getScalarValue,
  type MappingEvent,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  type SequenceEvent,
  YAMLException,
} from 'js-yaml';
import { InputError, pastLimit } from '../input-error.js';
import { limits } from '../limits.js';
import { quoted } from '../values/spelling.js';
import { lineAndColumn } from '../values/text.js';
import type { Place, Written, WrittenList, WrittenMapping, WrittenText } from '../values/written.js';

/** The documents of a YAML or JSON file. Values stay as text, since only the schema knows that `007` is no number. */
export function parseDocuments(file: string, text: string): Written[] {
  // Both keep every offset: no-break spaces come with text pasted from a web page, and editors put comments in JSON.
  const spaced = text.replaceAll('\u00a0', ' ');
  const source = /\.json$/i.test(file) ? spaced.replace(/^([ \t]*)\/\//gm, '$1# ') : spaced;
  const position = lineAndColumn(source);
  const placeAt = (offset: number): Place => {
    return () => {
      const { line, column } = position(offset);
      return { file, where: `line ${line}, column ${column}` };
    };
  };
  try {
    return new Composer(source, parseEvents(source, { maxDepth: limits.nesting }), placeAt).documents();
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const { where } = placeAt(error.mark?.position ?? 0)();
    if (/maxDepth/.test(error.reason)) throw pastLimit('levels of nesting', limits.nesting, where);
    const format = /\.json$/i.test(file) ? 'JSON' : 'YAML';
    throw new InputError(where, `This is not valid ${format}: ${error.reason}. ${remedyFor(error.reason, source)}`);
  }
}

function remedyFor(reason: string, source: string): string {
  if (/^\s*```/.test(source)) return 'Remove the lines of ``` around it.';
  if (/tab/.test(reason)) return 'Indent with spaces.';
  return 'Check the indentation, brackets, commas and quotes here and just above.';
}

/** Builds trees from the parser's events. An alias shares its anchor's tree, but counts for the whole of it. */
class Composer {
  private next = 0;
  private values = 0;
  private aliases = 0;
  private deepest = 0;
  private lastOffset = 0;
  private readonly anchors = new Map<string, { tree: Written; values: number; height: number }>();

  constructor(
    private readonly source: string,
    private readonly events: Event[],
    private readonly placeAt: (offset: number) => Place,
  ) {}

  documents(): Written[] {
    const documents: Written[] = [];
    while (this.next++ < this.events.length) {
      while (this.hasMore()) documents.push(this.tree(0));
    }
    return documents.filter((document) => !('text' in document && document.text === ''));
  }

  /** False at the end of the open collection, which it then steps past. */
  private hasMore(): boolean {
    if (this.events[this.next].type !== EVENT_ID.POP) return true;
    this.next++;
    return false;
  }

  private tree(depth: number, keyPlace?: Place): Written {
    const event = this.events[this.next++] as ScalarEvent | SequenceEvent | MappingEvent | AliasEvent;
    const offset = 'start' in event ? event.start : 'valueStart' in event ? event.valueStart : event.anchorStart;
    this.lastOffset = Math.max(offset, this.lastOffset);
    const place = keyPlace ?? this.placeAt(this.lastOffset);
    const anchor = event.anchorStart < 0 ? '' : this.source.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return this.alias(anchor, depth, place);

    const [valuesBefore, deepestBefore] = [this.values, this.deepest];
    this.deepest = 0;
    this.count(1, depth, place);
    const tree =
      event.type === EVENT_ID.SCALAR
        ? this.scalar(event, place)
        : this[event.type === EVENT_ID.MAPPING ? 'mapping' : 'list'](depth, place);
    if (anchor) this.anchors.set(anchor, { tree, values: this.values - valuesBefore, height: this.deepest - depth });
    this.deepest = Math.max(this.deepest, deepestBefore);
    return tree;
  }

  private count(values: number, depth: number, place: Place): void {
    this.values += values;
    this.deepest = Math.max(this.deepest, depth);
    if (this.values > limits.documentValues) throw pastLimit('keys and values', limits.documentValues, place().where);
    if (depth > limits.nesting) throw pastLimit('levels of nesting', limits.nesting, place().where);
  }

  private alias(name: string, depth: number, place: Place): Written {
    if (++this.aliases > limits.yamlAliases) throw pastLimit('aliases', limits.yamlAliases, place().where);
    const anchor = this.anchors.get(name);
    if (!anchor) {
      throw new InputError(place().where, `The alias ${quoted(name)} has no anchor above it. Add one, or quote it.`);
    }
    this.count(anchor.values, depth + anchor.height, place);
    return { ...anchor.tree, place };
  }

  private scalar(event: ScalarEvent, place: Place): WrittenText {
    const text = getScalarValue(this.source, event);
    return { place, text, gap: event.style === SCALAR_STYLE.PLAIN && /^(~|null|Null|NULL)$/.test(text) };
  }

  private list(depth: number, place: Place): WrittenList {
    const items: Written[] = [];
    while (this.hasMore()) items.push(this.tree(depth + 1));
    return { place, items };
  }

  private mapping(depth: number, place: Place): WrittenMapping {
    const fields = new Map<string, Written>();
    while (this.hasMore()) {
      const key = this.tree(depth + 1);
      if (!('text' in key)) throw new InputError(key.place().where, 'A key must be a word. Check the brackets here.');
      if (fields.has(key.text)) {
        throw new InputError(key.place().where, `The key ${quoted(key.text)} is given twice. Remove one.`);
      }
      fields.set(key.text, this.tree(depth + 1, key.place));
    }
    return { place, fields: withMerged(fields) };
  }
}

/** Applies YAML's merge key, `<<`. */
function withMerged(fields: Map<string, Written>): Map<string, Written> {
  const merged = fields.get('<<');
  if (!merged) return fields;
  fields.delete('<<');
  for (const base of 'items' in merged ? merged.items : [merged]) {
    if (!('fields' in base)) throw new InputError(merged.place().where, 'Follow "<<" with an alias of a mapping.');
    for (const [key, value] of base.fields) if (!fields.has(key)) fields.set(key, value);
  }
  return fields;
}
