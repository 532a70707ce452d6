import { seeded } from '../seeded.js';
import type { ValidationCase } from './catalogue.js';
import { exact } from './check.js';
import { cornersOf, grid, rectangle, solveMeshed } from './grid.js';

const REGIMES = 6;
/** A share of the crushing strength. The solver keeps a trace of tension, so the law is met only nearly. */
const STRESS_TOLERANCE = 1e-3;

interface Masonry {
  readonly young: number;
  readonly poisson: number;
  readonly tension: number;
  readonly crushing: number;
}

/** The principal stresses of plane stress for principal strains e1 ≤ e2, and the number of the regime. */
function closedForm({ young, poisson, tension, crushing }: Masonry, e1: number, e2: number): [number, number, number] {
  const [t1, t2] = [e1 + poisson * e2, e2 + poisson * e1].map((e) => (young * e) / (1 - poisson ** 2));
  if (t1 >= -crushing && t2 <= tension) return [t1, t2, 0];
  if (young * e1 >= (1 - poisson) * tension) return [tension, tension, 1];
  if (young * e2 <= -(1 - poisson) * crushing) return [-crushing, -crushing, 2];
  const crushes = young * e1 + poisson * tension <= -crushing;
  if (crushes && young * e2 >= tension + poisson * crushing) return [-crushing, tension, 3];
  return t2 > tension && !crushes
    ? [young * e1 + poisson * tension, tension, 4]
    : [-crushing, young * e2 - poisson * crushing, 5];
}

const square = grid({ cells: [1, 1], element: 4, place: rectangle(1, 1) });
const edges = ['left', 'right', 'bottom', 'top'];

/** Strains one element at random, and returns the error of its stress over the crushing strength. */
function trial(random: () => number, plane: 'stress' | 'strain'): { error: number; regime: number } {
  const given = { young: 1000, poisson: 0.45 * random(), tension: random() < 0.5 ? 0 : 0.5 * random(), crushing: 5 };
  const [e1, e2] = [random(), random()].map((share) => 0.012 * share - 0.008).sort((a, b) => a - b);
  const angle = Math.PI * random();
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  const turned = (a: number, b: number) => [a * c * c + b * s * s, a * s * s + b * c * c, (a - b) * c * s];
  const [exx, eyy, exy] = turned(1000 * e1, 1000 * e2);
  const { young, poisson, tension, crushing } = given;
  const outcome = solveMeshed(square, {
    materials: [
      {
        group: 'all',
        kind: 'masonry',
        unit_weight_kN_m3: 0,
        young_MPa: young,
        poisson,
        tension_MPa: tension,
        crushing_MPa: crushing,
        plane,
      },
    ],
    supports: edges.map((group) => ({ group })),
    dead: edges.map((group) => ({
      group,
      move_x_mm: { per_x_m: exx, per_y_m: exy },
      move_y_mm: { per_x_m: exy, per_y_m: eyy },
    })),
  });
  const inPlane =
    plane === 'stress' ? given : { ...given, young: young / (1 - poisson ** 2), poisson: poisson / (1 - poisson) };
  const [s1, s2, regime] = closedForm(inPlane, e1, e2);
  const errors = turned(s1, s2).map((stress, k) => Math.abs(cornersOf(outcome)[0].stress[k] / 1000 - stress));
  return { error: Math.max(...errors) / crushing, regime };
}

export const cases: ValidationCase[] = [
  {
    name: 'Stress law, 200 random strains',
    source: 'Closed form',
    quick: true,
    run: () => {
      const between = seeded(2024);
      const random = () => between(0, 1);
      return (['stress', 'strain'] as const).map((plane) => {
        const trials = Array.from({ length: 100 }, () => trial(random, plane));
        if (new Set(trials.map(({ regime }) => regime)).size < REGIMES) throw new Error('A regime was never tried.');
        const worst = Math.max(...trials.map(({ error }) => error));
        return exact.within(`Plane ${plane}: worst error over strength`, [0, STRESS_TOLERANCE], worst);
      });
    },
  },
];
