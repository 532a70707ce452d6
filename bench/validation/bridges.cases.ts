import { readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import type { Outcome } from '../../model/tables/fields.js';
import { solveBridge } from './bridge.js';
import type { ValidationCase } from './catalogue.js';
import { type Bounds, type Check, compared, consistency, exact } from './check.js';

/** Blocks alone have no mesh, so two models of one mechanism differ only by the optimiser's precision. */
const SAME_MECHANISM = 1e-4;

/** A printed figure is met if ours rounds to it. */
const roundsTo = (quantity: string, printed: number, lastDigit: number, ours: number | null | undefined): Check =>
  exact.near(quantity, printed, ours, lastDigit / 2 / printed);

const boundsOf = ({ finding }: Outcome): Bounds => [finding.collapse_lower_kN, finding.collapse_upper_kN];

const hingedParts = ({ fields }: Outcome): number =>
  new Set(fields.joints?.filter(({ hinge, kind }) => hinge && kind === 'bed').map(({ part }) => part)).size;

function threeSpans(): Check[] {
  const file = load(readFileSync('examples/portfolio/three-span.yaml', 'utf8')) as object;
  const [a, b] = [solveBridge({ ...file, accuracy: { bracket_percent: 2 } }, 'arch_fill'), solveBridge(file, 'ring')];
  const ratios = [2, 3.5, 5].map((backing_m) => {
    const c = solveBridge({ ...file, backing_m }, 'ring').finding.collapse_lower_kN ?? Number.NaN;
    const [lower, upper] = boundsOf(a).map((bound) => (bound ?? Number.NaN) / c);
    return compared(`model A over model C, haunching ${backing_m} m high`, 2, [lower, upper]);
  });
  return [
    compared('model A: spans and piers with hinges', 5, hingedParts(a)),
    exact.within('model B: spans and piers with hinges', [1, 1], hingedParts(b)),
    ...ratios,
  ];
}

function stockyPiers(): Check[] {
  const span = { span_m: 14, rise_m: 3.5, ring_m: 0.8, voussoirs: 40 };
  const bridge = (spans: object[], piers: object[], x_m: number): object => ({
    width_m: 1,
    spans,
    piers,
    masonry: { unit_weight_kN_m3: 20, crushing_MPa: 12 },
    fill: { cover_m: 1, unit_weight_kN_m3: 18, friction_deg: 30 },
    loads: [{ patch: { force_kN: 100, length_m: 0.3, x_m } }],
  });
  const single = solveBridge(bridge([span], [], 4), 'ring').finding.collapse_lower_kN ?? Number.NaN;
  const viaduct = solveBridge(bridge([span, span, span], [{ height_m: 1, thickness_m: 20 }], 38), 'ring');
  return [consistency.near('middle of three spans, kN', single, viaduct.finding.collapse_lower_kN, SAME_MECHANISM)];
}

function mexeWorkedCase(): Check[] {
  const { finding } = solveBridge(
    {
      width_m: 1,
      spans: [{ shape: 'surveyed', span_m: 5.23, rise_m: 1.57, quarter_rise_m: 1.373, ring_m: 0.34 }],
      masonry: { unit_weight_kN_m3: 20 },
      fill: { cover_m: 0.385, unit_weight_kN_m3: 18, friction_deg: 30 },
      mexe: { barrel_factor: 0.8, fill_factor: 0.7, joint_factor: 0.81, condition_factor: 0.7 },
    },
    'mexe',
  );
  return [
    roundsTo('provisional axle load, t', 39.83, 0.01, finding.mexe_provisional_t),
    roundsTo('modified axle load, t', 11.2, 0.1, finding.mexe_axle_t),
  ];
}

export const cases: ValidationCase[] = [
  {
    name: 'Three-span bridge',
    source: 'Cavicchi and Gambarotta 2005, example 2',
    note:
      'examples/portfolio/three-span.yaml. Model A has resistant fill (`arch_fill`), model B heavy fill (`ring`), and ' +
      'model C adds rigid haunching to B. The paper finds that piers and side spans join the mechanism of A, that B ' +
      'fails in its middle span alone, and that A carries about twice C. Its text gives neither loads nor the height ' +
      'of the haunching, so three heights are shown. The paper draws a symmetric mechanism, with hinges in all five parts. ' +
      'Ours may push over one pier and side span only: its mean with its mirror image is symmetric, at no higher load. ' +
      'Our load is stepped, and acts straight on the extrados.',
    quick: false,
    run: threeSpans,
  },
  { name: 'Very stocky piers', source: 'Our own single span', quick: true, run: stockyPiers },
  { name: 'MEXE worked case', source: 'A published BA 16/97 spreadsheet', quick: true, run: mexeWorkedCase },
];
