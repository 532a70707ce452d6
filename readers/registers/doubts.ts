import type { Bridge } from '../../model/bridge.js';
import { readQuantity, usualMarks } from '../values/quantity.js';
import { quoted } from '../values/spelling.js';
import { convert, splitName, type Unit, unitSpelt } from '../values/units.js';
import { fieldsNamed } from './columns/column-names.js';
import type { Header } from './columns/header.js';
import { furniture, namesOtherPart, wordsOf } from './columns/heading-words.js';
import { type Heading, isNumeric } from './columns/headings.js';
import type { Rows } from './rows.js';

/** A kind of column that may lower a bridge's capacity. */
export interface Concern {
  /** Ends "This column may give ...". */
  readonly subject: string;
  /** The field that would hold it. */
  readonly field?: string;
  /** Where mapping the column to that field is not enough. */
  readonly remedy?: string;
  /** Given the words of the heading. */
  readonly heads: (words: string) => boolean;
  /** Whether a cell, which is in lower case and is not blank, could matter to this bridge. */
  readonly matters: (text: string, bridge: Bridge, heading: Heading) => boolean;
}

const isNothing = (text: string): boolean => /^(0+([.,]0*)? ?\D{0,7}|no|n|none|nil|false|absent)$/.test(text);

function amountIn(text: string): number {
  const quantity = readQuantity(text, { ...usualMarks, comma: 'decimal' });
  return typeof quantity === 'string' ? Number.NaN : quantity.amount;
}

/** NaN if the cell is no such quantity, or nothing gives its unit. */
function quantityIn(text: string, { own }: Heading, symbol: string): number {
  const [from, to] = [splitName(own).unit, unitSpelt(symbol) as Unit];
  return from?.dimension === to.dimension && !/[a-z]/.test(text) ? convert(amountIn(text), from, to) : Number.NaN;
}

const masonry =
  /brick|stone|masonry|granite|ashlar|rubble|flint|slate|basalt|marble|grit|whin|tuff|travertine|mauerwerk|ziegel|pierre|brique|ma[cç]onnerie|muratura|matton|pietra/;
const notMasonry =
  /steel|iron(?!stone)|metal|concrete|\b(rc|psc)\b|reinforced|stressed|timber|wood|alumin|plastic|composite|girder|beam|slab|truss|\b(pipe|box)\b|corrugated|beton|béton|stahl|acier|acciaio/;
const severalSpans =
  /viaduct|multi|twin|double|triple|\b([2-9]|\d\d+|two|three|four|five|six|seven|eight|nine|ten)[ -]?(no\.? )?(span|arch)/;

/** A skew span within this share of the square span is the same measurement. */
const SAME_SPAN = 0.01;

const isOfArch = (words: string): boolean => !/fill|soil/.test(words) && !namesOtherPart(words.replace('deck', ''));

const concerns: readonly Concern[] = [
  {
    subject: 'a factor on the capacity',
    field: 'basis_condition_factor',
    heads: (words) => /factor\b|\b(fcm|cf)\b/.test(words),
    matters: (text) => amountIn(text) !== (text.endsWith('%') ? 100 : 1),
  },
  {
    subject: 'separation of the rings',
    field: 'separated',
    heads: (words) => /separat|delamin|debond|\brings? sep\b/.test(words) && !furniture.test(words),
    matters: (text, { spans }) => !isNothing(text) && !spans.every(({ separated }) => separated),
  },
  {
    subject: 'separation of the rings',
    remedy: 'turn its values round under "values" and map the column to separated',
    heads: (words) => /\bbonded\b/.test(words),
    matters: (text) => !/^(y|yes|true)$/.test(text),
  },
  {
    subject: 'a loss of mortar or of thickness',
    field: 'mortar_loss_m',
    heads: (words) =>
      /\bloss|(mortar|joint|pointing).*(depth|missing|ero|recess)|(depth|missing|open).*(mortar|joint)/.test(words),
    matters: (text) => !isNothing(text),
  },
  {
    subject: 'its condition',
    field: 'basis_condition_factor',
    remedy: 'give a factor for each grade under "values" and map the column to basis_condition_factor',
    heads: (words) =>
      /condition|\b(cond|repair|pointing)\b|\bbci|defect|crack|damage|deform|distort|spall|zustand/.test(words) &&
      !/\b(date|year|cost|(surveyed|inspected|assessed) by)\b/.test(words) &&
      !furniture.test(words),
    // As a score, 0 may be the worst.
    matters: (text, _, { name }) =>
      !/^((very )?good|excellent|sound|as new)$/.test(text) &&
      !(isNothing(text) && !(isNumeric(text) && /cond|bci/i.test(name))),
  },
  {
    subject: 'more spans',
    field: 'span_count',
    heads: (words) =>
      /spans|\b(n|no|num)?arch\(?es|span lengths|openings|\b(barrels|bays|cells|vaults)\b|multi ?span|\b(span|arch) (count|cnt|qty|quantity|nos?)\b|(\b(n|no|nr|num|number)|#) ?(of )?(span|arch)\b/.test(
        words,
      ),
    matters: (text, { spans }) => !isNothing(text) && !/^(one|single)\b/.test(text) && amountIn(text) !== spans.length,
  },
  {
    subject: 'another span',
    remedy: 'map each span to its own fields, as in spans.1.span_m',
    heads: (words) => /\b(span|arch) ([2-9]|\d\d)\b|\b(second|2nd|side|other) (span|arch)/.test(words),
    matters: (text, { spans }) => !isNothing(text) && spans.length === 1,
  },
  {
    subject: 'a pier, and so another span',
    remedy: 'map a column to span_count',
    heads: (words) => /\bpiers?\b/.test(words) && /height|thick|width|\b(no|number|count)\b|^piers$/.test(words),
    matters: (text, { spans }) => isNumeric(text) && !isNothing(text) && spans.length === 1,
  },
  {
    subject: 'the rise at the quarter points',
    field: 'quarter_rise_m',
    heads: (words) => /\bquarter|\b(qtr|rq)\b|[13][/⁄]4/.test(words) && !/inspect|year|date|fill|cover/.test(words),
    matters: (text, { spans }) => isNumeric(text) && spans.some(({ quarter_rise_m }) => quarter_rise_m === undefined),
  },
  {
    subject: 'a skew',
    field: 'skew_deg',
    heads: (words) => /skew|obliqu/.test(words),
    matters: (text, { skew_deg, spans }, heading) =>
      skew_deg === 0 &&
      !isNothing(text) &&
      text !== 'square' &&
      !spans.some(({ span_m }) => Math.abs(quantityIn(text, heading, 'm') / span_m - 1) < SAME_SPAN),
  },
  {
    subject: 'another shape',
    field: 'shape',
    heads: (words) => /\b(shape|profile|form|type)\b/.test(words) && isOfArch(words),
    matters: (text, { spans }) =>
      /ellip|pointed|gothic|centred|centered|basket|parabol/.test(text) && spans[0].shape === 'segmental',
  },
  {
    subject: 'a lower strength',
    field: 'crushing_MPa',
    heads: (words) =>
      /strength\b|crushing|\bf[ck]\b/.test(words) &&
      !/fill|soil|mortar|tensile|shear/.test(words) &&
      !furniture.test(words),
    matters: (text, bridge, heading) =>
      !(quantityIn(text, heading, 'MPa') >= (bridge.masonry.crushing_MPa ?? Infinity)),
  },
  {
    subject: 'a material that is not masonry',
    heads: (words) =>
      /\bmat([eé]ria(l|ls|le|u)|l)?( ?\(.*| type| code| of .*| \d.*)?$|^masonry( type)?$|structure kind|baustoff/.test(
        words,
      ) && isOfArch(words),
    matters: (text) => notMasonry.test(text) || !masonry.test(text),
  },
  {
    subject: 'a structure other than the masonry arch that is assessed',
    heads: (words) =>
      /\b(construction|description|materials?|superstructure)\b|(^|\/ |struct\w* |bridge |arch |span |deck |asset )(type|form|kind)\b/.test(
        words,
      ) && isOfArch(words),
    matters: (text, { spans }) => notMasonry.test(text) || (spans.length === 1 && severalSpans.test(text)),
  },
];

/** A column under a merged heading such as "Rise", with nothing beneath that or with a word that is not known. */
const underMergedHeading: Concern = {
  subject: 'another measurement of the arch',
  remedy: 'map the column by its letter',
  heads: () => false,
  matters: (text) => isNumeric(text) && !isNothing(text),
};

export interface DoubtfulColumn {
  readonly heading: Heading;
  readonly concerns: readonly Concern[];
}

/** The columns that are not read, though they may lower a capacity. */
export function doubtfulColumns({ unread, fields }: Header): DoubtfulColumn[] {
  return unread.flatMap((heading) => {
    const words = wordsOf(heading.name);
    const group = heading.groups.at(-1)?.text;
    const above =
      words === '' ? fields.find(({ index }) => index === heading.index - 1) : group && fieldsNamed(group)[0];
    const isOfSpan = above && above.target.path[0] === 'spans' && above.target.unit;
    const named = concerns.filter(({ heads }) => heads(words));
    const found = named.length === 0 && isOfSpan && !namesOtherPart(heading.own) ? [underMergedHeading] : named;
    return found.length > 0 ? [{ heading, concerns: found }] : [];
  });
}

export const remedyFor = ({ field, remedy }: Concern): string =>
  `${remedy ?? (field ? `map the column to ${field}` : 'leave such rows out with a filter')}, or call the column an attribute if it makes no difference`;

/** A sentence for each such column whose cell could matter to this bridge. */
export function doubtsOf(bridge: Bridge, rows: Rows, own: number[], columns: readonly DoubtfulColumn[]): string[] {
  return columns.flatMap(({ heading, concerns }) => {
    for (const row of own.filter((candidate) => !rows.isBlank(candidate, heading))) {
      const text = rows.text(row, heading);
      const concern = concerns.find(({ matters }) => matters(text.slice(0, 200).toLowerCase(), bridge, heading));
      if (!concern) continue;
      const { file, where } = rows.locate(row, heading)();
      return `${file}, ${where}: ${quoted(text)} is not used, and may give ${concern.subject}. In the portfolio file, ${remedyFor(concern)}.`;
    }
    return [];
  });
}
