import type { Portfolio } from '../portfolio/portfolio.js';
import { evidentUnit } from '../values/scalar.js';
import { listed, normalised } from '../values/spelling.js';
import { splitName } from '../values/units.js';
import { letterKey } from './columns/column-mapping.js';
import { fieldsNamed } from './columns/column-names.js';
import { type FieldColumn, type Header, readHeader } from './columns/header.js';
import { fieldsOf, isVague } from './columns/heading-fields.js';
import type { Heading } from './columns/headings.js';
import { doubtfulColumns, remedyFor } from './doubts.js';
import { sheetsOf } from './sheets.js';

const introduction = `# Each column of the register, with the field that it is read as. A field's name ends in the unit of its numbers.
# An attribute is stored with the results, and not assessed. Settle each line marked CHECK, then run \`extrados check\`.`;

const otherSettings = `# filter: { keep: { Material: [brick, stone] }, drop: { Status: [demolished] } }
# values: { Shape: { a tutto sesto: semicircular }, Skew: { 99: null } }
# equal_spans: true # one row stands for as many equal spans as it says
# defaults: { piers: { height_m: 4, thickness_m: 1.2 } } # where such a row gives no pier
# grid: EPSG:27700 # of eastings and northings`;

/**
 * The text of a portfolio file that maps a register's columns as they are read now; undefined if the file is no table.
 * A line that would settle a doubt or a fault is a comment, so that the file changes nothing until it is edited.
 */
export async function draftPortfolio(
  file: string,
  bytes: Uint8Array,
  portfolio: Portfolio,
): Promise<string | undefined> {
  const { sheets } = await sheetsOf(file, bytes, portfolio, true);
  if (sheets.length === 0) return undefined;
  const headers = sheets.map((sheet) => readHeader(sheet, portfolio));
  const lacking = [...new Set(headers.flatMap((header) => header.lacking))];
  // Sheets may share a heading, and a key may stand only once. What is in question on one sheet stays so.
  const byKey = new Map<string, string>();
  for (const [key, line] of headers.flatMap(columnLines))
    if (!byKey.has(key) || line.startsWith('#')) byKey.set(key, line);
  const lines = [...byKey.values()];
  return [
    introduction,
    ...(lacking.length > 0
      ? [`# CHECK: no column was found for ${listed(lacking, 'or')}. Map one below, or add it.`]
      : []),
    lines.every((line) => line.startsWith('#')) ? '# columns:' : 'columns:',
    ...lines.map((line) => `  ${line}`),
    '',
    otherSettings,
    '',
  ].join('\n');
}

function columnLines(header: Header): [key: string, line: string][] {
  const doubtful = doubtfulColumns(header);
  return header.headings.flatMap((heading): [string, string][] => {
    const { index, name, own } = heading;
    const field = header.fields.find((column) => column.index === index);
    const rule = doubtful.find((column) => column.heading.index === index)?.rules[0];
    if (!name && !field && !rule) return [];
    const key = keyOf(heading, header);
    const open = (value: string, why: string): [string, string][] => [[key, `# ${key}: ${value} # CHECK: ${why}`]];
    const fault = header.faults.get(index);
    if (fault) return open('attribute', fault.replace(/ If it is something else.*/, ''));
    if (rule)
      return open(
        field ? nameInUnit(field) : (rule.field ?? 'attribute'),
        `it may give ${rule.subject}; ${remedyFor(rule)}`,
      );
    if (!field) {
      // Such as an easting or a named material, which is read once the portfolio has a grid or materials.
      const awaitsSetting = header.unread.includes(heading) && fieldsNamed(own).length > 0;
      return [[key, `${awaitsSetting ? '# ' : ''}${key}: attribute`]];
    }
    const { target, unit } = field;
    if (target.unit && !unit && !evidentUnit(target.unit)) return open(target.name, 'its heading has no unit');
    // Mapping one of two rivals would settle which it is.
    const hasRival = header.unread.some(
      (other) => header.faults.has(other.index) && fieldsOf(other)[0]?.target === target,
    );
    if (hasRival) return open(nameInUnit(field), 'another column gives it too');
    const guess = isVague(own) && normalised(own) !== normalised(nameInUnit(field)) && heading.groups.length === 0;
    return [[key, `${key}: ${scalar(nameInUnit(field))}${guess ? ' # CHECK: its heading does not say of what' : ''}`]];
  });
}

/** Its heading, or its letter where the heading would name other columns too. */
function keyOf(heading: Heading, { headings }: Header): string {
  const stem = (text: string): string => splitName(text).stem;
  const isShared = headings.some(
    (other) => other !== heading && [other.name, other.own].some((text) => stem(text) === stem(heading.name)),
  );
  return scalar(isShared || /^(__proto__|<<|)$/.test(heading.name) ? letterKey(heading) : heading.name);
}

/** `ring_mm` for a ring in millimetres. */
function nameInUnit({ target, unit }: FieldColumn): string {
  if (!unit || !target.unit || unit === target.unit || target.name.includes('.')) return target.name;
  const suffix = (symbol: string): string => symbol.replaceAll('/', '_');
  return target.name.replace(new RegExp(`${suffix(target.unit.symbol)}$`), suffix(unit.symbol));
}

/** As YAML, in quotes unless it is plainly text. */
const scalar = (text: string): string => (/^\p{L}[\p{L}\d _()/.]*$/u.test(text) ? text : JSON.stringify(text));
