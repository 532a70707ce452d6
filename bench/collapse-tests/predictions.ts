import { resolveBasis } from '../../model/bridge/basis.js';
import type { Finding } from '../../model/tables/results.js';
import { solveBridge } from '../validation/bridge.js';
import { bridgeOf, type CollapseTest, FORCE_KN } from './tests.js';

export const BRACKET_PERCENT = 3;

const { fill_strength_share, fill_cohesion_share } = resolveBasis('cs454').factors;

/** All that is taken from a shipped basis. No partial factor is. */
export const SHARES = { fill_strength_share, fill_cohesion_share };

export type Method = 'ring' | 'passive' | 'full' | 'shares' | 'movement' | 'lesser';

export interface Prediction extends CollapseTest {
  /** Predicted over test. */
  readonly ratios: Readonly<Record<Method, number>>;
  /** The wider bracket of the two `arch_fill` ratings. */
  readonly bracket_percent: number;
  /** For bonded rings, by `arch_fill` with the shares: the shear on the bond, and bounds on the ratio if they part. */
  readonly bond?: { readonly shear_kPa: number; readonly lower: number; readonly upper: number };
}

const solved = new Map<string, Finding>();

function findingOf(bridge: object, analysis: string, basis: object): Finding {
  const file = { ...bridge, basis, accuracy: { bracket_percent: BRACKET_PERCENT } };
  const key = JSON.stringify([file, analysis]);
  const finding = solved.get(key) ?? solveBridge(file, analysis).finding;
  solved.set(key, finding);
  if (finding.status !== 'ok') throw new Error(`${analysis} gave ${finding.status}: ${finding.message}\n${key}`);
  return finding;
}

export function predict(test: CollapseTest): Prediction {
  const bridge = bridgeOf(test.inputs);
  const required = (value: number | null | undefined): number => {
    if (typeof value !== 'number') throw new Error(`A method gave no number for ${test.id}.`);
    return value;
  };
  const ratio = (factor: number | null | undefined): number => (required(factor) * FORCE_KN) / test.inputs.collapse_kN;
  // Only the rating that decides is repeated with the rings separated, which is slow.
  const bare = ['ring', 'passive', 'arch_fill'].map((analysis) => findingOf(bridge, analysis, { rests_on: 'ring' }));
  const rated = findingOf(bridge, 'arch_fill', SHARES);
  const [ring, passive, full, shares] = [...bare, rated].map(({ factor_lower }) => ratio(factor_lower));
  const movement = ratio(findingOf(bridge, 'movement', SHARES).factor_movement_estimate);
  const { bond_shear_kPa: shear_kPa, factor_separated_lower: lower, factor_separated_upper: upper } = rated;
  return {
    ...test,
    ratios: { ring, passive, full, shares, movement, lesser: Math.min(shares, movement) },
    bracket_percent: Math.max(...[...bare, rated].map(({ bracket_percent }) => required(bracket_percent))),
    bond: shear_kPa ? { shear_kPa, lower: ratio(lower), upper: ratio(upper) } : undefined,
  };
}
