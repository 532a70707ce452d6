import { z } from 'zod';
import { barrelSchema } from './bridge/barrel-options.js';
import { basisField } from './bridge/basis.js';
import { imposedSchema } from './bridge/imposed.js';
import { loadSchema, trackSchema } from './bridge/load.js';
import { fillSchema, masonrySchema, passiveSchema } from './bridge/materials.js';
import { mexeSchema } from './bridge/mexe.js';
import { notNegative, positive, signed } from './bridge/quantities.js';
import { inScenario, type Overrides } from './bridge/scenario.js';
import { spanSchema } from './bridge/span.js';
import { supportSchema } from './bridge/support.js';
import { requiredSchema } from './bridge/variables.js';
import { acceptedSchema } from './doubts.js';

export const MOST_BLOCKS = 20_000;

export const DEFAULT_ANALYSES = ['ring', 'arch_fill'];

/** What names and places a structure. */
export const identityFields = {
  id: z.string().min(1).max(200).describe('Unique in the portfolio.'),
  name: z.string().max(1000).optional().describe('Shown beside the id.'),
  tags: z.array(z.string().max(200)).max(100).optional().describe('Free labels.'),
  latitude_deg: signed(90).optional().describe('Latitude.'),
  longitude_deg: signed(180).optional().describe('Longitude.'),
};

/** What a scenario may change. */
export const stateFields = {
  width_m: positive(200)
    .optional()
    .describe('The width that carries the load; results are for this width. It overrides the effective width.'),
  bridge_width_m: positive(200)
    .optional()
    .describe('The width of the barrel, along the abutments. It caps the effective width.'),
  kerb_m: notNegative(100)
    .optional()
    .describe('How near a wheel or a sleeper can come to either face. If given, the edge limits the effective width.'),
  lanes: z
    .int()
    .min(1)
    .max(20)
    .optional()
    .describe('Lanes or tracks that share the width; as many as fit if left out.'),
  skew_deg: signed(89)
    .default(0)
    .describe(
      'Skew; positive if the first face makes an acute corner with the left abutment. Only `barrel` models it.',
    ),
  spans: z.array(spanSchema).min(1).max(100).describe('From left to right.'),
  piers: z.array(supportSchema).max(99).default([]).describe('Between the spans, from left to right; or one for all.'),
  abutments: z.array(supportSchema).max(2).default([]).describe('Left and right, or one for both. Rigid if left out.'),
  backing_m: notNegative(100).default(0).describe('Height of masonry backing above the extrados springings.'),
  masonry: masonrySchema.describe('The masonry of arches, piers, abutments and backing.'),
  fill: fillSchema.optional().describe('Leave out for a bare arch.'),
  water_level_m: signed(200)
    .optional()
    .describe('Height of still water above the left intrados springing. Masonry and fill below it are buoyant.'),
  track: trackSchema.optional().describe('Sleepers, for rail vehicles and for `axles`.'),
  lift_off: z
    .boolean()
    .default(true)
    .describe('Whether a hump or a rough road can lift axles, for vehicles that allow for it.'),
  loads: z.array(loadSchema).max(200).default([]).describe('Each is assessed on its own.'),
  basis: basisField
    .optional()
    .describe(
      "The factors for every load: a shipped basis, the path of a basis file, or changes to each vehicle's own.",
    ),
  accepted: acceptedSchema
    .optional()
    .describe('Doubts that an engineer has looked into, each with the reason why it need not hold back a pass.'),
  passive: passiveSchema.optional().describe('The limits on the pressure of the fill in `passive` and `barrel`.'),
  barrel: barrelSchema.optional().describe('How the `barrel` analysis is run.'),
  mexe: mexeSchema.optional().describe('The factors of the `mexe` analysis.'),
  imposed: imposedSchema
    .optional()
    .describe(
      'Movement of supports and change of temperature, for `service`, `pushover`, `movement` and `frequencies`.',
    ),
  pushover: z
    .strictObject({
      change_of_shape: z.boolean().describe('Whether the blocks are followed as they turn, through the peak.'),
    })
    .optional()
    .describe('How the `pushover` analysis is run.'),
  required: requiredSchema.optional().describe('What the `required` analysis solves for.'),
  // Which names are allowed is for bridge-file.ts to say, since each analysis is declared in terms of these fields.
  analyses: z.array(z.string()).default(DEFAULT_ANALYSES),
  accuracy: z
    .strictObject({
      bracket_percent: positive(100)
        .default(2)
        .describe('Refine until (upper - lower) / (upper + lower) is within this.'),
    })
    .prefault({})
    .describe('How close the bounds must be.'),
};

const stateSchema = z.object(stateFields);

/** A bridge in one scenario. */
export type BridgeState = z.output<typeof stateSchema>;

export type Bridge = z.output<z.ZodObject<typeof identityFields & typeof stateFields>> & {
  scenarios?: Record<string, Overrides>;
};

/** The bridge as written, named `base`, and then in each of its scenarios. */
export function scenariosOf(bridge: Bridge): [name: string, state: BridgeState][] {
  const others = Object.entries(bridge.scenarios ?? {});
  return [
    ['base', bridge],
    ...others.map(([name, edit]): [string, BridgeState] => [name, stateSchema.parse(inScenario(bridge, edit))]),
  ];
}
