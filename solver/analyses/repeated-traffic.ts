import type { RepeatedTrafficInput } from '../../model/bridge/collapse-input.js';
import type { Fields, Outcome } from '../../model/tables/fields.js';
import { warningsOf } from '../../model/tables/results.js';
import { type FaceRanges, jointRanges, stressShare, widest } from '../bridge/joint-ranges.js';
import { isCarried, LoadedBridge } from '../bridge/loaded-bridge.js';
import { failed, notCarried, UNPROVEN, withoutFields } from '../elastic/elastic-outcome.js';
import { breaches } from '../rating/repeated-traffic.js';

const CRUSHES = 'The masonry crushes under this load. Beyond that, a stress here is the strain times the modulus.';
const NO_LIMITS = 'The basis gives no limit for these ranges, so they do not bear on the verdict.';
const MISSES = 'The load does not reach the bridge.';

/** The range of stress and of opening at each joint, as the unfactored load crosses. */
export function repeatedTraffic({ limits, ...input }: RepeatedTrafficInput): Outcome {
  const loaded = new LoadedBridge(input);
  const collapse = loaded.carrying();
  const { status, upper = Infinity, reason } = collapse;
  if (status === 'dead_load_unstable') return withoutFields({ status, message: reason });
  if (upper < 1) return withoutFields(notCarried(upper));
  const faces = jointRanges(input);
  if (typeof faces === 'string') return withoutFields(failed(faces));
  const { stress, joint } = widest(faces, (face) => face.stress.size);
  const placing = stress.atMost ?? stress.atLeast;
  return {
    finding: {
      status: 'ok',
      ...(placing && loaded.caseColumns(placing.crossing, placing.position)),
      part: joint.part,
      stress_range_MPa: stress.size / 1000,
      crack_range_mm: 1000 * Math.max(...faces.map(({ opening }) => opening.size)),
      warnings: warningsOf(
        ...(limits ? breaches(faces, limits) : [NO_LIMITS]),
        !placing && MISSES,
        !isCarried(collapse) && UNPROVEN,
        faces.some((face) => face.stress.most > face.joint.crushing) && CRUSHES,
        ...loaded.cautions,
      ),
    },
    fields: { joint_ranges: faces.map((face) => rowOf(face, limits)) },
  };
}

function rowOf(face: FaceRanges, limits: RepeatedTrafficInput['limits']): NonNullable<Fields['joint_ranges']>[number] {
  const { number, joint, end, stress, opening } = face;
  const [x_m, y_m] = end === 0 ? joint.from : joint.to;
  const canCrush = joint.crushing < Infinity;
  const share = limits?.stress_range_share;
  return {
    ...{ joint: number, part: joint.part, joint_end: end + 1, x_m, y_m },
    least_stress_MPa: stress.least / 1000,
    stress_range_MPa: stress.size / 1000,
    stress_range_share: canCrush ? stressShare(face) : null,
    allowed_stress_range_MPa: share && canCrush ? (share * joint.crushing) / 1000 : null,
    least_opening_mm: 1000 * opening.least,
    crack_range_mm: 1000 * opening.size,
    allowed_crack_range_mm: limits?.crack_range_mm ?? null,
  };
}
