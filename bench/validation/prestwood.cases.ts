import { referenceWith, solveBridge } from './bridge.js';
import type { ValidationCase } from './catalogue.js';
import { type Check, compared } from './check.js';

const [SPAN, RISE] = [6.55, 1.428];

/** Fitted so that `ring` gives the paper's 46.2 kN, and to nothing else. */
const DISTORTION = 0.0543;

/** The segment, with its ring pushed in under the load and out on the far side. */
function distortedSpan(voussoirs = 40): object {
  const radius = (SPAN ** 2 / 4 + RISE ** 2) / (2 * RISE);
  const half = Math.asin(SPAN / 2 / radius);
  const points = Array.from({ length: 39 }, (_, k) => {
    const along = (k + 1) / 40;
    const [r, angle] = [radius - DISTORTION * Math.sin(2 * Math.PI * along), half * (2 * along - 1)];
    return { x_m: SPAN / 2 + r * Math.sin(angle), y_m: RISE - radius + r * Math.cos(angle) };
  });
  return { shape: 'surveyed', span_m: SPAN, ring_m: 0.22, voussoirs, points };
}

function prestwood(distorted: boolean, cohesion: number, masonry: object = {}): object {
  const fill = { young_MPa: 300, cohesion_kPa: cohesion, wall_cohesion_kPa: cohesion };
  const file = referenceWith('prestwood-ideal', { young_MPa: 15_000, ...masonry }, fill);
  return distorted ? { ...file, spans: [distortedSpan()] } : file;
}

function row(quantity: string, published: number, file: object, analysis: 'ring' | 'arch_fill'): Check {
  const { collapse_lower_kN: lower, collapse_upper_kN: upper } = solveBridge(file, analysis).finding;
  return compared(`${quantity} (kN)`, published, analysis === 'ring' ? lower : [lower, upper]);
}

function lossAtDuctilityTwo(voussoirs: number): Check {
  const file = { ...prestwood(true, 10), spans: [distortedSpan(voussoirs)] };
  const { peak_kN: peak, ductility_2_kN: limited } = solveBridge(file, 'pushover').finding;
  return compared(`Loss at ductility 2, ${voussoirs} voussoirs (%)`, 13, peak && limited && 100 * (1 - limited / peak));
}

const source = 'Cavicchi and Gambarotta 2005';
const uncrushable = { crushing_MPa: undefined };

export const cases: ValidationCase[] = [
  {
    name: 'Prestwood as an ideal segment',
    source,
    note:
      "The bridge collapsed at 228 kN. The paper's model follows its surveyed, distorted ring, which only a figure gives; " +
      'a true segment of the published span and rise is much stronger.',
    quick: false,
    run: () => [
      row('Ring alone', 46.2, prestwood(false, 10), 'ring'),
      row('With fill, c = 10 kPa', 228, prestwood(false, 10), 'arch_fill'),
    ],
  },
  {
    name: 'Prestwood with a distorted ring',
    source,
    note:
      'The ring is shifted radially by -54.3 mm × sin 2πs, with s from 0 to 1 along it. That one figure was fitted to the ' +
      "first row, so the others are predictions. The paper's values are upper bounds for the real shape, and ours, for " +
      'a guessed one, stay above them where the fill is strong. With c = 1 kPa the edge of the load punches into the ' +
      "fill first, at about c Nc × area = 63.4 kN, a mechanism that the paper's upper bound evidently misses. " +
      'The loss at ductility 2 is measured from the peak of our `pushover`. It grows as the voussoirs shorten, because ' +
      'crushing is averaged over one of them. The paper does not give the length of its elements, and measures from its ' +
      'upper bound, which may lie above its own curve.',
    quick: false,
    run: () => {
      return [
        row('Ring alone, fitted', 46.2, prestwood(true, 10), 'ring'),
        row('Ring alone, no crushing', 57, prestwood(true, 10, uncrushable), 'ring'),
        row('With fill, c = 10 kPa', 228, prestwood(true, 10), 'arch_fill'),
        row('With fill, c = 10 kPa, no crushing', 267.9, prestwood(true, 10, uncrushable), 'arch_fill'),
        row('With fill, c = 1 kPa', 149.1, prestwood(true, 1), 'arch_fill'),
        ...[40, 160].map(lossAtDuctilityTwo),
      ];
    },
  },
];
