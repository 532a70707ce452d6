import { normalised, typosBetween } from '../../values/spelling.js';
import { splitName } from '../../values/units.js';
import { isPosition, type Target, targetsByStem } from './column-names.js';
import { namesOtherPartOrMaterial } from './heading-words.js';
import type { Heading } from './headings.js';

/** A name that is longer or shorter than a field's ranks behind one with two typos. */
const TYPOS_FOR_A_PREFIX = 3;

/** The field that an unknown heading nearly names. `isTaken` tells which fields other columns already fill. */
export function nearMiss({ name, own }: Heading, isTaken: (target: Target) => boolean): Target | undefined {
  const { stem, unit } = splitName(own);
  const beforeUnit = normalised(/^(.+?)(?:[([].*|_[a-z][^_]{0,5})$/is.exec(own)?.[1] ?? '');
  // "Thickness of abutment" must not be offered as the ring's.
  const ofOtherPart = namesOtherPartOrMaterial(name);

  function remoteness(known: string, target: Target): number {
    if (isPosition(target) || (ofOtherPart && !namesOtherPartOrMaterial(target.name) && !known.includes('fill')))
      return Infinity;
    const typos = typosBetween(stem, known);
    const sameKind = unit !== undefined && unit.dimension === target.unit?.dimension;
    // Ordinary words are often a letter from a field ("Risk", "Road name"), so without a unit a typo needs more evidence.
    const credible = sameKind || (stem[0] === known[0] && !isTaken(target));
    if (credible && typos <= (known.length > (sameKind ? 7 : 11) ? 2 : 1)) return typos;
    if (!target.unit || isTaken(target)) return Infinity;
    const longerOrShorter = stem.length > 3 && (stem.startsWith(known) || known.startsWith(stem));
    // As "crush_MPa", or "Span (yards)".
    const isPrefix = (sameKind && longerOrShorter) || beforeUnit === known;
    return isPrefix && (isOwnName(known, target) || stem.length >= known.length) ? TYPOS_FOR_A_PREFIX : Infinity;
  }

  const misses = [...targetsByStem]
    .filter(([known]) => known.length > 3)
    .flatMap(([known, candidates]) => candidates.map((target) => ({ target, by: remoteness(known, target) })));
  return misses.filter(({ by }) => by < Infinity).sort((a, b) => a.by - b.by)[0]?.target;
}

/** The start of a synonym tells little: "Depth" starts "depth of fill" and "depth of mortar loss". */
const isOwnName = (known: string, { name }: Target): boolean => normalised(name).includes(known);
