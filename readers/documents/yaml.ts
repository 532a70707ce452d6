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
import { lineAndColumn } from '../values/encoding.js';
import type { Locator, RawList, RawMapping, RawText, RawValue } from '../values/raw.js';
import { quoted } from '../values/spelling.js';

/** The documents of a YAML or JSON file. Values stay as text, since only the schema knows that `007` is no number. */
export function readDocuments(file: string, text: string): RawValue[] {
  // Both keep every offset: no-break spaces come with text pasted from a web page, and editors put comments in JSON.
  const spaced = text.replaceAll('\u00a0', ' ');
  const source = /\.json$/i.test(file) ? spaced.replace(/^([ \t]*)\/\//gm, '$1# ') : spaced;
  const position = lineAndColumn(source);
  const locatorAt = (offset: number): Locator => {
    return () => {
      const { line, column } = position(offset);
      return { file, where: `line ${line}, column ${column}` };
    };
  };
  try {
    return new Composer(source, parseEvents(source, { maxDepth: limits.nesting }), locatorAt).documents();
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const { where } = locatorAt(error.mark?.position ?? 0)();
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
  private readonly anchors = new Map<string, { tree: RawValue; values: number; height: number }>();

  constructor(
    private readonly source: string,
    private readonly events: Event[],
    private readonly locatorAt: (offset: number) => Locator,
  ) {}

  documents(): RawValue[] {
    const documents: RawValue[] = [];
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

  private tree(depth: number, locateKey?: Locator): RawValue {
    const event = this.events[this.next++] as ScalarEvent | SequenceEvent | MappingEvent | AliasEvent;
    const offset = 'start' in event ? event.start : 'valueStart' in event ? event.valueStart : event.anchorStart;
    this.lastOffset = Math.max(offset, this.lastOffset);
    const locate = locateKey ?? this.locatorAt(this.lastOffset);
    const anchor = event.anchorStart < 0 ? '' : this.source.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return this.alias(anchor, depth, locate);

    const [valuesBefore, deepestBefore] = [this.values, this.deepest];
    this.deepest = 0;
    this.count(1, depth, locate);
    const tree =
      event.type === EVENT_ID.SCALAR
        ? this.scalar(event, locate)
        : this[event.type === EVENT_ID.MAPPING ? 'mapping' : 'list'](depth, locate);
    if (anchor) this.anchors.set(anchor, { tree, values: this.values - valuesBefore, height: this.deepest - depth });
    this.deepest = Math.max(this.deepest, deepestBefore);
    return tree;
  }

  private count(values: number, depth: number, locate: Locator): void {
    this.values += values;
    this.deepest = Math.max(this.deepest, depth);
    if (this.values > limits.documentValues) throw pastLimit('keys and values', limits.documentValues, locate().where);
    if (depth > limits.nesting) throw pastLimit('levels of nesting', limits.nesting, locate().where);
  }

  private alias(name: string, depth: number, locate: Locator): RawValue {
    if (++this.aliases > limits.yamlAliases) throw pastLimit('aliases', limits.yamlAliases, locate().where);
    const anchor = this.anchors.get(name);
    if (!anchor) {
      throw new InputError(locate().where, `The alias ${quoted(name)} has no anchor above it. Add one, or quote it.`);
    }
    this.count(anchor.values, depth + anchor.height, locate);
    return { ...anchor.tree, locate };
  }

  private scalar(event: ScalarEvent, locate: Locator): RawText {
    const text = getScalarValue(this.source, event);
    return { locate, text, gap: event.style === SCALAR_STYLE.PLAIN && /^(~|null|Null|NULL)$/.test(text) };
  }

  private list(depth: number, locate: Locator): RawList {
    const items: RawValue[] = [];
    while (this.hasMore()) items.push(this.tree(depth + 1));
    return { locate, items };
  }

  private mapping(depth: number, locate: Locator): RawMapping {
    const fields = new Map<string, RawValue>();
    while (this.hasMore()) {
      const key = this.tree(depth + 1);
      if (!('text' in key)) throw new InputError(key.locate().where, 'A key must be a word. Check the brackets here.');
      if (fields.has(key.text)) {
        throw new InputError(key.locate().where, `The key ${quoted(key.text)} is given twice. Remove one.`);
      }
      fields.set(key.text, this.tree(depth + 1, key.locate));
    }
    return { locate, fields: withMerged(fields) };
  }
}

/** Applies YAML's merge key, `<<`. */
function withMerged(fields: Map<string, RawValue>): Map<string, RawValue> {
  const merged = fields.get('<<');
  if (!merged) return fields;
  fields.delete('<<');
  for (const base of 'items' in merged ? merged.items : [merged]) {
    if (!('fields' in base)) throw new InputError(merged.locate().where, 'Follow "<<" with an alias of a mapping.');
    for (const [key, value] of base.fields) if (!fields.has(key)) fields.set(key, value);
  }
  return fields;
}
