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
      length_m: notNegative(200)
        .default(0.3)
        .describe('Length of its contact. From 10 m it is a distributed part, which is not dispersed.'),
      impact_factor: z
        .number()
        .min(1)
        .max(10)
        .optional()
        .describe("Its own dynamic factor. The greater of this and the basis's applies."),
    }),
  )
  .min(1)
  .max(100);

const laneSchema = z.strictObject({
  force_kN_m: positive(10_000).describe('Force on each metre of one lane or track.'),
  gap_m: notNegative(100).optional().describe('Kept clear beyond the outer axles; without it, it runs beneath them.'),
  trails: z
    .boolean()
    .optional()
    .describe('Whether it only follows the axle of greatest offset, as a train its engines.'),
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
    repeats_m: z
      .number()
      .min(1)
      .max(1000)
      .optional()
      .describe('The length of a wagon. Its `axles` are repeated at this distance, as a train longer than the bridge.'),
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
    category: z
      .string()
      .regex(/^[^,\n]{1,50}$/, 'must be one line of up to 50 characters, with no comma.')
      .optional()
      .describe('Its name as a level that is no weight, such as a line category.'),
    lighter: z
      .union([vehicleName, z.array(vehicleName).min(1).max(10)])
      .optional()
      .describe('The next level down, tried if this one does not pass; or several, of which none is below another.'),
    e_number: positive(1000).optional().describe('Its number as a Cooper train. With it, results give an E rating.'),
    longest_span_m: positive(1000).optional().describe('Longer spans get a warning that its code asks for more.'),
  })
  .check(
    consistent(({ axles, arrangements, repeats_m, lane, weight_t, category }, complain) => {
      if ((axles === undefined) === (arrangements === undefined))
        complain(['axles'], 'A vehicle needs either axles or arrangements. Give exactly one of them.');
      const offsets = axles?.map(({ offset_m }) => offset_m) ?? [];
      if (repeats_m !== undefined && (!axles || repeats_m <= Math.max(...offsets) - Math.min(...offsets)))
        complain(
          ['repeats_m'],
          "needs `axles`, and must exceed their wheelbase. Give the wagon's length over its buffers.",
        );
      if (lane?.trails && lane.gap_m === undefined)
        complain(['lane', 'gap_m'], 'is missing. Say how far behind the last axle a lane load that trails begins.');
      if (weight_t !== undefined && category !== undefined)
        complain(['category'], 'A level is a weight or a category. Give only one of weight_t and category.');
      arrangements?.forEach(({ name }, k) => {
        if (arrangements.findIndex((other) => other.name === name) < k)
          complain(['arrangements', k, 'name'], 'is that of an earlier arrangement. Give each its own.');
      });
    }),
  );

export type Vehicle = z.output<typeof vehicleSchema>;
export type VehicleName = z.output<typeof vehicleName>;

/** A vehicle's contact of this length or more is a distributed part. */
export const LONG_CONTACT_M = 10;

export type Axle = z.output<typeof axlesSchema>[number] & { readonly isDistributed?: true };

export const shippedVehicle = readerOf('vehicles', vehicleSchema);

/** Every level below a vehicle, each after all that are above it. */
export function levelsBelow({ lighter = [] }: Pick<Vehicle, 'lighter'>): VehicleName[] {
  const all = [lighter].flat().flatMap((name) => [name, ...levelsBelow(shippedVehicle(name))]);
  return all.filter((name, k) => all.lastIndexOf(name) === k);
}

export const categoriesBelow = (vehicle: Pick<Vehicle, 'lighter'>): string[] =>
  levelsBelow(vehicle).flatMap((name) => shippedVehicle(name).category ?? []);
