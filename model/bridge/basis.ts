import { z } from 'zod';
import { impactFormulae, RECALLED_FORMULAE } from './impact.js';
import { namesIn, readerOf } from './library.js';
import { notNegative, positive } from './quantities.js';
import { type RangeLimits, rangeLimitsSchema } from './repeated-traffic.js';

export const basisName = z.enum(namesIn('bases'));

const impactFactor = z.union([positive(10), z.enum(impactFormulae)]);

const factorFields = z.strictObject({
  live_factor: positive(10).describe('Partial factor on the whole live load.'),
  impact_factor: z
    .union([impactFactor, z.array(impactFactor).min(1).max(20)])
    .describe(
      "Dynamic factor: a number, or a code's formula of the shortest span and the cover at the crown. Of a list, the greatest.",
    ),
  impact_on: z
    .enum(['critical_axle', 'axles', 'whole_load'])
    .describe('What the impact factor multiplies. Each axle is tried as the critical one.'),
  dead_factor: positive(10).describe('Partial factor on dead load, where weight helps.'),
  adverse_dead_factor: positive(10).describe('The same where weight harms. Both are tried, and the worse governs.'),
  surfacing_factor: positive(10)
    .optional()
    .describe(
      "On the surfacing, where weight helps. If left out, the lesser of `dead_factor` and the named basis's value.",
    ),
  adverse_surfacing_factor: positive(10)
    .optional()
    .describe("Where it harms. If left out, the greater of `adverse_dead_factor` and the named basis's value."),
  masonry_factor: positive(10).describe('Divides the crushing strength.'),
  fill_strength_share: positive(1).describe("The mobilised share of the fill's tan φ."),
  fill_cohesion_share: notNegative(1).describe(
    "That of its cohesion. If left out, the lesser of `fill_strength_share` and the named basis's value.",
  ),
  condition_factor: positive(1).describe('Multiplies the capacity, for defects that are not modelled.'),
  required_margin: positive(10).describe('The capacity needed, as a multiple of the factored load.'),
});

export type Factors = z.output<typeof factorFields>;

type FactorName = keyof Factors;

const crossCheck = z.enum(['sliding', 'movement', 'barrel']);

export type CrossCheck = z.output<typeof crossCheck>;

const ratingName = z.enum(['arch_fill', 'passive', 'ring']);

/** The analyses that rate a bridge. Unless its basis chooses, a verdict rests on the first that was asked for. */
export const ratingNames = ratingName.options;

export type RatingName = z.output<typeof ratingName>;

export const basisSchema = z.strictObject({
  name: z.string().min(1).max(200).optional().describe('Names the basis in the results.'),
  source: z.string().max(2000).optional().describe('Where its values come from.'),
  based_on: basisName
    .optional()
    .describe("Supplies the values left out. Without it they are those of the vehicle's code, or else 1."),
  ...factorFields.partial().shape,
  ...rangeLimitsSchema.shape,
  cross_checks: z
    .array(crossCheck)
    .max(20)
    .optional()
    .describe('Estimates that must suffice too, or the pass is in doubt; `[]` for none.'),
  rests_on: ratingName
    .optional()
    .describe('The analysis that the verdict rests on. It is run even if `analyses` does not list it.'),
  recalled: z
    .array(factorFields.keyof())
    .max(20)
    .optional()
    .describe('Values that have not been checked against the standard. Results mark them.'),
});

export const basisField = z.union([basisName, basisSchema]);

/** A basis as a portfolio, a bridge, a scenario, a load or a vehicle states it. */
export type StatedBasis = z.output<typeof basisField>;

type BasisFields = z.output<typeof basisSchema>;

export interface Basis {
  readonly name: string;
  readonly factors: Factors;
  readonly cross_checks: readonly CrossCheck[];
  readonly rests_on?: RatingName;
  /** If any is given, the rating checks repeated traffic too. */
  readonly limits?: RangeLimits;
  readonly recalled: readonly FactorName[];
}

const factorNames = factorFields.keyof().options;

const basisFile = readerOf('bases', basisSchema);

const wholeBasis = basisSchema
  .required()
  .partial({ based_on: true, rests_on: true, surfacing_factor: true, adverse_surfacing_factor: true })
  .extend(rangeLimitsSchema.shape);

type ShippedBasis = z.output<typeof wholeBasis>;

const wholeBases = new Map<string, ShippedBasis>();

/** One that is `based_on` another is that code's rule for some of its vehicles, and lists only what differs. */
function shippedBasis(name: string): ShippedBasis {
  const own = basisFile(name);
  const whole = wholeBases.get(name) ?? wholeBasis.parse({ ...(own.based_on && shippedBasis(own.based_on)), ...own });
  wholeBases.set(name, whole);
  return whole;
}

const withoutGaps = <Fields extends object>(fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;

const fieldsOf = (basis: StatedBasis = {}): BasisFields =>
  typeof basis === 'string' ? { based_on: basis } : withoutGaps(basis);

/** The shipped basis that supplies what a stated one leaves out. */
export const shippedBasisOf = (stated: StatedBasis | undefined): string => fieldsOf(stated).based_on ?? 'none';

/**
 * Where a layer names the code of which a vehicle's own basis is a special rule, either could be meant. This is then the
 * one that asks more of the live load.
 */
export function stricterOfCode(own: string | undefined, stated: StatedBasis | undefined): string | undefined {
  const code = own && shippedBasis(own).based_on;
  if (!code || fieldsOf(stated).based_on !== code) return undefined;
  const [ofOwn, ofCode] = [own, code].map(shippedBasis).map((basis) => basis.live_factor * basis.required_margin);
  return ofOwn > ofCode ? own : code;
}

/** Whether a layer names its code's rule for other vehicles, which asks less of the live load than `own` does. */
export function isRuleForOthers(own: string | undefined, stated: StatedBasis | undefined): boolean {
  const [ofOwn, named] = [own ?? 'none', shippedBasisOf(stated)].map(shippedBasis);
  const demand = ({ live_factor, impact_factor, required_margin }: ShippedBasis): number =>
    live_factor * required_margin * (typeof impact_factor === 'number' ? impact_factor : 1);
  return named.based_on === (ofOwn.based_on ?? ofOwn.name) && demand(named) < demand(ofOwn);
}

/** A bridge's layer serves all its loads, so only a load can ask for the rule for other vehicles. */
export const basisForEveryLoad = (own: BasisFields['based_on'], stated?: StatedBasis): StatedBasis | undefined =>
  isRuleForOthers(own, stated) ? { ...fieldsOf(stated), based_on: own } : stated;

/** A layer as it applies to a vehicle whose own basis is `own`. */
export function basisForVehicle(
  own: BasisFields['based_on'],
  stated: StatedBasis | undefined,
): StatedBasis | undefined {
  return own && stricterOfCode(own, stated) === own ? { ...fieldsOf(stated), based_on: own } : stated;
}

/** Whether the impact of a vehicle's code is taken off, or another given in its place. */
export const replacesImpact = (stated: StatedBasis | undefined): boolean =>
  shippedBasisOf(stated) === 'none' || fieldsOf(stated).impact_factor !== undefined;

/** From the least of the load to all of it. */
const IMPACT_ON: readonly unknown[] = factorFields.shape.impact_on.options;

/** The factors whose smaller value is the more onerous. The greater dead-load factor is the adverse one. */
const REDUCING: readonly FactorName[] = [
  'dead_factor',
  'surfacing_factor',
  'fill_strength_share',
  'fill_cohesion_share',
  'condition_factor',
];

type FactorValue = NonNullable<Factors[FactorName]>;

/** Whether `a` may ask less than `b`. A formula for the impact lies between 1 and 2, by the bridge. */
function mayBeEasier(name: FactorName, a: FactorValue, b: FactorValue): boolean {
  if (name === 'impact_on') return IMPACT_ON.indexOf(a) < IMPACT_ON.indexOf(b);
  if (name !== 'impact_factor') return REDUCING.includes(name) ? a > b : a < b;
  return ![a].flat().some((one) => one === b || (typeof b === 'number' && (typeof one === 'number' ? one : 1) >= b));
}

/** What must stay of overruled values, because on some bridges they ask more than the named basis does. */
function remainderOf(overruled: Partial<Factors>, kept: Partial<Factors>, named: Factors): Partial<Factors> {
  const { impact_factor, dead_factor = 0, adverse_dead_factor = Infinity } = overruled;
  const { surfacing_factor = 0, adverse_surfacing_factor = Infinity } = overruled;
  const impacts = [impact_factor ?? 1, named.impact_factor].flat();
  const { dead_factor: lightest, adverse_dead_factor: heaviest, ...standing } = { ...named, ...kept };
  return {
    ...(impact_factor !== undefined && impacts.some(isFormula) && { impact_factor: impacts }),
    ...(dead_factor > heaviest && { adverse_dead_factor: dead_factor }),
    ...(adverse_dead_factor < lightest && { dead_factor: adverse_dead_factor }),
    ...(surfacing_factor > (standing.adverse_surfacing_factor ?? heaviest) && {
      adverse_surfacing_factor: surfacing_factor,
    }),
    ...(adverse_surfacing_factor < (standing.surfacing_factor ?? lightest) && {
      surfacing_factor: adverse_surfacing_factor,
    }),
  };
}

const isFormula = (impact: number | string): boolean => typeof impact === 'string';

/**
 * The values of `under` that give way when `over` names another shipped basis. Either could be meant, so the more
 * onerous of each pair is used.
 */
export function overruledFactors(under: StatedBasis | undefined, over: StatedBasis | undefined): FactorName[] {
  const [lower, upper] = [fieldsOf(under), fieldsOf(over)];
  if (upper.based_on === undefined || upper.based_on === lower.based_on) return [];
  const shipped = shippedBasis(upper.based_on);
  const { surfacing_factor = shipped.dead_factor, adverse_surfacing_factor = shipped.adverse_dead_factor } = shipped;
  const named = { ...shipped, surfacing_factor, adverse_surfacing_factor };
  return factorNames.filter((name) => {
    const value = lower[name];
    return value !== undefined && upper[name] === undefined && mayBeEasier(name, value, named[name]);
  });
}

/** What stands of a basis beneath one that names another shipped basis. */
function beneathName({ name, source, cross_checks, ...lower }: BasisFields, upper: BasisFields): BasisFields {
  const named = shippedBasis(shippedBasisOf(upper));
  const names: readonly string[] = overruledFactors(lower, upper);
  const [overruled, kept] = [true, false].map((wanted) =>
    Object.fromEntries(Object.entries(lower).filter(([field]) => names.includes(field) === wanted)),
  );
  const checks = cross_checks && [...new Set([...named.cross_checks, ...cross_checks])];
  return { ...kept, ...remainderOf(overruled, kept, named), cross_checks: checks };
}

/** One stated basis laid over another. A value that was given stands until a later layer gives it, or overrules it. */
export function layeredBasis(under: StatedBasis | undefined, over: StatedBasis | undefined): StatedBasis | undefined {
  if (under === undefined || over === undefined) return over ?? under;
  const [lower, upper] = [fieldsOf(under), fieldsOf(over)];
  const isRenamed = upper.based_on !== undefined && upper.based_on !== lower.based_on;
  const kept = isRenamed ? beneathName(lower, upper) : lower;
  const stillRecalled = (lower.recalled ?? []).filter((name) => upper[name] === undefined);
  const recalled = [...new Set([...stillRecalled, ...(upper.recalled ?? [])])];
  const both = withoutGaps({ ...kept, ...upper, recalled: recalled.length > 0 ? recalled : undefined });
  return both.based_on !== undefined && Object.keys(both).length === 1 ? both.based_on : both;
}

/** Every factor: those stated, and for the rest those of the shipped basis that is named. */
export function resolveBasis(stated: StatedBasis | undefined): Basis {
  const { name, based_on = 'none', cross_checks, rests_on, recalled = [], source, ...given } = fieldsOf(stated);
  const shipped = shippedBasis(based_on);
  const factors = factorFields.strip().parse({ ...shipped, ...given });
  // A basis with one dead-load factor has it in both cases.
  if (shipped.adverse_dead_factor === shipped.dead_factor)
    factors.adverse_dead_factor = given.adverse_dead_factor ?? factors.dead_factor;
  factors.fill_cohesion_share =
    given.fill_cohesion_share ?? Math.min(shipped.fill_cohesion_share, factors.fill_strength_share);
  // A dead-load factor that was given reaches the surfacing too, if it asks more than the surfacing's own.
  const ofDead = [factors.dead_factor, factors.adverse_dead_factor];
  if (shipped.surfacing_factor !== undefined)
    factors.surfacing_factor = given.surfacing_factor ?? Math.min(shipped.surfacing_factor, ...ofDead);
  if (shipped.adverse_surfacing_factor !== undefined)
    factors.adverse_surfacing_factor =
      given.adverse_surfacing_factor ?? Math.max(shipped.adverse_surfacing_factor, ...ofDead);
  const isEdited = Object.keys(given).length > 0 || cross_checks !== undefined;
  const limits = withoutGaps(rangeLimitsSchema.parse(given));
  return {
    name: name ?? (isEdited ? `${based_on} (edited)` : based_on),
    factors,
    cross_checks: [...new Set(cross_checks ?? shipped.cross_checks)].sort(),
    ...(rests_on && { rests_on }),
    ...(Object.keys(limits).length > 0 && { limits }),
    recalled: factorNames
      .filter(
        (factor) =>
          recalled.includes(factor) ||
          (shipped.recalled.includes(factor) && !(factor in given)) ||
          // Whoever asks for one of these by name gets our recollection of it.
          (factor === 'impact_factor' &&
            [factors.impact_factor].flat().some((rule) => RECALLED_FORMULAE.includes(rule))),
      )
      .sort(),
  };
}
