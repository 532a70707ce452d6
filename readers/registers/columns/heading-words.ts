import { plainForms } from '../../values/spelling.js';

// What the words of a heading tell, where the heading as a whole names no field.

export const withoutAccents = (text: string): string => text.normalize('NFD').replace(/[\u0300-\u036f]/g, '');

/** In lower case, with no accents and single spaces: `NoOfSpans` and `NO_OF_SPANS` are both `no of spans`. */
export const wordsOf = (heading: string): string =>
  withoutAccents(plainForms(heading))
    .replace(/(?<=[a-z])(?=[A-Z\d])/g, ' ')
    .toLowerCase()
    .replace(/[\s_.-]+/g, ' ');

const anyOf = (words: string): RegExp => new RegExp(`\\b(${words})s?\\b`);

/** Parts that carry no load to the ground. */
export const furniture = anyOf(
  'parapet|carriageway|road|roadway|footway|footpath|verge|kerb|curb|surfacing|surface|railing|approach|channel|river|' +
    'gelander|brustung|fahrbahn|belag|chaussee|trottoir|garde corps|parapett[oi]|carreggiata|pavimentazione',
);

/** Parts of a bridge, other than its arch ring, that have a thickness. */
export const otherMember = anyOf(
  'pier|abutment|spandrel|parapet|wing|wingwall|wall|foundation|footing|backing|saddle|lining|slab|deck|extension|widening',
);

/** Measured elsewhere than at the crown of the ring as it stands, or taking in more than the ring or the fill. */
const otherMeasure = anyOf(
  'springing|springer|haunch|quarter|skew|max|maximum|incl|including|to soffit|to extrados|proposed',
);

/** What is crushed in a test, and is much stronger than the masonry that it came from. */
export const masonryUnit = anyOf('brick|stone|block|concrete|core|sample|specimen|cube');

/** Their strength is not that of the masonry as a whole. */
const constituent = anyOf('brick|stone|unit|block|mortar|concrete|steel|fill|backfill|soil|ground');

export const namesOtherPart = (heading: string): boolean =>
  [furniture, otherMember, otherMeasure].some((part) => part.test(wordsOf(heading)));

export const namesOtherPartOrMaterial = (heading: string): boolean =>
  namesOtherPart(heading) || constituent.test(wordsOf(heading).replace('unit weight', ''));

/** Such as "Road bridges" or "Stone arches", which name no road and no stone. */
export const isTitle = (text: string): boolean =>
  /\b(road|river|brick|stone) (bridges|arches|structures)\b/.test(wordsOf(text));

const wholeBridge = anyOf(
  'arch|ring|barrel|bridge|structure|masonry|brickwork|stonework|geometry|dimension|measurement|size|survey|' +
    'detail|general|data|material|properties|value|parameter|input|information|characteristic',
);

/** Whether a heading over several columns, such as "Geometry", leaves them to mean what they would alone. */
export const isNeutral = (heading: string): boolean =>
  wholeBridge.test(wordsOf(heading)) && !namesOtherPartOrMaterial(heading);
