import { z } from 'zod';
import { basisName } from './basis.js';
import { namesIn, readerOf } from './library.js';
import { consistent, notNegative, positive, signed } from './quantities.js';

export const vehicleName = z.enum(namesIn('vehicles'));

export const axlesSchema = z
  .array(
    z.strictObject({
      force_kN: positive(1e6).describe('The force of the whole axle.'),
      offset_m: signed(1000).default(0).describe("Its distance along the bridge from the load's position."),
      length_m: notNegative(200).default(0.3).describe('Length of its contact; a long one is a distributed part.'),
    }),
  )
  .min(1)
  .max(100);

const laneSchema = z.strictObject({
  force_kN_m: positive(10_000).describe('Force on each metre of one lane or track.'),
  gap_m: notNegative(100).optional().describe('Kept clear beyond the outer axles; without it, it runs beneath them.'),
});

const arrangementSchema = z
  .strictObject({
    name: z.string().min(1).max(200).describe('Names it in the results.'),
    axles: axlesSchema.describe('Its axles.'),
    lift_off: z
      .array(notNegative(10))
      .max(100)
      .optional()
      .describe('Multiplies each axle when the bridge has `lift_off`; tried either way round.'),
  })
  .check(
    consistent(({ axles, lift_off }, complain) => {
      if (lift_off && (lift_off.length !== axles.length || lift_off.every((share) => share === 0)))
        complain(['lift_off'], `needs one factor for each of the ${axles.length} axles, not all 0.`);
    }),
  );

const widthRuleSchema = z.strictObject({
  base_m: positive(100).describe('Width that carries one vehicle under no fill.'),
  per_depth: notNegative(10).describe('Width gained for each metre of fill under its shallowest axle.'),
  lane_m: positive(100).describe('Distance between vehicles side by side.'),
});

export type WidthRule = z.output<typeof widthRuleSchema>;

/** The rule of CS 454: a wheel track of 1.8 m (recalled), plus 1.5 m, plus the depth of fill. */
export const ROAD_WIDTH: WidthRule = { base_m: 3.3, per_depth: 1, lane_m: 2.5 };

export const vehicleSchema = z
  .strictObject({
    name: z.string().min(1).max(200).describe('Names the load in the results.'),
    source: z.string().max(2000).optional().describe('Where its values come from.'),
    recalled: z
      .array(z.string().max(200))
      .max(20)
      .default([])
      .describe('Values that have not been checked against the standard. Results mark them.'),
    axles: axlesSchema.optional().describe('Its axles, if it has one arrangement.'),
    arrangements: z.array(arrangementSchema).min(1).max(50).optional().describe('Sets of axles; the worst governs.'),
    lane: laneSchema.optional().describe('A distributed load that comes with it.'),
    rail: z
      .boolean()
      .optional()
      .describe(
        "Whether it runs on sleepers. If left out: where the bridge has `track`, unless its `basis` is a road's.",
      ),
    applied_whole: z
      .boolean()
      .default(false)
      .describe(
        "Whether to apply all of it. Otherwise its lane load, and a train's axles, are left off where they relieve.",
      ),
    width: widthRuleSchema
      .partial()
      .optional()
      .describe('Its rule for effective width. What is left out is that of CS 454, or on a railway that of LM71.'),
    basis: basisName.optional().describe('The factors that its code asks for, unless the bridge has its own `basis`.'),
    weight_t: positive(10_000).optional().describe('The gross weight that it stands for, as a weight level.'),
    lighter: vehicleName.optional().describe('The next weight level down, tried if this one does not pass.'),
    longest_span_m: positive(1000).optional().describe('Longer spans get a warning that its code asks for more.'),
  })
  .check(
    consistent(({ axles, arrangements }, complain) => {
      if ((axles === undefined) === (arrangements === undefined))
        complain(['axles'], 'A vehicle needs either axles or arrangements. Give exactly one of them.');
      arrangements?.forEach(({ name }, k) => {
        if (arrangements.findIndex((other) => other.name === name) < k)
          complain(['arrangements', k, 'name'], 'is that of an earlier arrangement. Give each its own.');
      });
    }),
  );

export type Vehicle = z.output<typeof vehicleSchema>;
export type Axle = z.output<typeof axlesSchema>[number];

export const shippedVehicle = readerOf('vehicles', vehicleSchema);
