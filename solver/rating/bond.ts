import { ASSUMED_VOUSSOIRS, type Span } from '../../model/bridge/span.js';
import type { RatingInput } from '../../model/bridge/study-input.js';
import type { Finding } from '../../model/tables/results.js';
import { verdictOfBounds } from '../../model/verdict.js';
import type { Arch, RingSection } from '../bridge/arch.js';
import { TOUCHING } from '../bridge/block-assembly.js';
import type { Elevation } from '../bridge/elevation.js';
import { ShapeError } from '../bridge/shape-error.js';
import type { Collapse } from '../limit/collapse.js';
import type { Joint } from '../mechanics/structure.js';
import { distance } from '../mesh/plane.js';
import { type Capacity, capacityOf, governingLoading, LOOSE_BRACKET, loadMisses, requiredFactor } from './capacity.js';
import { bracketOf, bridgeOf } from './rated-bridge.js';
import { upperBounds } from './voussoirs.js';

// A rating takes bonded rings as one. These say what that asks of the bond, and what is left if it gives way.

type Bounds = Pick<Collapse, 'status' | 'lower' | 'upper'>;

/** A joint, with its normal forces at its two ends and its shear. */
type LoadedJoint = Joint & { readonly forces: ArrayLike<number> };

const CANNOT_STAND: Bounds = { status: 'dead_load_unstable', lower: 0, upper: 0 };

const isBonded = ({ rings = 1, separated }: Span): boolean => rings > 1 && !separated;

/** Bonded concrete and bars add to the shear between rings, which the forces on the masonry's joints do not show. */
const isComposite = ({ saddle, lining, bars }: Span): boolean =>
  Boolean(saddle?.bonded || lining?.bonded || bars?.length);

/** The columns of a bridge with bonded rings and, from the rating that decides, their warning. */
export function bondFindings(input: RatingInput, capacity: Capacity): { columns?: Partial<Finding>; warning?: string } {
  if (!input.fabric.spans.some(isBonded) || loadMisses(capacity)) return {};
  const { status, field } = capacity.collapse;
  const isKnown = status === 'ok' && !input.fabric.spans.some(isComposite);
  const shear = isKnown && field ? bondShear(capacity.bridge.elevation, field.jointForces) : undefined;
  const columns = { bond_shear_kPa: shear };
  if (!input.decides) return { columns };
  const asked =
    shear === undefined ? '' : `, and at the collapse load the bond must carry ${shear.toFixed(0)} kPa of shear`;
  const bonded = `The rings are taken as bonded${asked}.`;
  try {
    const bounds = separatedBounds(input);
    return {
      columns: { ...columns, factor_separated_lower: bounds.lower, factor_separated_upper: bounds.upper },
      warning: `${bonded} If they separate, ${outlookOf(bounds, requiredFactor(capacity.factors))}`,
    };
  } catch (error) {
    if (!(error instanceof ShapeError)) throw error;
    return { columns, warning: `${bonded} They cannot be rated as separated: ${error.message}` };
  }
}

function outlookOf(bounds: Bounds, required: number): string {
  if (bounds.status === 'dead_load_unstable') return 'the bridge cannot stand.';
  if (bounds.status === 'no_collapse') return 'no multiple of this load collapses the model.';
  const [lower, upper] = [bounds.lower, bounds.upper].map((bound) => bound?.toPrecision(3));
  const between = lower === upper ? lower : `${lower} to ${upper}`;
  const factor = lower && upper ? between : lower ? `at least ${lower}` : upper ? `at most ${upper}` : 'not known';
  const outlook = {
    pass: 'it would still pass, before any cross-check.',
    fail: 'it would fail.',
    undecided: 'it may not pass. A scenario with separated: true gives closer bounds.',
  }[verdictOfBounds(bounds, required)];
  return `the factor is ${factor}, against ${required.toPrecision(3)} required: ${outlook}`;
}

/** The greatest shear stress between two bonded rings, in kPa, from the forces on the joints of a slice one metre wide. */
export function bondShear({ arches, assembly }: Elevation, jointForces: Float64Array): number {
  const joints = assembly.joints.map((joint, j) => ({ ...joint, forces: jointForces.subarray(3 * j, 3 * j + 3) }));
  const inArch = ({ number, span: { rings = 1 }, sections }: Arch): number[] => {
    const part = `span ${number + 1}`;
    const beds = joints.filter((joint) => joint.part === part && joint.kind === 'bed');
    return sections.map((section) => {
      // The joints of a section are listed together, from the intrados out.
      const across = beds.splice(0, 1 + beds.findIndex(({ to }) => distance(to, section.outer) < TOUCHING));
      const isWhole = (side: 'behind' | 'ahead'): boolean =>
        across.every((joint) => joint[side] === across[0][side] && assembly.blocks[joint[side]]?.part === part);
      return isWhole('behind') || isWhole('ahead') ? shearAcross(section, across, rings) : 0;
    });
  };
  return Math.max(...arches.filter(({ span }) => isBonded(span)).map((arch) => Math.max(...inArch(arch))));
}

/** Over the compressed depth d the shear V is parabolic: 6 V y (d - y) / d³, at y below the compressed face. */
function shearAcross({ inner, outer }: RingSection, joints: readonly LoadedJoint[], rings: number): number {
  const sum = (of: (joint: LoadedJoint) => number): number => joints.reduce((total, joint) => total + of(joint), 0);
  const normal = sum(({ forces }) => forces[0] + forces[1]);
  if (normal <= 0) return 0;
  const shear = Math.abs(sum(({ forces }) => forces[2]));
  // Each is measured from the intrados as it was built.
  const thrust =
    sum(({ from, to, forces }) => forces[0] * distance(inner, from) + forces[1] * distance(inner, to)) / normal;
  const [low, high] = [distance(inner, joints[0].from), distance(inner, outer)];
  const face = thrust - low < high - thrust ? low : high;
  const d = Math.min(high - low, 3 * Math.min(thrust - low, high - thrust));
  const interfaces = Array.from({ length: rings - 1 }, (_, k) => (high * (k + 1)) / rings).filter((at) => at > low);
  const depths = interfaces.map((at) => Math.abs(at - face)).filter((y) => y < d);
  return Math.max(0, ...depths.map((y) => (6 * shear * y * (d - y)) / d ** 3));
}

const withSpans = (input: RatingInput, edit: (span: Span, k: number) => Span): RatingInput =>
  ({ ...input, fabric: { ...input.fabric, spans: input.fabric.spans.map(edit) } }) as RatingInput;

/**
 * Bounds for every position and case of the dead load. Separated rings need so many voussoirs that a rating with enough
 * takes twenty times as long as the bonded one, or more. So the lower bound with few loses twice what four times as many
 * take off the governing loading. That covers an error that falls only as 1 / √n; it falls nearly as 1 / n.
 */
function separatedBounds(bonded: RatingInput): Bounds {
  const input = withSpans(bonded, (span) => (isBonded(span) ? { ...span, separated: true } : span));
  const capacity = capacityOf(bridgeOf(input), input.levels[0], Math.max(bracketOf(input), LOOSE_BRACKET));
  const { status, lower, upper } = capacity.collapse;
  if (status === 'dead_load_unstable') return CANNOT_STAND;
  const loading = governingLoading(capacity);
  if (input.assumedVoussoirs.length === 0 || !loading || !lower) return { status, lower, upper };
  const [few, many] = [ASSUMED_VOUSSOIRS, 4 * ASSUMED_VOUSSOIRS].map(upperBounds(input, loading));
  if (many === 0) return CANNOT_STAND;
  if (!Number.isFinite(many / few)) return { status: 'not_converged', upper };
  return { status, lower: lower * Math.min(1, many / few) ** 2, upper };
}
