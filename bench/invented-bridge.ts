import { seeded } from './seeded.js';

/** One in six is a viaduct, one in six has separated rings, and one in eight has a support that has moved. */
export function inventedBridge(seed: number) {
  const between = seeded(seed);
  const chance = (share: number): boolean => between(0, 1) < share;
  const span_m = 2 * 10 ** between(0, 1);
  const shape = ['segmental', 'segmental', 'semicircular', 'parabolic', 'elliptical'][Math.floor(between(0, 5))];
  const rise_m = span_m * (shape === 'semicircular' ? 0.5 : between(0.12, 0.42));
  const ring_m = between(0.14, 0.24) * Math.sqrt(span_m);
  const rings = chance(1 / 6) && { rings: Math.floor(between(2, 4)), separated: true };
  const span = { shape, span_m, rise_m, ring_m, voussoirs: Math.round(between(20, 40)), ...rings };
  const spans = chance(1 / 6) ? Math.floor(between(2, 4)) : 1;
  const pier = {
    height_m: span_m * between(0.2, 0.8),
    thickness_m: 2 * ring_m + span_m * between(0.02, 0.12),
    courses: 4,
  };
  const moved = { support: 'right abutment', spread_mm: span_m * between(0, 5), settlement_mm: span_m * between(0, 5) };
  return {
    bridge_width_m: 7,
    spans: Array(spans).fill(span),
    piers: spans > 1 ? [pier] : [],
    abutments: chance(0.1) ? [{ height_m: 0.3 * span_m, thickness_m: 0.4 * span_m, courses: 4 }] : [],
    backing_m: shape === 'elliptical' || chance(0.25) ? rise_m * between(0.3, 0.6) : 0,
    masonry: { unit_weight_kN_m3: between(18, 24), crushing_MPa: between(3, 15), friction: between(0.5, 0.8) },
    fill: {
      cover_m: between(0.2, 1.5),
      unit_weight_kN_m3: between(16, 20),
      friction_deg: between(25, 40),
      cohesion_kPa: chance(0.5) ? 0 : between(0, 15),
    },
    ...(chance(1 / 8) && { imposed: { movements: [moved] } }),
    loads: [{ patch: { force_kN: 100, length_m: 0.3, x_m: span_m * between(0.15, 0.85) } }],
  };
}
