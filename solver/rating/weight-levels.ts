import { withImpactFor } from '../../model/bridge/applied-basis.js';
import type { CrossCheck } from '../../model/bridge/basis.js';
import type { FactoredLoad } from '../../model/bridge/collapse-input.js';
import type { RatingInput } from '../../model/bridge/study-input.js';
import { multiplied } from '../../model/bridge/traffic.js';
import { type Doubt, NEVER_CRUSHES } from '../../model/doubts.js';
import { type Verdict, verdictOfBounds } from '../../model/verdict.js';
import { assuredRatio, type BarrelEstimate, barrelEstimate } from './barrel.js';
import { loadMisses, requiredFactor } from './capacity.js';
import { MovementCheck } from './movement.js';
import { assumedModulus, withoutPeak } from './movement-findings.js';
import { MovementModel } from './movement-model.js';
import { repeatedTrafficDoubt } from './repeated-traffic.js';
import { SlidingCheck, type SlidingEstimate } from './sliding.js';
import { type ConvergedCapacity, convergedCapacity } from './voussoirs.js';

/** How a bridge fares under one load. */
export interface LoadRating {
  readonly load: FactoredLoad;
  /** It may be that of another load, of which this one is a multiple. */
  readonly capacity: ConvergedCapacity;
  readonly required: number;
  readonly lower?: number;
  readonly upper?: number;
  readonly withoutDilation?: SlidingEstimate;
  /** If the change of shape was followed: the modulus that was assumed, and any peak that falls short. */
  readonly moving: { readonly assumedYoung?: number; readonly peak?: number };
  /** If the barrel was modelled in three dimensions, and gave an answer. */
  readonly barrelRatio?: number;
  /** That of the bounds alone. */
  readonly verdictOfBounds: Verdict;
  /** Those that hold back its pass. */
  readonly doubts: readonly Doubt[];
  readonly verdict: Verdict;
  /** For a Cooper train: finds the greatest E number that passes by the same rule, or 0 if none does. */
  readonly eRating?: () => ERating;
}

interface ERating {
  readonly number?: number;
  /** Why it is less than the lower bound gives. */
  readonly warning?: string;
}

interface SolvedLevel {
  readonly capacity: ConvergedCapacity;
  readonly sliding: SlidingCheck;
  /** Made when a level first passes by its bounds. */
  movement?: MovementCheck;
  /** Likewise, if it is needed. */
  barrel?: BarrelEstimate;
  readonly load: FactoredLoad;
}

/** An E number that is in doubt is lowered by this share, and by at least 1. */
const E_STEP = 0.01;

const sizeOf = ({ traffic }: FactoredLoad): number => traffic.sets[0].axles[0].force_kN;

/** The same for two loads of which one is a multiple of the other, with the same factors. */
function patternOf(load: FactoredLoad): string {
  return JSON.stringify([load.traffic, load.across, load.basis.factors], (key, value) => {
    if (key === 'name') return undefined;
    return key.startsWith('force_kN') ? value / sizeOf(load) : value;
  });
}

/**
 * Rates the load itself, and then each lighter level that is not below one that passes with no doubt. A category that
 * passes says nothing of a weight. A level that is a multiple of one already solved costs nothing.
 */
export function rateLevels(input: RatingInput): LoadRating[] {
  const known = new Map<string, SolvedLevel>();
  const ratings: LoadRating[] = [];
  const covered = new Set<string | undefined>();
  for (const level of input.levels) {
    if (covered.has(level.category)) continue;
    const load = { ...level, basis: withImpactFor(input.fabric, level.basis) };
    const solved = known.get(patternOf(load)) ?? solve(input, load);
    known.set(patternOf(load), solved);
    const rating = rate(load, solved, input);
    ratings.push(load.e_number ? { ...rating, eRating: () => eRatingOf(rating, solved, input) } : rating);
    const passes = rating.verdict === 'pass';
    if (passes) for (const category of load.covers ?? []) covered.add(category);
    // Where it is not even known to stand, a lighter load would only repeat that long search.
    const mayNotStand = rating.capacity.collapse.status === 'not_converged' && rating.lower === undefined;
    if ((passes && (load.category === undefined || ratings.length === 1)) || mayNotStand || loadMisses(rating.capacity))
      break;
  }
  return ratings;
}

/** The E number that the lower bound gives, or the greatest below it that no cross-check doubts. */
function eRatingOf({ load, lower, required, verdict }: LoadRating, solved: SolvedLevel, input: RatingInput): ERating {
  const { e_number = 0 } = load;
  if (lower === undefined) return {};
  const proven = verdict === 'pass' ? Math.floor(e_number) : 0;
  const ofBound = Math.floor((e_number * lower) / required);
  // A cross-check remembers what it has cleared, which holds only for lighter loads. So these start afresh, and go down.
  const afresh = { ...solved, sliding: new SlidingCheck(solved.capacity), movement: undefined };
  let warning: string | undefined;
  for (let number = ofBound; number > proven; number -= Math.ceil(E_STEP * number)) {
    const rating = rate(load, afresh, input, number / e_number);
    if (rating.verdict === 'pass') return { number, warning };
    const [doubt] = rating.doubts;
    warning = doubt && `The lower bound gives E${ofBound}, but E${number} is in doubt. ${doubt.message}`;
  }
  return { number: proven, warning };
}

function solve(input: RatingInput, load: FactoredLoad): SolvedLevel {
  const capacity = convergedCapacity(input, load);
  return { capacity, sliding: new SlidingCheck(capacity), load };
}

/** The rating under a `multiple` of the load. */
function rate(load: FactoredLoad, solved: SolvedLevel, input: RatingInput, multiple = 1): LoadRating {
  const { accepted, elastic, assumedVoussoirs } = input;
  const { capacity, sliding } = solved;
  const { collapse, finerShare = 1 } = capacity;
  const scale = sizeOf(solved.load) / (multiple * sizeOf(load));
  const [lower, upper] = [collapse.lower, collapse.upper].map((bound) => bound && bound * scale);
  const required = requiredFactor(load.basis.factors);
  const ofBounds = loadMisses(capacity)
    ? 'undecided'
    : verdictOfBounds({ status: collapse.status, lower, upper }, required);
  const checks = (name: CrossCheck): boolean =>
    ofBounds === 'pass' && load.basis.cross_checks.includes(name) && !accepted.includes(name);
  const slidesShort = checks('sliding') && !sliding.suffices(required / scale);
  const { doubt: ofMovement, ...moving } = checks('movement') ? checkMovement(solved, required, scale) : {};
  const { doubt: ofBarrel, ratio: barrelRatio } = checks('barrel') ? checkBarrel(solved, required, scale) : {};
  const { limits } = load.basis;
  const repeats = ofBounds === 'pass' && elastic && limits && !accepted.includes('repeated_traffic');
  const ofRepeats =
    repeats &&
    repeatedTrafficDoubt(
      { ...elastic, traffic: multiplied(load.traffic, multiple), limits },
      assumedVoussoirs.length === 0,
    );
  const withoutDilation = typeof sliding.estimate === 'number' ? sliding.estimate * scale : sliding.estimate;
  const finer = (lower ?? Infinity) * finerShare;
  const raised = [
    ...(slidesShort ? [slidingDoubt(withoutDilation, required)] : []),
    ...(ofMovement ? [ofMovement] : []),
    ...(ofBarrel ? [ofBarrel] : []),
    ...(ofRepeats ? [ofRepeats] : []),
    ...(finer < required ? [voussoirsDoubt(finer, required)] : []),
    ...(collapse.status === 'no_collapse' ? [NEVER_CRUSHES] : []),
  ];
  const doubts = ofBounds === 'pass' ? raised.filter(({ name }) => !accepted.includes(name)) : [];
  const verdict = doubts.length > 0 ? 'undecided' : ofBounds;
  return {
    load,
    capacity,
    required,
    lower,
    upper,
    withoutDilation,
    moving,
    barrelRatio,
    verdictOfBounds: ofBounds,
    doubts,
    verdict,
  };
}

/** `scale` turns a multiplier of the level that was solved into one of this level. */
function checkMovement(solved: SolvedLevel, required: number, scale: number): LoadRating['moving'] & { doubt?: Doubt } {
  solved.movement ??= new MovementCheck(new MovementModel(solved.capacity.input, solved.load));
  const suffices = solved.movement.suffices(required / scale);
  const { model, weakest } = solved.movement;
  const { assumedYoung } = model;
  if (suffices) return { assumedYoung };
  const factor = scale * (weakest?.factor ?? 0);
  const cause =
    factor >= required
      ? 'Too many loadings are near the required factor to follow the change of shape under them all.'
      : withoutPeak(model, weakest && { ...weakest, factor });
  const finding = `With its change of shape, and the fill resisting only as it is moved, ${against(factor, required)}.`;
  const remedy = 'Look into it with the `movement` analysis, and give any reason to accept it under accepted.movement.';
  const message = [cause ?? finding, assumedModulus(model), remedy].filter(Boolean).join(' ');
  return { assumedYoung, peak: cause ? undefined : factor, doubt: { name: 'movement', message } };
}

function checkBarrel(solved: SolvedLevel, required: number, scale: number): { ratio?: number; doubt?: Doubt } {
  const { fabric, barrel } = solved.capacity.input;
  if (!barrel) return {};
  const lower = scale * (solved.capacity.collapse.lower ?? Infinity);
  const assured = barrel.isListed ? undefined : assuredRatio(fabric, barrel, solved.load);
  if (assured !== undefined && assured * lower >= required) return {};
  solved.barrel ??= barrelEstimate(fabric, barrel, solved.load);
  const { ratio, governing, reason, limits } = solved.barrel;
  // A share of a slice that never collapses says nothing, so the barrel's own multiplier must suffice.
  const isOwn = lower === Infinity;
  const factor = isOwn ? scale * (governing?.collapse.factor ?? 0) : (ratio ?? 0) * lower;
  if (factor >= required && !reason) return { ratio };
  const share = isOwn
    ? ''
    : `the barrel carries ${Math.floor(100 * (ratio ?? 0))} % of what the plane analysis assumed, so `;
  const finding = reason ?? `In three dimensions ${share}${against(factor, required)}.`;
  const remedy = 'Look into it with the `barrel` analysis, and give any reason to accept it under accepted.barrel.';
  return { ratio, doubt: { name: 'barrel', message: [finding, ...limits, remedy].join(' ') } };
}

/** With as many digits as tell the two apart. */
function against(factor: number, required: number): string {
  const digits = [3, 4, 5].find((count) => factor.toPrecision(count) !== required.toPrecision(count)) ?? 3;
  return `the factor is estimated at ${factor.toPrecision(digits)}, against ${required.toPrecision(digits)} required`;
}

function slidingDoubt(estimate: SlidingEstimate | undefined, required: number): Doubt {
  const finding = typeof estimate === 'number' ? against(estimate, required) : 'the estimate does not settle';
  const remedy = 'Measure their friction, or look into it and give your reason under accepted.sliding.';
  const untried = Number(estimate) >= required ? ', with too many other loadings near that to try them all' : '';
  return { name: 'sliding', message: `Joints slide, and if they do not dilate ${finding}${untried}. ${remedy}` };
}

const voussoirsDoubt = (finer: number, required: number): Doubt => ({
  name: 'voussoirs',
  message: `With four times as many voussoirs ${against(finer, required)}. Give the real number of courses as voussoirs.`,
});
