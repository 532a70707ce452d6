import { z } from 'zod';
import { basisField } from './basis.js';
import { consistent, notNegative, positive, signed } from './quantities.js';
import { axlesSchema, vehicleName, vehicleSchema } from './vehicle.js';

const position = signed(100_000).optional();

export const loadSchema = z
  .strictObject({
    name: z.string().min(1).max(200).optional().describe("Names the load in the results; a vehicle's own if left out."),
    patch: z
      .strictObject({
        force_kN: positive(1e7).describe('Total force.'),
        length_m: notNegative(10_000).describe('Length along the span.'),
        x_m: position.describe('Its centre. Without it the patch moves, and the worst position governs.'),
        breadth_m: positive(200).optional().describe('Its size along the abutments; the whole width if left out.'),
        z_m: notNegative(200)
          .optional()
          .describe('Its centre, from the first face. Without it, a patch with a breadth moves across the barrel too.'),
      })
      .optional()
      .describe('A uniform pressure.'),
    vehicle: z
      .union([vehicleName, vehicleSchema])
      .optional()
      .describe('A vehicle of the library, the path of a vehicle file, or a vehicle written out.'),
    axles: axlesSchema.optional().describe('The axles of a vehicle of your own.'),
    x_m: position.describe('Holds a vehicle or axles with offset 0 here. Without it they cross both ways.'),
    transfer: z
      .enum(['dispersed', 'spread_lines', 'boussinesq', 'through_fill'])
      .default('dispersed')
      .describe('How the load reaches the ring.'),
    spread_deg: notNegative(60).default(26.565).describe('Angle of dispersal, from the vertical.'),
    basis: basisField.optional().describe("The factors for this load, laid over the bridge's."),
  })
  .check(
    consistent(({ patch, vehicle, axles, x_m, transfer }, complain) => {
      if ([patch, vehicle, axles].filter((kind) => kind !== undefined).length !== 1)
        complain([], 'A load needs exactly one of patch, vehicle and axles.');
      if (patch && x_m !== undefined) complain(['x_m'], 'belongs inside patch. Move it there.');
      if (patch?.z_m !== undefined && patch.breadth_m === undefined)
        complain(['patch', 'breadth_m'], 'is missing. A patch with z_m needs its breadth.');
      const own = typeof vehicle === 'object' ? [vehicle, ...(vehicle.arrangements ?? [])] : [{ axles }];
      const contacts = patch ? [patch] : own.flatMap((set) => set.axles ?? []);
      if (transfer === 'through_fill' && contacts.some(({ length_m }) => length_m === 0))
        complain(['transfer'], 'Fill cannot carry a load of no length. Give it a length_m, or make it dispersed.');
    }),
  );

export type Load = z.output<typeof loadSchema>;

export function loadName({ name, vehicle, patch }: Load): string {
  return name ?? (typeof vehicle === 'object' ? vehicle.name : vehicle) ?? (patch ? 'patch' : 'axles');
}

export const trackSchema = z.strictObject({
  sleeper_spacing_m: positive(5).default(0.6).describe('Distance between sleepers.'),
  sleeper_width_m: positive(5).default(0.25).describe('Width of a sleeper, along the track.'),
});
