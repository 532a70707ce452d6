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

const BOLTON = [
  { span: { span_m: 3, rise_m: 0.75, ring_m: 0.215, rings: 2 }, cover_m: 0.3, width_m: 2.88, test_kN: 540, loss: 33 },
  { span: { span_m: 5, rise_m: 1.25, ring_m: 0.445, rings: 4 }, cover_m: 0.35, width_m: 3.01, test_kN: 1720, loss: 71 },
];

function bolton({ span, cover_m, width_m, test_kN, loss }: (typeof BOLTON)[number]): Check[] {
  const file = (separated: boolean, fill_strength_share: number): object => ({
    width_m,
    spans: [{ ...span, voussoirs: 40, separated }],
    masonry: { unit_weight_kN_m3: 23.7, crushing_MPa: 20 },
    fill: { cover_m, unit_weight_kN_m3: 22.2, friction_deg: 60 },
    loads: [{ patch: { force_kN: 100, length_m: 0.2, x_m: span.span_m / 4 } }],
    basis: { fill_strength_share },
    accuracy: { bracket_percent: 3 },
  });
  const [bonded, separated] = [false, true].map((apart) => boundsOf(solveBridge(file(apart, 0.5), 'arch_fill')));
  const lost = (k: 0 | 1): number => 100 * (1 - (separated[1 - k] ?? Number.NaN) / (bonded[k] ?? Number.NaN));
  const name = `${span.span_m} m`;
  return [
    compared(`${name}, \`ring\`, kN`, test_kN, solveBridge(file(false, 1), 'ring').finding.collapse_lower_kN),
    compared(
      `${name}, \`arch_fill\`, full fill strength, kN`,
      test_kN,
      boundsOf(solveBridge(file(false, 1), 'arch_fill')),
    ),
    compared(`${name}, \`arch_fill\`, half mobilised, kN`, test_kN, bonded),
    compared(`${name}, loss from ring separation, half mobilised, %`, loss, [lost(0), lost(1)]),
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
  {
    name: 'Bolton 3 m and 5 m bridges',
    source: 'Laboratory tests, second-hand',
    note:
      'We did not see the test reports. Second-hand, from notes on a thesis: the collapse loads, the losses from ' +
      'separation, the 3 m geometry, and the materials (fill 22.2 kN/m³ and 60°; brickwork 23.7 kN/m³ and 20 MPa). ' +
      'Recalled and unverified: the 5 m rise, ring and cover, both widths, and the numbers of rings. Assumed: a 0.2 m ' +
      'strip at quarter span, dispersed, and the default joint and wall friction. Fill at 60° that dilates at 60° ' +
      'gives far more passive resistance than a test mobilises. The shipped bases take half of tan φ; nothing was fitted.',
    quick: false,
    run: () => BOLTON.flatMap(bolton),
  },
];
