/** Masonry that softens as it crushes. */
export interface Softening {
  readonly young: number;
  readonly crushing: number;
  /** In compression, for each unit of area. */
  readonly fractureEnergy: number;
  /** Over which the crushing is spread. */
  readonly length: number;
}

/** Crushed masonry keeps a trace of stiffness, or its strain would not be defined. */
const MOST_DAMAGE = 0.999;

/**
 * The damage η in σ = (1 - η) E ε, after a greatest shortening. Stress falls linearly from the crushing strength to
 * nothing at εu = 2 Gc / (fc L), and at once if that is less than the strain at which crushing starts.
 */
export function damageOf({ young, crushing, fractureEnergy, length }: Softening, shortening: number): number {
  const [first, ultimate] = [crushing / young, (2 * fractureEnergy) / (crushing * length)];
  if (shortening <= first) return 0;
  const stress = shortening < ultimate ? (crushing * (ultimate - shortening)) / (ultimate - first) : 0;
  return Math.min(MOST_DAMAGE, 1 - stress / (young * shortening));
}
