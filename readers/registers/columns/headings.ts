import { limits } from '../../limits.js';
import { quoted, tidy } from '../../values/spelling.js';
import { splitName, unitSpelt } from '../../values/units.js';
import { type Sheet, textOf } from '../sheet.js';
import { fieldsNamed } from './column-names.js';
import { isNeutral, isTitle, namesOtherPartOrMaterial } from './heading-words.js';

/** What stands over one column, in a header of one row or several. */
export interface Heading {
  readonly index: number;
  /** The whole of it, as in `Abutment / Thickness (m)`. */
  readonly name: string;
  /** Its lowest part, with the unit from a row of units. */
  readonly own: string;
  /** The headings above that, from the top down. */
  readonly groups: readonly GroupHeading[];
  readonly fault?: string;
}

/** A heading over one column or several. A merged cell holds its text in its first column, as it does in CSV. */
export interface GroupHeading {
  readonly text: string;
  /** The columns that it may cover: its own, and those after it that have a blank above them. */
  readonly first: number;
  last: number;
}

export interface HeaderRows {
  readonly top: number;
  readonly bottom: number;
  readonly headings: readonly Heading[];
}

/** The most rows that a header may have above its main row, and below it. */
const MOST_EXTRA_ROWS = 3;

/** Text at the left edge with more words than this is a title, and heads no columns. */
const MOST_WORDS = 2;

export const textsIn = (row: Sheet['rows'][number]): string[] =>
  Array.from(row?.slice(0, limits.columns) ?? [], (cell) => tidy(textOf(cell).slice(0, 200)).replace(/\s+/g, ' '));

/** Whether a cell starts as a number does. `1/4` is a heading, for the quarter point. */
export const isNumeric = (text: string): boolean =>
  /^[-+]?[.,]?\d/.test(text) && !/^[13]\/[24]\b(?! ?(in|"))/.test(text);

/** The header that has `main` among its rows. `isBridge` is asked of the rows beneath it that hold no number. */
export function headerRows(sheet: Sheet, main: number, isBridge: (texts: string[]) => boolean): HeaderRows {
  const textsAt = (row: number): string[] => textsIn(sheet.rows[row]);
  // A workbook's cell that is merged downward is read on each of its rows.
  const newAt = (row: number): string[] => {
    const above = textsAt(row - 1);
    return textsAt(row).map((text, index) => (text === above[index] ? '' : text));
  };
  const continuesAt = (row: number): boolean => {
    const texts = newAt(row);
    if (!textsAt(row).some(Boolean)) return textsAt(row + 1).some(Boolean) && continuesAt(row + 1);
    return isUnitsRow(texts) || (texts.some(Boolean) && !textsAt(row).some(isNumeric) && !isBridge(texts));
  };

  let [top, bottom] = [main, main];
  const extra = sheet.features ? 0 : MOST_EXTRA_ROWS;
  /** For each column, its first text in the rows from `row` down to the main one. */
  const firstFrom = (row: number): string[] => {
    const [texts, lower] = [textsAt(row), row < main ? firstFrom(row + 1) : []];
    return Array.from({ length: Math.max(texts.length, lower.length) }, (_, index) => texts[index] || lower[index]);
  };
  const groupsAt = (row: number): string[] => withoutTitles(withoutLabels(textsAt(row)), firstFrom(row + 1));
  for (let row = main - 1; row >= Math.max(0, main - extra); row--) {
    if (!textsAt(row).some(Boolean)) continue;
    // What stands above a blank row is most often a title, unless it has such a word as "Abutment" or "Rise".
    const isAdjacent = row === top - 1;
    if (!groupsAt(row).some(isAdjacent ? Boolean : isUsualGroup)) break;
    top = row;
  }
  while (bottom - main < extra && continuesAt(bottom + 1)) bottom++;
  const rows = Array.from({ length: bottom - top + 1 }, (_, k) => (k === 0 ? textsAt(top) : newAt(top + k)));
  const levels = rows.map((texts, k) => {
    const kept = top + k < main ? groupsAt(top + k) : texts;
    return texts.map((text, index) => kept[index] && text);
  });
  return { top, bottom, headings: headingsOf(levels) };
}

const isUsualGroup = (text: string): boolean =>
  namesOtherPartOrMaterial(text) ||
  fieldsNamed(text).some(({ target }) => target.unit || target.name === 'span_count') ||
  /^(arch|barrel|geometry|masonry|condition|defect|joint|core|test)s?$/i.test(text);

/** A row above the main one, without its titles, or its labels and their values: "Road, A417", "Printed, 3/5/2020". */
function withoutLabels(texts: string[]): string[] {
  const isValue = (text = ''): boolean => /^[A-Z]{0,2}\d[\d/.-]{2,}$/.test(text) && !/^[13]\/[24]$/.test(text);
  const isLabel = (index: number): boolean => Boolean(texts[index]) && isValue(texts[index + 1]);
  return texts.map((text, index) => (isTitle(text) || isLabel(index) || isLabel(index - 1) ? '' : text));
}

/** A row above the main one, without a title or a caption at its left edge. */
function withoutTitles(texts: string[], beneath: string[]): string[] {
  const edge = beneath.findIndex(Boolean);
  const last = texts.findLastIndex(Boolean);
  const isCaption = last <= edge + 1 && texts.every((text, index) => !text || beneath[index]);
  return texts.map((text, index) => {
    const isShort = text.replace(/ [([].*/, '').split(' ').length <= MOST_WORDS && !text.endsWith(':');
    if (!isCaption) return isShort || index !== edge ? text : '';
    const isGroup = namesOtherPartOrMaterial(text) || (last > edge && (isNeutral(text) || splitName(text).unit));
    return isShort && isGroup ? text : '';
  });
}

const unitText = (text: string): string => text.replace(/^[([](.*)[)\]]$/, '$1').replace(/^([-–—]|units?:?)$/i, '');

function isUnitsRow(texts: string[]): boolean {
  const cells = texts.map(unitText).filter(Boolean);
  const known = cells.filter((text) => unitSpelt(text)).length;
  return 2 * known > cells.length && !cells.some((text) => /^[\d.,]+$/.test(text));
}

function headingsOf(rows: string[][]): Heading[] {
  const width = Math.max(...rows.map((texts) => texts.length));
  const ofUnits = rows.map((texts, level) => level > 0 && isUnitsRow(texts));
  /** By row of the header: the group that a blank there would belong to. */
  let open: (GroupHeading | undefined)[] = [];
  return Array.from({ length: width }, (_, index): Heading => {
    const texts = rows.map((row) => row[index] ?? '');
    const unitLevel = texts.findLastIndex(
      (text, level) => text && (ofUnits[level] || (texts.slice(0, level).some(Boolean) && unitSpelt(unitText(text)))),
    );
    const unit = unitLevel < 0 ? '' : unitText(texts.splice(unitLevel, 1, '')[0]);
    const lowest = texts.findLastIndex(Boolean);
    open = open.slice(0, Math.max(0, lowest));
    for (const [level, text] of texts.slice(0, Math.max(0, lowest)).entries()) {
      if (!text || text === open[level]?.text) continue;
      open.length = level;
      open[level] = { text, first: index, last: index };
    }
    const groups = open.filter((group) => group !== undefined);
    for (const group of groups) group.last = index;
    const { own, fault } = withUnit(texts[lowest] ?? '', unit);
    return { index, name: [...groups.map(({ text }) => text), own].join(' / '), own, groups, fault };
  });
}

function withUnit(name: string, beneath: string): Pick<Heading, 'own' | 'fault'> {
  if (!beneath || !name) return { own: name };
  const { unit } = splitName(name);
  if (!unit) return { own: `${name} (${beneath})` };
  if (unit === unitSpelt(beneath)) return { own: name };
  return {
    own: name,
    fault: `The column ${quoted(name)} has the unit ${quoted(beneath)} beneath it. Make the two agree.`,
  };
}
