import { z } from 'zod';
import { consistent, notNegative, positive, signed } from './quantities.js';
import { roadSchema } from './road.js';

const unitWeight = positive(100).describe('Unit weight.');
const frictionAngle = notNegative(70);
const jointFriction = positive(100);
const young = positive(1e7).optional().describe("Young's modulus, for the elastic analyses and `movement`.");
const poisson = z.number().min(0).lt(0.5).describe("Poisson's ratio.");

export const masonrySchema = z.strictObject({
  unit_weight_kN_m3: unitWeight,
  crushing_MPa: positive(1000)
    .optional()
    .describe('Crushing strength. Without it the masonry never crushes, with a warning.'),
  fracture_energy_N_mm: positive(1000)
    .optional()
    .describe(
      'Fracture energy in compression. With it, joints soften as they crush wherever the change of shape is followed.',
    ),
  friction: jointFriction.default(0.6).describe('Coefficient of friction on the joints.'),
  ring_friction: jointFriction.optional().describe('Between separated rings; `friction` if left out.'),
  young_MPa: young,
  poisson: poisson.default(0.2),
});

export const localMasonrySchema = z
  .strictObject({
    unit_weight_kN_m3: unitWeight.optional(),
    crushing_MPa: positive(1000).optional().describe('Crushing strength.'),
    friction: jointFriction.optional().describe('Coefficient of friction on the joints.'),
    young_MPa: young,
  })
  .describe("Where this part differs from the bridge's `masonry`.");

const soil = {
  unit_weight_kN_m3: unitWeight,
  friction_deg: frictionAngle.describe('Angle of internal friction.'),
  cohesion_kPa: notNegative(10_000).default(0).describe('Cohesion.'),
  wall_friction_deg: frictionAngle
    .optional()
    .describe('Between fill and masonry; two thirds of `friction_deg` if left out.'),
  wall_cohesion_kPa: notNegative(10_000).default(0).describe('Adhesion between fill and masonry.'),
  young_MPa: young,
  poisson: poisson.default(0.3),
};

const layerSchema = z.strictObject({
  below_m: positive(200).describe('Depth of its top below the road surface. It reaches down to the next layer.'),
  ...soil,
});

const surfacingSchema = z.strictObject({
  depth_m: positive(10).describe('Its depth, which is part of `cover_m`.'),
  unit_weight_kN_m3: unitWeight,
  spread_deg: notNegative(60)
    .optional()
    .describe("Angle of dispersal through it, from the vertical; the load's own if left out."),
});

export const fillSchema = z
  .strictObject({
    cover_m: notNegative(100)
      .optional()
      .describe(
        'Height of the road surface above the extrados at the crown: with a slope or several spans, the least. Give this or `road`.',
      ),
    road: roadSchema.optional().describe('Points on the road surface, from left to right, in place of `cover_m`.'),
    ...soil,
    reach_m: positive(1000)
      .optional()
      .describe('Fill modelled beyond each end; the default is wide enough not to matter.'),
    half_passive_at: positive(1)
      .optional()
      .describe(
        "For `movement`: the sway, over the fill's height, that mobilises half its resistance; 0.015 if left out.",
      ),
    slope_percent: signed(20).default(0).describe('Gradient of the road, rising to the right.'),
    surcharge_kPa: notNegative(1000).default(0).describe('Dead load on the surface, such as track or parapets.'),
    surfacing: surfacingSchema.optional().describe('Pavement or ballast: it weighs and disperses, with no strength.'),
    layers: z.array(layerSchema).max(20).default([]).describe('Other soils beneath this one, from the top down.'),
  })
  .check(
    consistent(({ cover_m, road, slope_percent, surfacing, layers }, complain) => {
      if (cover_m === undefined && !road)
        complain(['cover_m'], 'is missing. Give the depth from the road to the crown, or the points of a road.');
      if (road && slope_percent !== 0)
        complain(['slope_percent'], 'does not apply to a road that is given by points. Remove it.');
      if (surfacing && surfacing.depth_m > (cover_m ?? Infinity))
        complain(['surfacing', 'depth_m'], `is deeper than cover_m (${cover_m} m). Count the surfacing in cover_m.`);
      layers.forEach(({ below_m }, k) => {
        const above = layers[k - 1]?.below_m ?? surfacing?.depth_m ?? 0;
        if (below_m < above + 0.01)
          complain(['layers', k, 'below_m'], `must be 10 mm or more below ${above} m. List layers from the top down.`);
      });
    }),
  );

/** The limits on the pressure of the fill in `passive`. Both shares are recalled from LimitState:RING. */
export const passiveSchema = z.strictObject({
  share: notNegative(1)
    .default(0.33)
    .describe('The mobilised share of Kp; 0 allows no pressure at all, in `movement` too.'),
  cohesion_share: notNegative(1).default(0.05).describe('The mobilised share of the cohesion.'),
});

export type PassiveShares = z.output<typeof passiveSchema>;
export type Masonry = z.output<typeof masonrySchema>;
export type Fill = z.output<typeof fillSchema>;
