import type { Material } from '../../../model/meshed/schema.js';
import { atLine } from '../file-element.js';
import type { Assignment, Deck } from './deck.js';

/** The cards that bear on one set of like elements. */
export interface MaterialCards {
  readonly group: string;
  readonly type: number;
  readonly property: Assignment;
  readonly flag?: Assignment;
  readonly thickness?: Assignment;
}

/** NOSA's default for a strength, which stands for no limit. */
const UNLIMITED = 1e20;

export function nosaMaterial(cards: MaterialCards, metres: number, kilonewtons: number, deck: Deck): Material {
  const { group, type, property, flag, thickness } = cards;
  const [young, poisson = 0, density = 0, expansion = 0, tension = UNLIMITED, crushing = UNLIMITED, ...hardening] =
    property.values;
  const refuse = (message: string) => atLine(property.line, `PROPERTY ${property.ids[0]}: ${message}`);
  if (!(young > 0 && poisson >= 0 && poisson < 0.5 && tension >= 0))
    throw refuse("give a positive modulus, a Poisson's ratio from 0 to under 0.5, and no negative tensile strength.");
  if (hardening.some((constant) => constant !== 0)) throw refuse('hardening is not read. Remove its constants.');
  if (thickness && !(thickness.values[0] > 0)) throw atLine(thickness.line, 'GEOMETRY: give a positive thickness.');
  if (density !== 0) deck.notes.add('A density applies no load: weight is the body force of load code 1.');

  const megapascals = kilonewtons / metres ** 2 / 1000;
  const elastic = {
    group,
    young_MPa: young * megapascals,
    poisson,
    unit_weight_kN_m3: 0,
    thickness_m: (thickness?.values[0] ?? 1) * metres,
    expansion_per_C: expansion,
    plane: type === 2 || deck.isShell ? 'stress' : 'strain',
  } as const;

  if (!flag || flag.values[0] === 0) {
    if (tension < UNLIMITED && !deck.linear)
      throw refuse('a yield stress without a MASONRY flag is plasticity, which is not read. Flag its elements 1 or 2.');
    return { kind: 'elastic', ...elastic };
  }
  if (flag.values[0] === 1) {
    if (tension >= UNLIMITED) deck.notes.add('Masonry of flag 1 without a tensile strength is given none.');
    else if (tension > 0) deck.notes.add('Masonry of flag 1 keeps the tensile strength that PROPERTY gives it.');
    if (Math.abs(crushing) < UNLIMITED) deck.notes.add('Masonry of flag 1 never crushes, whatever PROPERTY gives it.');
    return { kind: 'masonry', ...elastic, tension_MPa: tension < UNLIMITED ? tension * megapascals : 0 };
  }
  if (flag.values[0] !== 2) throw atLine(flag.line, `MASONRY: there is no flag ${flag.values[0]}. Use 0, 1 or 2.`);
  if (tension >= UNLIMITED || crushing === 0) throw refuse('masonry of flag 2 needs its two strengths. Add them.');
  return {
    kind: 'masonry',
    ...elastic,
    tension_MPa: tension * megapascals,
    ...(Math.abs(crushing) < UNLIMITED && { crushing_MPa: Math.abs(crushing) * megapascals }),
  };
}
