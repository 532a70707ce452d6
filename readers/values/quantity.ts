import { listed, quoted } from './spelling.js';
import { symbolsOf, type Unit, unitSpelt } from './units.js';

/** How a file's numbers are to be read where a mark with three digits after it could also divide thousands. */
export interface DecimalMarks {
  readonly point: 'decimal' | 'thousands' | 'unsure';
  readonly comma: 'decimal' | 'thousands' | 'unsure';
}

export const usualMarks: DecimalMarks = { point: 'decimal', comma: 'unsure' };

export interface Quantity {
  readonly amount: number;
  readonly unit?: Unit;
}

/** Why a text is not a quantity: the end of a sentence that begins with the field's name. */
export type ValueFault = string;

/** In characters. Longer text is no number, and would make the patterns below slow. */
const LONGEST_QUANTITY = 60;

const plainNumber = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** `1,250` or `1.250`: a decimal or a thousand. */
const twoWays = /^[-+]?[1-9]\d{0,2}([.,])\d{3}$/;
const grouped = /^[-+]?[1-9]\d{0,2}([., '_])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
const numberThenUnit = /^([-+]?[.,]?\d+(?:[., '_]\d+)*\.?(?:e[-+]?\d+)?) ?(\D.*)?$/i;
const feetAndInches = /^(\d+) ?(?:'|ft\.?|feet|foot) ?-? ?(\d.*?) ?(?:"|''|in\.?|ins|inch|inches)$/i;
const fraction = /^(?:(\d+)[ -])?(\d+)\/([1-9]\d*) ?(\D*)$/;

/** Reads `6.1`, `6,1 m`, `1 250 mm`, `13½ in` or `20' 6"`. */
export function readQuantity(typed: string, marks: DecimalMarks): Quantity | ValueFault {
  // Nearly every cell of a register is one of these.
  if (typed.length <= LONGEST_QUANTITY && /^\d+(\.\d\d?)?$/.test(typed)) return { amount: Number(typed) };
  const notANumber = (): string =>
    `is ${quoted(typed)}, which is not a number. Give one number, with its unit if you like.`;
  if (typed.length > LONGEST_QUANTITY) return notANumber();
  const text = plainNumber.test(typed) ? typed : inPlainCharacters(typed);

  const [, feet, inches] = feetAndInches.exec(text) ?? [];
  if (feet) {
    const rest = readQuantity(inches, marks);
    if (typeof rest === 'string' || rest.unit || rest.amount >= 12) return notANumber();
    return { amount: 12 * Number(feet) + rest.amount, unit: unitSpelt('in') };
  }

  const parts = fraction.exec(text);
  // A bare 3/4 may be a date, or a choice of two values; only inches are written so.
  if (parts && Number(parts[2]) < Number(parts[3]) && (parts[4] ? unitSpelt(parts[4])?.symbol === 'in' : parts[1])) {
    return { amount: Number(parts[1] ?? 0) + Number(parts[2]) / Number(parts[3]), unit: unitSpelt(parts[4]) };
  }

  const [, digits, spelling] = numberThenUnit.exec(text) ?? [];
  const amount = digits ? readNumber(digits, marks) : Number.NaN;
  if (typeof amount === 'string') return amount;
  if (!Number.isFinite(amount)) return notANumber();
  if (!spelling) return { amount };
  const unit = unitSpelt(spelling);
  if (unit) return { amount, unit };
  if (/^tons?$/i.test(spelling)) return `is ${quoted(typed)}, but there are three kinds of ton. Use t, kN or kip.`;
  return /^[\p{L}/]+\d?$/u.test(spelling) ? `is in ${quoted(spelling)}, which is no known unit.` : notANumber();
}

function inPlainCharacters(text: string): string {
  return text
    .replace(/(?<=\d)(?=[¼-¾⅐-⅞²³¹⁰-⁹])/g, (_, at: number) => (/[¼-¾⅐-⅞]/.test(text[at]) ? ' ' : '^'))
    .replace(/[“”″]/g, '"')
    .replace(/[‘’′]/g, "'")
    .replace('º', '°')
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace('⁄', '/')
    .replace(/\s+/g, ' ');
}

function readNumber(digits: string, marks: DecimalMarks): number | ValueFault {
  const mark = twoWays.exec(digits)?.[1];
  if (mark) {
    const [asDecimal, asThousands] = [Number(digits.replace(',', '.')), Number(digits.replace(mark, ''))];
    const meaning = mark === '.' ? marks.point : marks.comma;
    if (meaning !== 'unsure') return meaning === 'decimal' ? asDecimal : asThousands;
    return (
      `is "${digits}", which could be ${asDecimal} or ${asThousands}. ` +
      'Write it so that it reads one way, or set decimal_mark in the portfolio file.'
    );
  }
  const separator = grouped.exec(digits)?.[1];
  const bare = (separator ? digits.replaceAll(separator, '') : digits).replace(',', '.');
  return plainNumber.test(bare) ? Number(bare) : Number.NaN;
}

/** The decimal mark of a number that can be read in only one way. Exponent form is a program's, and tells nothing. */
export function evidentMark(text: string): '.' | ',' | undefined {
  const digits = text.length > LONGEST_QUANTITY ? undefined : numberThenUnit.exec(text)?.[1];
  if (!digits || twoWays.test(digits)) return undefined;
  const mark = /([.,])\d+$/.exec(digits)?.[1] as '.' | ',' | undefined;
  return mark && digits.indexOf(mark) === digits.lastIndexOf(mark) ? mark : undefined;
}

export const unitsOffered = ({ dimension }: Unit): string => listed(symbolsOf(dimension), 'or');
