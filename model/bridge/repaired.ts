import type { Fabric } from './fabric.js';
import { hasRecalledFactor, isRepaired, rowsOf } from './repairs.js';

// What an analysis makes of the repairs of a bridge, and what it says of them.

/** For an analysis that starts from the dead load, which a repair that was put in later does not share. */
export const withRepairsAsWeight = <F extends Fabric>(fabric: F): F =>
  fabric.spans.some(isRepaired) ? { ...fabric, repairsAsWeight: true } : fabric;

export const REPAIRS_LEFT_OUT =
  'The strength and stiffness of the repairs are left out here, and their weight is kept.';

export const RANGES_WITHOUT_REPAIRS =
  'The check on repeated traffic takes the repairs as weight alone. Nothing checks the range of stress in them.';

/** A wheel under no fill is carried by this width, so it could stand between repairs that are further apart. */
const WIDEST_SPACING_M = 1.5;

export function repairCautions(fabric: Fabric): string[] {
  if (fabric.repairsAsWeight) return [REPAIRS_LEFT_OUT];
  const { spans } = fabric;
  const bonded = (['saddle', 'lining'] as const).filter((kind) => spans.some((span) => span[kind]?.bonded));
  const isWide = spans.flatMap(rowsOf).some(({ spacing_m }) => spacing_m > WIDEST_SPACING_M);
  return [
    ...bonded.map(
      (kind) => `The ${kind} is taken as bonded to the ring. Nothing checks that bond: try bonded: false too.`,
    ),
    spans.some((span) => span.bars?.length) &&
      'The bars are taken as fully bonded. Nothing checks that they do not slip, or peel from the ring.',
    isWide &&
      `Repairs over ${WIDEST_SPACING_M} m apart are spread evenly across the barrel. Confirm that a load between them reaches them.`,
    spans.some((_, k) => tiesRigidSupports(fabric, k)) &&
      'A tie between rigid supports does nothing. Describe the abutments, or anchor it in the ring with from_m and to_m.',
    spans.some(hasRecalledFactor) &&
      'Check these recalled factors of the repairs against the standard: material_factor.',
  ].filter((line) => typeof line === 'string');
}

function tiesRigidSupports({ spans, piers, abutments }: Fabric, k: number): boolean {
  const { span_m, ties = [] } = spans[k];
  const left = k === 0 ? abutments[0] : (piers[k - 1] ?? piers[0]);
  const right = k === spans.length - 1 ? abutments.at(-1) : (piers[k] ?? piers[0]);
  const isRigid = !left?.height_m && !right?.height_m;
  return isRigid && ties.some(({ from_m, to_m = span_m }) => from_m === 0 && to_m === span_m);
}
