import { z } from 'zod';

const positive = z.number().positive();
const notNegative = z.number().nonnegative();
const frictionAngle = z.number().min(0).max(70);
const poisson = z.number().min(0).lt(0.5);

const span = z.strictObject({
  shape: z.enum(['segmental', 'semicircular']).default('segmental').describe('The shape of the intrados.'),
  span_m: positive.describe('Clear span, between the intrados springings.'),
  rise_m: positive.describe('Rise of the intrados.'),
  ring_m: positive.describe('Thickness of the arch ring.'),
  voussoirs: z.int().min(3).max(2000).default(40).describe('Number of blocks round the ring.'),
});

const masonry = z.strictObject({
  unit_weight_kN_m3: positive.describe('Unit weight.'),
  crushing_MPa: positive
    .optional()
    .describe('Crushing strength. Without it the masonry never crushes, with a warning.'),
  friction: positive.default(0.6).describe('Coefficient of friction on the joints.'),
  young_MPa: positive.optional().describe("Young's modulus, for the elastic analyses."),
  poisson: poisson.default(0.2).describe("Poisson's ratio."),
});

const fill = z.strictObject({
  cover_m: notNegative.describe('Height of the road surface above the extrados at the crown.'),
  unit_weight_kN_m3: positive.describe('Unit weight.'),
  friction_deg: frictionAngle.describe('Angle of internal friction.'),
  cohesion_kPa: notNegative.default(0).describe('Cohesion.'),
  wall_friction_deg: frictionAngle
    .optional()
    .describe('Between fill and extrados; two thirds of `friction_deg` if left out.'),
  wall_cohesion_kPa: notNegative.default(0).describe('Adhesion between fill and extrados.'),
  reach_m: positive.optional().describe('Fill modelled beyond each end; the default is wide enough not to matter.'),
  young_MPa: positive.optional().describe("Young's modulus, for the elastic analyses."),
  poisson: poisson.default(0.3).describe("Poisson's ratio."),
});

const load = z.strictObject({
  name: z.string().min(1).describe('Names the load in the results.'),
  patch: z.strictObject({
    force_kN: positive.describe('Total force, on the whole width.'),
    length_m: notNegative.describe('Length along the span.'),
    x_m: z.number().optional().describe('Its centre. Without it the patch moves, and the worst position governs.'),
  }),
  transfer: z.enum(['dispersed', 'through_fill']).default('dispersed').describe('How the load reaches the ring.'),
  spread_deg: z.number().min(0).max(60).default(26.565).describe('Angle of dispersal, from the vertical.'),
});

export const bridgeSchema = z.strictObject({
  id: z.string().min(1).describe('Unique in the portfolio.'),
  name: z.string().optional().describe('Shown beside the id.'),
  tags: z.array(z.string()).optional().describe('Free labels.'),
  latitude_deg: z.number().min(-90).max(90).optional().describe('Latitude.'),
  longitude_deg: z.number().min(-180).max(180).optional().describe('Longitude.'),
  width_m: positive.describe('The width that carries the load; results are for this width.'),
  spans: z.array(span).min(1).describe('From left to right.'),
  masonry,
  fill: fill.optional().describe('Leave out for a bare arch.'),
  loads: z.array(load).min(1).describe('Each is assessed on its own.'),
  analyses: z
    .array(z.enum(['ring', 'arch_fill']))
    .min(1)
    .default(['ring', 'arch_fill'])
    .describe('What to run.'),
  accuracy: z
    .strictObject({
      bracket_percent: positive.default(2).describe('Refine until (upper - lower) / (upper + lower) is within this.'),
    })
    .prefault({}),
});

export type Bridge = z.output<typeof bridgeSchema>;
