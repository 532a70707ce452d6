import { splitName } from '../../values/units.js';
import { type ColumnField, fieldsNamed, fieldsWithStem } from './column-names.js';
import { isNeutral, masonryUnit, namesOtherPart, namesOtherPartOrMaterial, wordsOf } from './heading-words.js';
import type { Heading } from './headings.js';

/** Names that say what is measured, and not of what. Alone, they are the ring's, the masonry's and the barrel's. */
const vague = /^(thickness|strength|width)$/;

export const isVague = (heading: string): boolean => vague.test(splitName(heading).stem);

/** Names that a pier, a parapet or a brick has too. */
const common =
  /^(crushing|compressive)|^(fc|fk|friction|young|youngsmodulus|shape|profile|(overall|total)width|widthoverall)$/;

/**
 * The fields that a heading may mean. Its parts are first read together: "Rise / Quarter" is the quarter rise. Else its
 * lowest part is read alone, unless a heading above may make it something else: "Parapet / Thickness" is no field.
 */
export function fieldsOf({ own, groups, index }: Heading): ColumnField[] {
  const group = groups.at(-1);
  if (!group) return fieldsNamed(own);
  const [lower, upper] = [splitName(own), splitName(group.text)];
  const unit = lower.unit ?? groups.map(({ text }) => splitName(text).unit).findLast(Boolean);
  const named = (stem: string): ColumnField[] => {
    const withUnit = fieldsWithStem(stem, unit);
    return withUnit.length > 0 || lower.unit ? withUnit : fieldsWithStem(stem, undefined);
  };
  const firstOf = (stems: string[]): ColumnField[] => stems.map(named).find(({ length }) => length > 0) ?? [];

  // In a header of three rows, "Parapet / Thickness / Crown" is not the thickness at the crown.
  if (groups.slice(0, -1).some(({ text, first }) => namesOtherPart(text) && first === group.first)) {
    return firstOf(joined(splitName(groups[0].text).stem, lower.stem));
  }
  const together = firstOf(joined(upper.stem, lower.stem));
  if (together.length > 0) return together;

  const above = groups.map(({ text }) => text);
  const isUnderOtherPart = groups.some(({ text, first }) => first === index && namesOtherPart(text));
  // The names of the fields themselves, such as `ring_m`, are written for this program.
  const isOwnName = own === 'id' || own.includes('_');
  if (isUnderOtherPart && (!isOwnName || vague.test(lower.stem))) return [];
  const isOfOther = (text: string): boolean => namesOtherPartOrMaterial(text) || masonryUnit.test(wordsOf(text));
  if (common.test(lower.stem) && above.some(isOfOther)) return [];
  // "Span / Skew" is a length along the skew, and no angle.
  if (lower.stem === 'skew' && !lower.unit && /span|width|length/.test(upper.stem)) return [];
  if (vague.test(lower.stem) && !isOwnName && !above.every(isNeutral)) return [];
  const alone = fieldsNamed(own);
  if (alone.length > 0) return alone.map((field) => inUnit(field, named(lower.stem)));

  // The only column under "Span (m)" is the span, whatever remark stands beneath that.
  const isRemark = group.first === group.last && !vague.test(upper.stem) && !namesOtherPartOrMaterial(own);
  return isRemark
    ? fieldsNamed(group.text)
        .filter(({ target }) => !lower.unit || target.unit)
        .map((field) => ({ ...field, unit: unit ?? null }))
    : [];
}

/** The ways in which two parts of a heading make one name. */
const joined = (upper: string, lower: string): string[] =>
  [upper, upper.replace(/s$/, '')].flatMap((group) =>
    ['', 'at', 'of'].flatMap((link) => [group + link + lower, lower + link + group]),
  );

/** With the unit of a heading above, as in "Dimensions (m) / Span". */
const inUnit = (field: ColumnField, withUnits: ColumnField[]): ColumnField =>
  withUnits.find(({ target }) => target === field.target) ?? field;
