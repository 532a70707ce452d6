import { solveBridge } from './bridge.js';
import type { ValidationCase } from './catalogue.js';
import { type Check, exact } from './check.js';

type Point = readonly [x: number, y: number];

const UNIT_WEIGHT = 20;
const WIDTH = 3;

/** The optimiser's precision; and that of a circle cut into 40 straight voussoirs. */
const TOLERANCE = { blocks: 1e-5, circle: 2e-4 };

const collapseLoad = (file: object): number | null | undefined =>
  solveBridge({ width_m: WIDTH, ...file }, 'ring').finding.collapse_lower_kN;

/** A flat arch under a load at its crown pushes its abutments apart, against their friction and the tie. */
function tiedArch(): Check[] {
  const [span, rise, ring, patch, friction] = [6, 0.6, 0.6, 0.2, 0.6];
  const abutment = { height_m: 0.5, thickness_m: 2, courses: 1 };
  const inner = (span ** 2 / 4 + rise ** 2) / (2 * rise);
  const outer = inner + ring;
  const angle = Math.asin(span / 2 / inner);
  const halfRing = (UNIT_WEIGHT * angle * (outer ** 2 - inner ** 2)) / 2;
  const aboutCrown = (UNIT_WEIGHT * (1 - Math.cos(angle)) * (outer ** 3 - inner ** 3)) / 3;
  const skewback = ring * Math.cos(angle) * (abutment.thickness_m - (ring * Math.sin(angle)) / 2);
  const ofAbutment = UNIT_WEIGHT * (abutment.height_m * abutment.thickness_m + skewback);
  // H (rise + ring) = P/2 (span/2 - patch/4) + W span/2 - its moment about the crown, and H = T + μ (P/2 + W + abutment).
  const byHand = (tie: number): number =>
    (WIDTH * ((tie + friction * (halfRing + ofAbutment)) * (rise + ring) - (halfRing * span) / 2 + aboutCrown)) /
    ((span / 2 - patch / 4 - friction * (rise + ring)) / 2);
  const ours = (repairs: object) =>
    collapseLoad({
      spans: [{ span_m: span, rise_m: rise, ring_m: ring, voussoirs: 40, ...repairs }],
      abutments: [abutment],
      masonry: { unit_weight_kN_m3: UNIT_WEIGHT, friction },
      loads: [{ patch: { force_kN: 100, length_m: patch, x_m: span / 2 } }],
    });
  const ties = [{ yield_kN: 230, spacing_m: 1.25 }];
  return [
    exact.near('no tie, kN', byHand(0), ours({}), TOLERANCE.circle),
    exact.near('ties of 230 kN at 1.25 m, kN', byHand(230 / 1.15 / 1.25), ours({ ties }), TOLERANCE.circle),
  ];
}

/** A semicircle of three voussoirs has four joints, and so one mechanism. */
function threeVoussoirs(): Check[] {
  const [inner, outer, loadAt] = [2, 2.3, 0.6];
  const on = (radius: number, degrees: number): Point => [
    inner - radius * Math.cos((degrees * Math.PI) / 180),
    radius * Math.sin((degrees * Math.PI) / 180),
  ];
  const [a, b, c, d] = [on(inner, 0), on(outer, 60), on(inner, 120), on(outer, 180)];
  // The first block turns clockwise about a at unit rate. The others close the chain: Σ ω (far hinge - near hinge) = 0.
  const [ab, bc, cd] = [
    [a, b],
    [b, c],
    [c, d],
  ].map(([from, to]): Point => [to[0] - from[0], to[1] - from[1]]);
  const cross = (p: Point, q: Point): number => p[0] * q[1] - p[1] * q[0];
  const [second, third] = [cross(ab, cd) / cross(bc, cd), cross(bc, ab) / cross(bc, cd)];
  const weight = (UNIT_WEIGHT * (outer ** 2 - inner ** 2) * Math.sin(Math.PI / 3)) / 2;
  const toCentroid = ((2 / 3) * Math.cos(Math.PI / 6) * (outer ** 3 - inner ** 3)) / (outer ** 2 - inner ** 2);
  const [x1, x2, x3] = [30, 90, 150].map((degrees) => on(toCentroid, degrees)[0]);
  const lifting = weight * (-x1 + (-b[0] + second * (x2 - b[0])) + third * (x3 - d[0]));
  const byHand = (dissipation: number): number => (WIDTH * (lifting + dissipation)) / loadAt;
  const ours = (repairs: object) =>
    collapseLoad({
      spans: [{ shape: 'semicircular', span_m: 2 * inner, ring_m: outer - inner, voussoirs: 3, ...repairs }],
      masonry: { unit_weight_kN_m3: UNIT_WEIGHT, friction: 100 },
      loads: [{ patch: { force_kN: 100, length_m: 0.1, x_m: loadAt } }],
    });
  // The intrados of the first block runs straight from a at 60°, so the head of a prop at x = 0.5 is at y = 0.5 √3.
  const head: Point = [0.5, 0.5 * Math.sqrt(3)];
  const prop = { x_m: head[0], foot_y_m: -1, capacity_kN: 12, spacing_m: 0.8 };
  const force = 12 / 1.5 / 0.8;
  const rake: Point = [head[0] - 2, head[1] + 1];
  const bars = [{ face: 'intrados', depth_m: 0.05, anchorage_m: 0.5, yield_kN: 4.6, spacing_m: 0.4 }];
  // The bars open by 0.25 m times the turn at b, and by 0.05 m times that at c.
  const ofBars = (4.6 / 1.15 / 0.4) * (0.25 * (second + 1) + 0.05 * (second - third));
  return [
    exact.near('unrepaired, kN', byHand(0), ours({}), TOLERANCE.blocks),
    exact.near('upright props, kN', byHand(force * head[0]), ours({ props: [prop] }), TOLERANCE.blocks),
    exact.near(
      'raking props, kN',
      byHand((force * cross(head, rake)) / Math.hypot(...rake)),
      ours({ props: [{ ...prop, foot_x_m: 2 }] }),
      TOLERANCE.blocks,
    ),
    exact.near('bars in the intrados, kN', byHand(ofBars), ours({ bars }), TOLERANCE.blocks),
  ];
}

export const cases: ValidationCase[] = [
  {
    name: 'Tied arch',
    source: 'Statics',
    note:
      'A bare arch of span 6 m, rise 0.6 m and ring 0.6 m, loaded at its crown. It hinges there and at its springings, ' +
      'while its abutments slide and the tie between them yields.',
    quick: true,
    run: tiedArch,
  },
  {
    name: 'Propped arch, and one with bars',
    source: 'Virtual work',
    note: 'A bare semicircle of three voussoirs, which neither slide nor crush, loaded and propped on the first.',
    quick: true,
    run: threeVoussoirs,
  },
];
