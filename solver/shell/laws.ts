import type { Triple } from '../conic/program.js';
import { type Law, polytopeLaw, solidLaw } from '../elastic/laws.js';
import { bondFaces, crushingFaces } from '../mechanics/bond.js';
import { type FacePair, Polytope } from '../mechanics/polytope.js';
import type { ShellMasonry } from './shell-mesh.js';

/** An unlimited strength is set this many times higher than the expected stress. */
const FAR = 1e3;

const AXES: readonly Triple[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The laws of one masonry. */
export interface ShellLaws {
  /** Acts on (σn, σb, τ). */
  readonly layer: Law;
  /** Acts on the transverse shears along n and b and, if the joints can slide, the mean compression across them. */
  readonly shear: Law;
  readonly slides: boolean;
}

/** Component k lies between two limits. */
const between = (k: number, low: number, high: number): FacePair => ({
  absolute: AXES[k],
  centre: (low + high) / 2,
  linear: [0, 0, 0],
  constant: (high - low) / 2,
});

export function shellLaws(masonry: ShellMasonry, expectedStress: number): ShellLaws {
  const { law, friction, aspect } = masonry;
  const far = FAR * expectedStress;
  const crushing = Number.isFinite(masonry.crushing) ? masonry.crushing : far;
  const elastic = solidLaw({ tension: Infinity, crushing: Infinity }, expectedStress);
  const lawWithin = (faces: readonly FacePair[]): Law => polytopeLaw(new Polytope(faces));
  const layer = {
    elastic: () => elastic,
    isotropic: () => solidLaw({ tension: masonry.tension ?? 0, crushing: masonry.crushing }, expectedStress),
    bed: () => lawWithin([between(0, -crushing, 0), between(1, -far, far), between(2, -far, far)]),
    bond: () => lawWithin([...bondFaces(masonry), crushingFaces(crushing)]),
  }[law]();
  if (law === 'bed' || !Number.isFinite(friction)) return { layer, shear: elastic, slides: false };
  // A slip through the thickness steps round the units: |Qn| + (2 h / l) |Qb| ≤ μ N. At collapse this also keeps the
  // optimiser sound, which stalls if the shears have only a far limit.
  const sliding = [1, -1].map(
    (sign): FacePair => ({ absolute: [1, (2 * sign) / aspect, 0], linear: [0, 0, -friction], constant: 0 }),
  );
  return { layer, shear: lawWithin([...sliding, between(2, -crushing, 2 * crushing)]), slides: true };
}
