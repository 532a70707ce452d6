const SHAPES = ['segmental', 'elliptical', 'parabolic', 'three_centred', 'surveyed'] as const;
const LOADS = [
  { patch: { force_kN: 100, length_m: 0.3 } },
  { axles: [{ force_kN: 100 }, { force_kN: 100, offset_m: 1.3 }] },
  { axles: [{ force_kN: 60 }, { force_kN: 120, offset_m: 1.8 }, { force_kN: 90, offset_m: 3 }] },
];

/** Invented bridge k. Multiples of square roots of primes spread each of its proportions evenly. */
export function variedBridge(k: number): object {
  const spread = (prime: number, least: number, most: number): number =>
    least + (most - least) * (((k + 1) * Math.sqrt(prime)) % 1);
  const span_m = spread(2, 3, 16);
  const rise_m = span_m * spread(3, 0.18, 0.42);
  const shape = SHAPES[k % SHAPES.length];
  const span = {
    shape,
    span_m,
    rise_m,
    ring_m: span_m * spread(5, 0.06, 0.09),
    voussoirs: 2 * Math.round(spread(7, 10, 20)),
    ...(shape === 'surveyed' && { quarter_rise_m: 0.82 * rise_m, three_quarter_rise_m: 0.77 * rise_m }),
    ...(k % 4 === 1 && { step_m: 0.04 * span_m }),
    ...(k % 4 === 3 && { defects: [{ from_m: 0.6 * span_m, to_m: 0.7 * span_m, mortar_loss_m: 0.012 * span_m }] }),
  };
  return {
    id: `varied-${k}`,
    width_m: 3.5,
    spans: k % 7 === 6 ? [span, span] : [span],
    piers: k % 7 === 6 ? [{ height_m: 0.4 * span_m, thickness_m: 0.25 * span_m, courses: 4 }] : [],
    backing_m: shape === 'elliptical' || shape === 'three_centred' ? 0.5 * rise_m : 0,
    masonry: { unit_weight_kN_m3: 21, crushing_MPa: spread(11, 3, 15) },
    fill: {
      cover_m: spread(13, 0.2, 1.2),
      unit_weight_kN_m3: 18,
      friction_deg: spread(17, 25, 38),
      cohesion_kPa: k % 2 ? 5 : 0,
    },
    loads: [LOADS[k % LOADS.length]],
  };
}
