import type { Bridge } from '../../model/bridge.js';
import { type Problem, problemLine } from '../entry.js';
import { quoted } from '../values/spelling.js';
import { splitName, unitSpelt } from '../values/units.js';
import { fieldsNamed } from './columns/column-names.js';
import type { FieldColumn, Header } from './columns/header.js';
import { masonryUnit, namesOtherPart, otherMember, withoutAccents, wordsOf } from './columns/heading-words.js';
import type { Heading } from './columns/headings.js';
import {
  besideOtherPart,
  type DoubtRule,
  headingRules,
  offTheEllipse,
  pierAcrossBridge,
  underMergedHeading,
} from './doubt-rules.js';
import type { Rows } from './rows.js';

// A bridge is in doubt if its register may say something that would lower its capacity, and its model does not.
// The headings are judged once for the sheet, and then each bridge's own cells in the columns that they pick out.

export interface DoubtfulColumn {
  readonly heading: Heading | FieldColumn;
  readonly rules: readonly DoubtRule[];
}

/** The columns that may raise a doubt: some that are not read, and some that may have been read wrongly. */
export function doubtfulColumns(header: Header): DoubtfulColumn[] {
  return [
    ...header.unread.map((heading) => ({ heading, rules: rulesForUnread(heading, header) })),
    ...header.unmapped.map((heading) => ({ heading, rules: rulesForField(heading, header) })),
  ].filter(({ rules }) => rules.length > 0);
}

function rulesForUnread(heading: Heading, { fields }: Header): DoubtRule[] {
  const { index, name, own, groups } = heading;
  // The heading above may have ended before this column, which a blank does not show.
  const readings = (groups.at(-1)?.first === index ? [name] : [name, own]).map(wordsOf);
  const rules = headingRules.filter(({ applies }) => readings.some(applies));
  // With no heading, or only a unit such as "ins", a column goes on from the one to its left.
  const isNameless = name === '' || unitSpelt(name);
  const above = isNameless
    ? fields.find((left) => left.index === index - 1)
    : fieldsNamed(groups.at(-1)?.text ?? '')[0];
  const measuresSpan = above?.target.path[0] === 'spans' && above.target.unit && !namesOtherPart(own);
  const hasOwnRule = rules.some(({ field }) => field);
  return measuresSpan && !hasOwnRule ? [...rules, underMergedHeading] : rules;
}

function rulesForField(column: FieldColumn, { headings }: Header): DoubtRule[] {
  const { name, own, target } = column;
  const { stem } = splitName(own);
  if (target.name === 'pier_thickness_m' && /width/i.test(name)) return [pierAcrossBridge];
  if (/\b(ring|masonry)\b/.test(wordsOf(name))) return [];
  const isUnsure =
    (stem === 'thickness' && target.name === 'ring_m' && isBeside(otherMember, 'thick', column, headings)) ||
    (target.name === 'crushing_MPa' &&
      stem.endsWith('strength') &&
      isBeside(masonryUnit, 'strength', column, headings));
  return isUnsure ? [besideOtherPart] : [];
}

/** Whether a column stands beside one about such a part, and that part has no other column for the quantity. */
function isBeside(parts: RegExp, quantity: string, { index, groups }: Heading, headings: readonly Heading[]): boolean {
  if (groups.at(-1)?.first === index) return false;
  // A heading over several columns may have been typed above the second of them.
  const neighbours = [headings[index - 1]?.name, headings[index + 1]?.groups.at(-1)?.text];
  const all = headings.map(({ name }) => wordsOf(name));
  return neighbours.some((text = '') => {
    const part = parts.exec(wordsOf(text))?.[1];
    return part && !all.some((words) => words.includes(part) && words.includes(quantity));
  });
}

export const remedyFor = ({ field, remedy }: DoubtRule): string =>
  `${remedy ?? (field ? `map the column to ${field}` : 'leave such rows out with a filter')}, or call the column an attribute if it makes no difference`;

/** A sentence for each doubt on the bridge that these rows describe. */
export function doubtsOf(bridge: Bridge, rows: Rows, own: number[], columns: readonly DoubtfulColumn[]): string[] {
  const { quarterRise } = rows;
  const all = quarterRise ? [...columns, { heading: quarterRise, rules: [offTheEllipse] }] : columns;
  const doubts = [...all.map((column) => columnDoubt(bridge, rows, own, column)), spansDoubt(bridge, rows, own[0])];
  return doubts.filter((doubt) => doubt !== undefined).map(problemLine);
}

/** A span that is taken from among others stands on rigid abutments, and is stronger. */
function spansDoubt({ spans }: Bridge, rows: Rows, row: number): Problem | undefined {
  const next = rows.furtherSpans.get(row);
  if (next !== undefined) {
    const remedy = 'Give all the spans of a bridge its id, and number them in a span_no column.';
    return { ...rows.locate(next)(), message: `This row may be another span of the bridge above it. ${remedy}` };
  }
  if (spans.length > 1 || !rows.spanCount || !rows.isUnknown(row, rows.spanCount)) return undefined;
  const message = 'The number of spans is not known, and one is assessed. Give the number.';
  return { ...rows.locate(row, rows.spanCount)(), message };
}

function columnDoubt(bridge: Bridge, rows: Rows, own: number[], column: DoubtfulColumn): Problem | undefined {
  const { heading, rules } = column;
  for (const row of own) {
    if (rows.isBlank(row, heading)) continue;
    const text = rows.text(row, heading);
    const cell = withoutAccents(text.slice(0, 200)).toLowerCase();
    const rule = rules.find(({ matters }) => matters(cell, bridge, heading));
    if (!rule) continue;
    const use =
      'target' in heading && rule !== offTheEllipse ? `is read as ${heading.target.name}, but` : 'is not used, and';
    const message = `${quoted(text)} ${use} may give ${rule.subject}. In the portfolio file, ${remedyFor(rule)}.`;
    return { ...rows.locate(row, heading)(), message };
  }
  return undefined;
}
