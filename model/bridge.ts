import { z } from 'zod';
import { basisField } from './bridge/basis.js';
import { checkElastic, imposedSchema } from './bridge/imposed.js';
import { loadName, loadSchema, trackSchema } from './bridge/load.js';
import { fillSchema, masonrySchema } from './bridge/materials.js';
import { mexeSchema } from './bridge/mexe.js';
import { type Complain, consistent, notNegative, positive, signed } from './bridge/quantities.js';
import { inScenario, type Overrides, overridesSchema } from './bridge/scenario.js';
import { spanSchema } from './bridge/span.js';
import { supportSchema } from './bridge/support.js';
import { checkStudies, requiredSchema } from './bridge/variables.js';
import { acceptedSchema } from './doubts.js';

export const MOST_BLOCKS = 20_000;

/** What a scenario may change. */
const assessed = {
  width_m: positive(200)
    .optional()
    .describe('The width that carries the load; results are for this width. It overrides the effective width.'),
  bridge_width_m: positive(200).optional().describe('The width of the barrel, which caps the effective width.'),
  lanes: z
    .int()
    .min(1)
    .max(20)
    .optional()
    .describe('Lanes or tracks that share the width; as many as fit if left out.'),
  skew_deg: signed(89).default(0).describe('Skew. The analyses are plane, and warn above 15°.'),
  spans: z.array(spanSchema).min(1).max(100).describe('From left to right.'),
  piers: z.array(supportSchema).max(99).default([]).describe('Between the spans, from left to right; or one for all.'),
  abutments: z.array(supportSchema).max(2).default([]).describe('Left and right, or one for both. Rigid if left out.'),
  backing_m: notNegative(100).default(0).describe('Height of masonry backing above the extrados springings.'),
  masonry: masonrySchema.describe('The masonry of arches, piers, abutments and backing.'),
  fill: fillSchema.optional().describe('Leave out for a bare arch.'),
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
  mexe: mexeSchema.optional().describe('The factors of the `mexe` analysis.'),
  imposed: imposedSchema
    .optional()
    .describe('Movement of supports and change of temperature, for `service` and `pushover`.'),
  required: requiredSchema.optional().describe('What the `required` analysis solves for.'),
  analyses: z
    .array(z.enum(['ring', 'arch_fill', 'service', 'pushover', 'thrust', 'tilt', 'mexe', 'sensitivity', 'required']))
    .min(1)
    .max(20)
    .default(['ring', 'arch_fill'])
    .describe('What to run.'),
  accuracy: z
    .strictObject({
      bracket_percent: positive(100)
        .default(2)
        .describe('Refine until (upper - lower) / (upper + lower) is within this.'),
    })
    .prefault({})
    .describe('How close the bounds must be.'),
};

const stateSchema = z.object(assessed).check(consistent(checkState));

/** A bridge in one scenario. */
export type BridgeState = z.output<z.ZodObject<typeof assessed>>;

export const bridgeSchema = z
  .strictObject({
    id: z.string().min(1).max(200).describe('Unique in the portfolio.'),
    name: z.string().max(1000).optional().describe('Shown beside the id.'),
    tags: z.array(z.string().max(200)).max(100).optional().describe('Free labels.'),
    latitude_deg: signed(90).optional().describe('Latitude.'),
    longitude_deg: signed(180).optional().describe('Longitude.'),
    ...assessed,
    scenarios: z
      .record(z.string().min(1).max(200), overridesSchema(assessed))
      .optional()
      .describe('Other states of the bridge, by name. Each gives only the fields that differ.'),
  })
  .check(consistent(checkState), consistent(checkScenarios));

export type Bridge = z.output<typeof bridgeSchema>;

/** The bridge as written, named `base`, and then in each of its scenarios. */
export function scenariosOf(bridge: Bridge): [name: string, state: BridgeState][] {
  const others = Object.entries(bridge.scenarios ?? {});
  return [
    ['base', bridge],
    ...others.map(([name, edit]): [string, BridgeState] => [name, stateSchema.parse(inScenario(bridge, edit))]),
  ];
}

function checkState(bridge: BridgeState, complain: Complain): void {
  const { spans, loads, analyses } = bridge;
  if (bridge.width_m === undefined && bridge.bridge_width_m === undefined)
    complain(['width_m'], 'is missing. Give the width that carries the load, or the whole bridge_width_m.');
  if ((bridge.width_m ?? 0) > (bridge.bridge_width_m ?? Infinity))
    complain(['width_m'], `is more than bridge_width_m (${bridge.bridge_width_m} m). Check both.`);
  if (bridge.lanes !== undefined && bridge.bridge_width_m === undefined)
    complain(['lanes'], 'needs bridge_width_m, which the lanes share. With width_m alone, remove it.');
  checkSupports(bridge, complain);
  checkElastic(bridge, complain);
  checkStudies(bridge, complain);
  const blocks = spans.reduce((sum, span) => sum + span.voussoirs * (span.rings ?? 1), 0);
  if (blocks > MOST_BLOCKS) complain(['spans'], `has ${blocks} voussoirs; the limit is ${MOST_BLOCKS}. Use fewer.`);
  if (loads.length === 0 && analyses.some((analysis) => ['ring', 'arch_fill', 'pushover'].includes(analysis)))
    complain(['loads'], 'is missing or empty. Add a load, such as `- vehicle: cs454-normal`.');
  loads.map(loadName).forEach((name, k, names) => {
    if (names.indexOf(name) < k) complain(['loads', k], `is the second load named "${name}". Give each its own name.`);
  });
}

function checkSupports({ spans, piers, abutments }: BridgeState, complain: Complain): void {
  if (piers.length !== spans.length - 1 && !(piers.length === 1 && spans.length > 1))
    complain(['piers'], `has ${piers.length} for ${spans.length} span(s). Give one between each pair, or one for all.`);
  const missing = 'is missing. Give its thickness along the bridge.';
  piers.forEach(({ thickness_m }, k) => {
    if (thickness_m === undefined) complain(['piers', k, 'thickness_m'], missing);
  });
  abutments.forEach(({ height_m, thickness_m, base_thickness_m = Infinity }, k) => {
    if (height_m > 0 && thickness_m === undefined) complain(['abutments', k, 'thickness_m'], missing);
    if (base_thickness_m < (thickness_m ?? 0))
      complain(['abutments', k, 'base_thickness_m'], 'is less than thickness_m. An abutment cannot overhang its fill.');
  });
}

function checkScenarios(bridge: BridgeState & { scenarios?: Record<string, Overrides> }, complain: Complain): void {
  const scenarios = Object.entries(bridge.scenarios ?? {});
  if (scenarios.length > 100) complain(['scenarios'], `has ${scenarios.length}; the limit is 100. Use fewer.`);
  for (const [name, edit] of scenarios.slice(0, 100)) {
    if (name === 'base') complain(['scenarios', name], 'names the bridge as written. Choose another name.');
    const { error } = stateSchema.safeParse(inScenario(bridge, edit), {
      error: ({ input }) =>
        input === undefined ? 'is missing from the bridge and from this scenario. Add it.' : undefined,
    });
    for (const { path, message } of error?.issues ?? []) complain(['scenarios', name, ...(path as string[])], message);
  }
}
