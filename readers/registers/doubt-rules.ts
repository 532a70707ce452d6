import { coverAtCrown } from '../../model/bridge/levels.js';
import type { Bridge } from '../../model/bridge.js';
import { readQuantity, usualMarks } from '../values/quantity.js';
import { convert, splitName, type Unit, unitSpelt } from '../values/units.js';
import { furniture, masonryUnit, namesOtherPart } from './columns/heading-words.js';
import { type Heading, isNumeric } from './columns/headings.js';

// The kinds of column that may lower a capacity, and the cells in them that could matter.

export interface DoubtRule {
  /** Ends "This column may give ...". */
  readonly subject: string;
  /** The field that would hold it. */
  readonly field?: string;
  /** Where mapping the column to that field is not enough. */
  readonly remedy?: string;
  /** Whether a cell could matter to this bridge. It is not blank, and has no capitals or accents. */
  readonly matters: (cell: string, bridge: Bridge, heading: Heading) => boolean;
}

interface HeadingRule extends DoubtRule {
  /** Whether a heading with these words, as `wordsOf` gives them, is of this kind. */
  readonly applies: (words: string) => boolean;
}

/** The same thing in English, German, French and Italian, in that order. */
const inAnyLanguage = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'));

const inHeadings = {
  factor: inAnyLanguage(/factor\b|\b(fcm|cf)\b/, /faktor|beiwert/, /facteur/, /fattore/),
  separation: inAnyLanguage(
    /separat|delamin|debond|drummy|hollow|\brings? sep\b/,
    /ablosung|ringtrennung/,
    /decollement/,
    /distacc|separazion/,
  ),
  loss: inAnyLanguage(
    /\bloss|\brecess|(mortar|joint|pointing).*(depth|missing|ero)|(depth|missing|open).*(mortar|joint)/,
    /verlust|fugentiefe/,
    /\bperte|dejointoi/,
    /perdita|erosione/,
  ),
  condition: inAnyLanguage(
    /condition|\b(cond|repair|pointing)\b|\b(bci|[bs]cmi)|defect|crack|damage|deform|distort|spall(ing|ed|s)?\b|bulg|missing|\b(scour|settlement|movement|spread)\b/,
    /zustand|schad(en|ig)|\brisse?\b/,
    /\betat\b|desordre|fissur|\biqoa\b/,
    /condizion|conservazion|degrado|difett|\bdann[io]\b|fessur|lesion/,
  ),
  /** About an inspection, and not what it found. */
  paperwork: inAnyLanguage(
    /\b(date|year|cost|(surveyed|inspected|assessed) by)\b/,
    /datum|jahr/,
    /annee/,
    /\banno\b|^data\b/,
  ),
  remarks: inAnyLanguage(
    /\b(remarks?|comments?|notes?|observations?|description|state|status|grade|rating|mortar)\b/,
    /bemerkung|beschreibung|bewertung/,
    /remarque|commentaire/,
    /\bstato\b|osservazion|descrizione|giudizio/,
  ),
  spanCount: inAnyLanguage(
    /spans|\b(n|no|num)?arch\(?es|span lengths|openings|\b(barrels|bays|cells|vaults|viaduct)\b|multi ?span|\b(span|arch) (count|cnt|qty|quantity|nos?)\b|(\b(n|no|nr|num|number)|#) ?(of )?(span|arch)\b/,
    /felder|feld(an)?zahl|offnungen|bogen(an)?zahl|zahl (der )?(bogen|boegen|gewolbe)|^bogen$/,
    /travees|voutes|\bnb (de )?(travee|voute|arche)/,
    /campate|arcate|\b(archi|luci)\b/,
  ),
  quarterPoint: inAnyLanguage(
    /\bquarter|\b(qtr|qp|rq)\b|[13][/⁄]4|haunch rise/,
    /viertel/,
    /\bquart\b/,
    /\bquart[oi]\b/,
  ),
  skew: inAnyLanguage(/skew|obliqu/, /schief/, /biais/, /sbieco/),
  crossingAngle: inAnyLanguage(
    /^angle( \(.*)?$|(crossing|intersection) angle|angle of (crossing|intersection)/,
    /kreuzungswinkel/,
    /angle de (croisement|franchissement)/,
    /angolo di (incrocio|attraversamento)/,
  ),
  waterLevel: inAnyLanguage(
    /\b(water|flood) ?level/,
    /wasser(stand|spiegel)/,
    /niveau d.{1,4}(eau|crue)/,
    /livello (di piena|idrico|dell.acqua)/,
  ),
  shape: inAnyLanguage(
    /\b(shape|profile|form|type|geometry|intrados)\b|^arch$/,
    /bogenform|bauart|typ\b/,
    /\b(forme|profil)\b/,
    /\b(forma|sesto|tipo|tipologia)\b/,
  ),
  strength: inAnyLanguage(/strength\b|crushing|\bf[ck]\b/, /festigkeit/, /resistance (a la |en )?compr/, /resistenza/),
  material: inAnyLanguage(
    /\bmat(erials?|l)?( ?\(.*| type| code| of .*| \d.*)?$|^masonry( type)?$|structure kind/,
    /baustoff|werkstoff/,
    /materiau/,
    /materiale/,
  ),
  construction: inAnyLanguage(
    /\b(construction|description|materials?|superstructure|(main|primary) element)\b|^deck$|(^|\/ |struct\w* |bridge |arch |span |deck |asset )(type|form|kind)\b/,
    /bauart|bauweise|bauwerksart|konstruktion|^(brucken|bauwerks)?typ$/,
    /^(nature|structure)( d[eu] .*)?$/,
    /^(tipo|tipologia|struttura|descrizione)\b/,
  ),
};

const inCells = {
  nothing: /^(0+([.,]0*)? ?\D{0,7}|no|n|none|nil|false|absent|nein|keine?|non|aucune?|neant|nessun[oa]?|assente)$/,
  good: /^((very )?good|excellent|sound|as new|(sehr )?gut|(tres )?bon( etat)?|buon[oa]|ottim[oa])$/,
  defect: inAnyLanguage(
    /\b(poor|bad|severe|unsafe|friable)\b|separat|delamin|crack|bulg|deform|distort/,
    /schlecht|ungenugend|\briss/,
    /mauvais|fissur/,
    /pessim|cattiv|scadente|fessur|lesion/,
  ),
  masonry: inAnyLanguage(
    /brick|stone|masonry|granit|ashlar|rubble|flint|slate|basalt|marble|grit|whin|tuff|travertin/,
    /mauerwerk|ziegel|stein|klinker/,
    /pierre|brique|maconnerie|moellon/,
    /muratura|matton|pietra|laterizi/,
  ),
  notMasonry: inAnyLanguage(
    /steel|iron(?!stone)|metal|concrete|\b(rc|psc)\b|reinforced|stressed|timber|wood|alumin|plastic|composite|girder|beam|slab|truss|\b(pipe|box)\b|corrugated/,
    /beton|stahl|eisen(?!bahn)|holz|balken|platte/,
    /acier|\b(fonte|bois)\b|poutre|dalle/,
    /acciaio|calcestruzzo|cemento|\bc\.a\.|ghisa|legno|\btrav(e|i|ata)\b/,
  ),
  severalSpans: inAnyLanguage(
    /viaduct|(multi|twin|double|triple)(?![ -]?(ring|track))|\b([2-9]|\d\d+|two|three|four|five|six|seven|eight|nine|ten)[ -]?(no\.? )?(span|arch)/,
    /viadukt|(mehr|zwei|drei)feld|\b([2-9]|\d\d+) (felder|bogen)/,
    /viaduc|travees/,
    /viadotto|campate|arcate/,
  ),
  ovalOrPointed: inAnyLanguage(
    /ellip|pointed|gothic|centred|centered|basket|parab/,
    /korbbogen|spitzbogen/,
    /anse de panier|ogiv/,
    /ellitt|policentric|acuto/,
  ),
};

/** Two measurements within this share of each other are the same. */
const SAME_SIZE = 0.01;

/** An ellipse's rise at its quarter points, over that at its crown; and how far a survey may stray from it. */
const [ELLIPSE_AT_QUARTER, FITS_ELLIPSE] = [Math.sqrt(3) / 2, 0.03];

const isSomething = (cell: string): boolean => !inCells.nothing.test(cell);

const isMeasurement = (cell: string): boolean => isNumeric(cell) && isSomething(cell);

function amountIn(cell: string): number {
  const quantity = readQuantity(cell, { ...usualMarks, comma: 'decimal' });
  return typeof quantity === 'string' ? Number.NaN : quantity.amount;
}

/** NaN if the cell is no such quantity, or nothing gives its unit. */
function quantityIn(cell: string, { own, groups }: Heading, symbol: string): number {
  const to = unitSpelt(symbol) as Unit;
  const from = splitName(own).unit ?? splitName(groups.at(-1)?.text ?? '').unit;
  return from?.dimension === to.dimension && !/[a-z]/.test(cell) ? convert(amountIn(cell), from, to) : Number.NaN;
}

const isOfArch = (words: string): boolean => !/fill|soil/.test(words) && !namesOtherPart(words.replace('deck', ''));

/** A second measurement of something, such as "Min ring (mm)", that is less than the one used. */
const lessThanUsed = (
  subject: string,
  field: string,
  words: RegExp,
  used: (bridge: Bridge) => number,
): HeadingRule => ({
  subject,
  remedy: `map the column to ${field} in place of the one that is read`,
  applies: (heading) =>
    words.test(heading) && /\b(m|mm|cm|ft|in|ins|inches|feet)\b/.test(heading) && !namesOtherPart(heading),
  matters: (cell, bridge, heading) =>
    isMeasurement(cell) && quantityIn(cell, heading, 'm') < used(bridge) * (1 - SAME_SIZE),
});

/** For the columns that are not read. */
export const headingRules: readonly HeadingRule[] = [
  {
    subject: 'a factor on the capacity',
    field: 'basis_condition_factor',
    applies: (words) => inHeadings.factor.test(words),
    matters: (cell) => amountIn(cell) !== (cell.endsWith('%') ? 100 : 1),
  },
  {
    subject: 'separation of the rings',
    field: 'separated',
    applies: (words) => inHeadings.separation.test(words) && !furniture.test(words),
    matters: (cell, { spans }) => isSomething(cell) && !spans.every(({ separated }) => separated),
  },
  {
    subject: 'separation of the rings',
    remedy: 'turn its values round under "values" and map the column to separated',
    applies: (words) => /\bbonded\b/.test(words),
    matters: (cell) => !/^(y|yes|true)$/.test(cell),
  },
  {
    subject: 'a loss of mortar or of thickness',
    field: 'mortar_loss_m',
    applies: (words) => inHeadings.loss.test(words),
    matters: isSomething,
  },
  {
    subject: 'its condition',
    field: 'basis_condition_factor',
    remedy: 'give a factor for each grade under "values" and map the column to basis_condition_factor',
    applies: (words) => inHeadings.condition.test(words) && !inHeadings.paperwork.test(words) && !furniture.test(words),
    matters: (cell, _, { name }) => {
      // As a score, 0 may be the worst.
      const isScore = isNumeric(cell) && /cond|bci|cmi|zustand|[eé]tat/i.test(name);
      return isScore || (isSomething(cell) && !inCells.good.test(cell));
    },
  },
  {
    subject: 'more spans',
    field: 'span_count',
    applies: (words) => inHeadings.spanCount.test(words),
    matters: (cell, { spans }) => isSomething(cell) && !/^(one|single)\b/.test(cell) && amountIn(cell) !== spans.length,
  },
  {
    subject: 'another span',
    remedy: 'map each span to its own fields, as in spans.1.span_m',
    applies: (words) =>
      /\b(span|arch|feld|travee|campata|luce) ([2-9]|\d\d)\b|\b(second|2nd|side|other) (span|arch)/.test(words),
    matters: (cell, { spans }) => isSomething(cell) && spans.length === 1,
  },
  {
    subject: 'a pier, and so another span',
    remedy: 'map a column to span_count',
    applies: (words) =>
      (/\bpiers?\b/.test(words) && /height|thick|width|\b(no|number|count)\b|^piers$/.test(words)) ||
      /pfeiler|\bpil(es?|a)\b(?! (type|depth|length))/.test(words),
    matters: (cell, { spans }) => isMeasurement(cell) && spans.length === 1,
  },
  {
    subject: 'the rise at the quarter points',
    field: 'quarter_rise_m',
    applies: (words) => inHeadings.quarterPoint.test(words) && !/inspect|year|date|fill|cover/.test(words),
    matters: (cell, { spans }) => isNumeric(cell) && spans.some(({ quarter_rise_m }) => quarter_rise_m === undefined),
  },
  {
    subject: 'a skew',
    field: 'skew_deg',
    applies: (words) => inHeadings.skew.test(words),
    matters: (cell, { skew_deg, spans }, heading) => {
      const isSquareSpan = spans.some(
        ({ span_m }) => Math.abs(quantityIn(cell, heading, 'm') / span_m - 1) < SAME_SIZE,
      );
      return skew_deg === 0 && isSomething(cell) && cell !== 'square' && !isSquareSpan;
    },
  },
  {
    subject: 'a skew',
    remedy: 'give its difference from a right angle as skew_deg',
    applies: (words) => inHeadings.crossingAngle.test(words),
    matters: (cell, { skew_deg }) => skew_deg === 0 && isMeasurement(cell) && !/^(90|100)\b/.test(cell),
  },
  {
    subject: 'water that makes the bridge buoyant',
    remedy: 'map the column to water_level_m if it is a height above the left springing, and not above a datum',
    applies: (words) => inHeadings.waterLevel.test(words),
    matters: (cell, { water_level_m }) => water_level_m === undefined && isMeasurement(cell),
  },
  {
    // No field is offered: the bricks' own strength, read as the masonry's, would flatter it.
    subject: 'a lower strength',
    remedy: "give the masonry's own strength as crushing_MPa",
    applies: (words) =>
      inHeadings.strength.test(words) && !/fill|soil|mortar|tensile|shear/.test(words) && !furniture.test(words),
    matters: (cell, { masonry }, heading) => !(quantityIn(cell, heading, 'MPa') >= (masonry.crushing_MPa ?? Infinity)),
  },
  {
    subject: 'a material that is not masonry',
    applies: (words) => inHeadings.material.test(words) && isOfArch(words),
    matters: (cell) => inCells.notMasonry.test(cell) || !inCells.masonry.test(cell),
  },
  {
    subject: 'another shape',
    field: 'shape',
    applies: (words) => inHeadings.shape.test(words) && isOfArch(words) && !masonryUnit.test(words),
    matters: (cell, { spans }) => inCells.ovalOrPointed.test(cell) && spans[0].shape === 'segmental',
  },
  {
    subject: 'a structure other than the masonry arch that is assessed',
    applies: (words) => inHeadings.construction.test(words) && isOfArch(words),
    matters: (cell, { spans }) =>
      inCells.notMasonry.test(cell) || (spans.length === 1 && inCells.severalSpans.test(cell)),
  },
  {
    subject: 'a defect or more spans',
    remedy: 'give what it says in columns of their own',
    applies: (words) => inHeadings.remarks.test(words) && !furniture.test(words),
    matters: (cell, { spans }) => inCells.defect.test(cell) || (spans.length === 1 && inCells.severalSpans.test(cell)),
  },
  lessThanUsed(
    'a thinner ring',
    'ring_m',
    /\bring\b(?!.*loss)|\b(arch|barrel|crown|cored?|min|minimum|effective|measured)\b.*thick|thick.*\bmin/,
    ({ spans }) => Math.min(...spans.map(({ ring_m }) => ring_m)),
  ),
  lessThanUsed('less cover', 'cover_m', /\b(cover|fill)\b/, coverAtCrown),
  lessThanUsed(
    'a narrower barrel',
    'bridge_width_m',
    /\b(arch|barrel|min|minimum)\b.*width|width.*\bmin|barrel length/,
    ({ bridge_width_m }) => bridge_width_m ?? 0,
  ),
  {
    subject: 'a longer span',
    remedy: 'map the column to span_m in place of the one that is read',
    applies: (words) => /\b(max|maximum|longest|largest|main) span\b|\bspan\W+max/.test(words),
    matters: (cell, { spans }, heading) =>
      spans.every(({ span_m }) => quantityIn(cell, heading, 'm') > span_m * (1 + SAME_SIZE)),
  },
];

/** For a column under a merged heading such as "Rise", with nothing beneath that or with a word that is not known. */
export const underMergedHeading: DoubtRule = {
  subject: 'another measurement of the arch',
  remedy: 'map the column by its letter',
  matters: isMeasurement,
};

/** For a bare "Thickness" or "Strength" that is read, beside a column about the abutment or the bricks. */
export const besideOtherPart: DoubtRule = {
  subject: 'a value for what the column beside it describes',
  remedy: "map the column to its field if it is the arch's own",
  matters: isMeasurement,
};

/** For a "Pier width" that is read as the pier's thickness. */
export const pierAcrossBridge: DoubtRule = {
  subject: "the pier's size across the bridge",
  remedy: 'map the column to pier_thickness_m if it is measured along the bridge',
  matters: (_, { piers, bridge_width_m, width_m }) =>
    piers.some(({ thickness_m = 0 }) => thickness_m >= (bridge_width_m ?? width_m ?? Infinity) * (1 - SAME_SIZE)),
};

/** For the quarter rise of an oval span, which keeps its shape. */
export const offTheEllipse: DoubtRule = {
  subject: 'a shape other than the one named',
  remedy: 'turn that shape into surveyed under "values"',
  matters: (cell, { spans }, heading) => {
    const ovals = spans.filter(({ shape }) => shape === 'elliptical' || shape === 'three_centred');
    const fits = ({ rise_m = 0 }): boolean =>
      Math.abs(quantityIn(cell, heading, 'm') / rise_m - ELLIPSE_AT_QUARTER) <= FITS_ELLIPSE;
    const isUsed = ({ quarter_rise_m = 0 }): boolean =>
      Math.abs(quantityIn(cell, heading, 'm') / quarter_rise_m - 1) < SAME_SIZE;
    return ovals.length > 0 && isSomething(cell) && !ovals.some(fits) && !spans.some(isUsed);
  },
};
