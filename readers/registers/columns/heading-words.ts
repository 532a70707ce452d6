import { plainForms } from '../../values/spelling.js';

// What the words of a heading tell, where the heading as a whole names no field.

/** In lower case, with single spaces: `NoOfSpans` and `NO_OF_SPANS` are both `no of spans`. */
export const wordsOf = (heading: string): string =>
  plainForms(heading)
    .replace(/(?<=[a-z])(?=[A-Z\d])/g, ' ')
    .toLowerCase()
    .replace(/[\s_.-]+/g, ' ');

const anyOf = (words: string): RegExp => new RegExp(`\\b(${words})s?\\b`);

/** Parts that carry no load to the ground. */
export const furniture = anyOf(
  'parapet|carriageway|road|roadway|footway|footpath|verge|kerb|curb|surfacing|surface|railing|approach|channel|river',
);

/** Parts of a bridge other than its arch ring, and parts of the ring other than its crown. */
const structure = anyOf(
  'pier|abutment|spandrel|wing|wingwall|wall|foundation|footing|backing|saddle|lining|slab|deck|extension|widening|' +
    'springing|springer|haunch|quarter|skew|max|maximum',
);

/** Their strength is not that of the masonry as a whole. */
const constituent = anyOf('brick|stone|unit|block|mortar|concrete|steel|fill|backfill|soil|ground');

export const namesOtherPart = (heading: string): boolean =>
  furniture.test(wordsOf(heading)) || structure.test(wordsOf(heading));

export const namesOtherPartOrMaterial = (heading: string): boolean =>
  namesOtherPart(heading) || constituent.test(wordsOf(heading).replace('unit weight', ''));

const wholeBridge = anyOf(
  'arch|ring|barrel|bridge|structure|masonry|brickwork|stonework|geometry|dimension|measurement|size|survey|' +
    'detail|general|data|material|properties|value|parameter|input|information|characteristic',
);

/** Whether a heading over several columns, such as "Geometry", leaves them to mean what they would alone. */
export const isNeutral = (heading: string): boolean =>
  wholeBridge.test(wordsOf(heading)) && !namesOtherPartOrMaterial(heading);
