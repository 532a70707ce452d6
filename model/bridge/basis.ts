import { z } from 'zod';
import { namesOn, readerOf } from './library.js';
import { positive } from './quantities.js';

export const basisName = z.enum(namesOn('bases'));

const factorFields = z.strictObject({
  live_factor: positive(10).describe('Partial factor on the whole live load.'),
  impact_factor: z
    .union([positive(10), z.enum(['phi2', 'phi3'])])
    .describe('Dynamic factor: a number, or `phi2` or `phi3` of EN 1991-2 for twice the shortest span.'),
  impact_on: z
    .enum(['critical_axle', 'axles', 'whole_load'])
    .describe('What the impact factor multiplies. Each axle is tried as the critical one.'),
  dead_factor: positive(10).describe('Partial factor on all dead load, where weight helps.'),
  adverse_dead_factor: positive(10).describe('The same where weight harms. Both are tried, and the worse governs.'),
  masonry_factor: positive(10).describe('Divides the crushing strength.'),
  fill_strength_share: positive(1).describe("The mobilised share of the fill's cohesion and of tan φ."),
  condition_factor: positive(1).describe('Multiplies the capacity, for defects that are not modelled.'),
  required_margin: positive(10).describe('The capacity needed, as a multiple of the factored load.'),
});

export type Factors = z.output<typeof factorFields>;

export const basisSchema = z.strictObject({
  name: z.string().min(1).max(200).optional().describe('Names the basis in the results.'),
  source: z.string().max(2000).optional().describe('Where its values come from.'),
  based_on: basisName
    .optional()
    .describe("Supplies the values left out. Without it they are those of the vehicle's code, or else 1."),
  ...factorFields.partial().shape,
  recalled: z
    .array(factorFields.keyof())
    .max(20)
    .optional()
    .describe('Values that have not been checked against the standard. Results mark them.'),
});

export const basisField = z.union([basisName, basisSchema]);

type StatedBasis = z.output<typeof basisField>;

export interface Basis {
  readonly name: string;
  readonly factors: Factors;
  readonly recalled: readonly (keyof Factors)[];
}

const shippedBasis = readerOf('bases', basisSchema);

const factorsAlone = factorFields.strip();

const unfactored = (): Basis => ({
  name: 'none',
  factors: factorsAlone.parse(shippedBasis('none')),
  recalled: [],
});

/** Lays each stated basis over the last. A name, or `based_on`, starts afresh from that shipped basis. */
export function resolveBasis(...stated: (StatedBasis | undefined)[]): Basis {
  return stated.reduce((basis: Basis, next) => {
    if (next === undefined) return basis;
    if (typeof next === 'string') return overlay(unfactored(), shippedBasis(next));
    return overlay(next.based_on ? resolveBasis(next.based_on) : basis, next);
  }, unfactored());
}

function overlay(
  basis: Basis,
  { name, source, based_on, recalled = [], ...stated }: z.output<typeof basisSchema>,
): Basis {
  const edits = Object.fromEntries(Object.entries(stated).filter(([, value]) => value !== undefined));
  const factors = { ...basis.factors, ...edits };
  // A basis with one dead-load factor has it in both cases.
  if (basis.factors.adverse_dead_factor === basis.factors.dead_factor && !('adverse_dead_factor' in edits))
    factors.adverse_dead_factor = factors.dead_factor;
  const edited = Object.keys(edits).length > 0 ? basis.name.replace(/( \(edited\))?$/, ' (edited)') : basis.name;
  return {
    name: name ?? edited,
    factors,
    recalled: [...new Set([...basis.recalled.filter((field) => !(field in edits)), ...recalled])].sort(),
  };
}
