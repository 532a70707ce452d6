import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solve } from '../../fixtures/bridges.js';

const between = (least, most) => fc.integer({ min: 0, max: 1000 }).map((k) => least + ((most - least) * k) / 1000);

/** Proportions of a bridge, lopsided in every way that the schema allows. */
const proportions = fc.record({
  shape: fc.constantFrom('segmental', 'elliptical', 'parabolic', 'three_centred'),
  span: between(3, 15),
  rise: between(0.18, 0.4),
  ring: between(0.07, 0.11),
  cover: between(0.02, 0.12),
  step: between(-0.05, 0.05),
  slope: between(-5, 5),
  backing: fc.constantFrom(0, 0.06),
  defect: between(0.05, 0.8),
  x: between(0.15, 0.85),
  crushing: between(3, 20),
  friction: between(0.5, 0.9),
  phi: between(22, 38),
  cohesion: between(0, 15),
});

const fileOf = (p, span = {}) => ({
  id: 'random',
  width_m: 2,
  spans: [
    {
      shape: p.shape,
      span_m: p.span,
      rise_m: p.rise * p.span,
      ring_m: p.ring * p.span,
      step_m: p.step * p.span,
      voussoirs: 16,
      defects: [{ from_m: p.defect * p.span, to_m: (p.defect + 0.15) * p.span, mortar_loss_m: 0.1 * p.ring * p.span }],
      ...span,
    },
  ],
  backing_m: p.backing * p.span,
  masonry: { unit_weight_kN_m3: 21, crushing_MPa: p.crushing, friction: p.friction },
  fill: {
    cover_m: p.cover * p.span,
    slope_percent: p.slope,
    unit_weight_kN_m3: 18,
    friction_deg: p.phi,
    cohesion_kPa: p.cohesion,
  },
  loads: [{ patch: { force_kN: 100, length_m: 0.05 * p.span, x_m: p.x * p.span } }],
  accuracy: { bracket_percent: 4 },
});

describe.each([
  ['ring', 30],
  ['arch_fill', 3],
])('%s', (analysis, numRuns) => {
  const boundsOf = (file) => {
    const { status, factor_lower, factor_upper } = solve(file, analysis).finding;
    expect(['ok', 'dead_load_unstable', 'no_collapse']).toContain(status);
    return { ok: [factor_lower, factor_upper], dead_load_unstable: [-1, -1], no_collapse: [Infinity, Infinity] }[
      status
    ];
  };
  const atMost = ([lower], [, upper]) => {
    expect(lower).toBeLessThanOrEqual(upper + 1e-4 * Math.abs(upper));
  };
  const same = (a, b) => {
    atMost(a, b);
    atMost(b, a);
  };
  const holds = (seed, property) =>
    fc.assert(fc.property(fc.noBias(proportions), property), { seed, numRuns, endOnFailure: true });

  test('a mirrored bridge carries the same load', () => {
    holds(1, (p) => {
      const mirrored = { ...p, step: -p.step, slope: -p.slope, x: 1 - p.x, defect: 0.85 - p.defect };
      same(boundsOf(fileOf(p)), boundsOf(fileOf(mirrored)));
    });
  });

  test('more strength never lowers the capacity', () => {
    holds(2, (p) => {
      const stronger = {
        ...p,
        crushing: 1.2 * p.crushing,
        friction: p.friction + 0.1,
        phi: p.phi + 2,
        cohesion: p.cohesion + 1,
      };
      atMost(boundsOf(fileOf(p)), boundsOf(fileOf(stronger)));
    });
  });

  test('separated rings never beat bonded ones', () => {
    holds(3, (p) => atMost(boundsOf(fileOf(p, { rings: 2, separated: true })), boundsOf(fileOf(p))));
  });

  test("points surveyed on a circle give the segment's answer", () => {
    holds(4, (drawn) => {
      const p = { ...drawn, shape: 'segmental', step: 0 };
      const [half, rise] = [p.span / 2, p.rise * p.span];
      const radius = (half ** 2 + rise ** 2) / (2 * rise);
      const points = [0.9, 0.1, 0.35, p.x, 0.35, 0.6].map((share) => ({
        x_m: share * p.span,
        y_m: rise - radius + Math.sqrt(radius ** 2 - (share * p.span - half) ** 2),
      }));
      same(boundsOf(fileOf(p)), boundsOf(fileOf(p, { shape: 'surveyed', rise_m: undefined, points })));
    });
  });

  test('with no cohesion or crushing, lengths scaled by k scale the load by k²', () => {
    holds(5, (drawn) => {
      const p = { ...drawn, cohesion: 0, crushing: undefined };
      const scaled = boundsOf(fileOf(p)).map((factor) => (factor < 0 ? factor : factor * 2.5 ** 2));
      same(scaled, boundsOf(fileOf({ ...p, span: 2.5 * p.span })));
    });
  });
});
