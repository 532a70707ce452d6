import type { RepeatedTrafficInput } from '../../model/bridge/collapse-input.js';
import { withoutModulus } from '../../model/bridge/elastic-input.js';
import type { RangeLimits } from '../../model/bridge/repeated-traffic.js';
import type { Doubt } from '../../model/doubts.js';
import { type FaceRanges, jointRanges, stressShare, widest } from '../bridge/joint-ranges.js';
import { failed } from '../elastic/elastic-outcome.js';

const REMEDY =
  'Look into it with the `repeated_traffic` analysis, and give any reason to accept it under accepted.repeated_traffic.';

const NO_STRENGTH = 'The basis limits the range of stress to a share of crushing_MPa, which is not given.';

const UNCOUNTED =
  'The basis limits the opening of a joint, which grows with the length of the voussoirs. Give their real number as voussoirs.';

/** Each limit of the basis that these ranges break, or that cannot be applied to them. */
export function breaches(faces: readonly FaceRanges[], { stress_range_share, crack_range_mm }: RangeLimits): string[] {
  const [stressed, opened] = [widest(faces, stressShare), widest(faces, ({ opening }) => opening.size)];
  const at = ({ number, joint }: FaceRanges): string => `At joint ${number}, in ${joint.part}, traffic changes`;
  const [share, opening] = [stressShare(stressed), 1000 * opened.opening.size];
  return [
    stress_range_share !== undefined && faces.some(({ joint }) => joint.crushing === Infinity) && NO_STRENGTH,
    share > (stress_range_share ?? Infinity) &&
      `${at(stressed)} the stress by more than the basis allows, which is ${stress_range_share} of the crushing strength.`,
    opening > (crack_range_mm ?? Infinity) &&
      `${at(opened)} the opening by more than the basis allows, which is ${crack_range_mm} mm.`,
  ].filter((line) => typeof line === 'string');
}

/** Nothing, if every range is found to be within its limit. `areCounted` says that every span gives its voussoirs. */
export function repeatedTrafficDoubt(input: RepeatedTrafficInput, areCounted: boolean): Doubt | undefined {
  const causes = input.limits?.crack_range_mm !== undefined && !areCounted ? [UNCOUNTED] : causesOf(input);
  return causes.length > 0 ? { name: 'repeated_traffic', message: [...causes, REMEDY].join(' ') } : undefined;
}

function causesOf({ limits = {}, ...input }: RepeatedTrafficInput): string[] {
  // No modulus errs on the safe side: soft masonry opens more, but sheds its stress to the fill.
  const missing = withoutModulus(input.fabric).map((path) => `${path.join('.')}.young_MPa`);
  if (missing.length > 0) return [`The basis limits repeated traffic, and that check needs ${missing.join(' and ')}.`];
  const faces = jointRanges(input, (soFar) => breaches(soFar, limits).length > 0);
  return typeof faces === 'string'
    ? [`The ranges under repeated traffic were not found. ${failed(faces).message}`]
    : breaches(faces, limits);
}
