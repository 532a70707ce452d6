import { z } from 'zod';
import { analyses, analysisNames, firstNeeding } from './analyses.js';
import { checkImpacts } from './bridge/applied-basis.js';
import { checkAcross } from './bridge/barrel.js';
import { decidingRating, followsMovement, restsOn } from './bridge/collapse-input.js';
import { withoutModulus } from './bridge/elastic-input.js';
import { checkMovements } from './bridge/imposed.js';
import { checkRoad } from './bridge/levels.js';
import { loadName } from './bridge/load.js';
import { type Complain, consistent } from './bridge/quantities.js';
import { inScenario, type Overrides, overridesSchema } from './bridge/scenario.js';
import { type Bridge, type BridgeState, DEFAULT_ANALYSES, identityFields, MOST_BLOCKS, stateFields } from './bridge.js';

const bridgeAnalyses = analysisNames.filter((name) => analyses[name].ofBridge);
const fieldsOfAnalyses = new Set(bridgeAnalyses.flatMap((name) => analyses[name].reads ?? []));

const fields = {
  ...stateFields,
  analyses: z.array(z.enum<string[]>(bridgeAnalyses)).min(1).max(20).default(DEFAULT_ANALYSES).describe('What to run.'),
};

const stateSchema = z.object(fields).check(consistent(checkState));

/** A bridge file: its fields, and how they must agree with each other and with its analyses. */
export const bridgeSchema = z
  .strictObject({
    ...identityFields,
    ...fields,
    scenarios: z
      .record(z.string().min(1).max(200), overridesSchema(fields))
      .optional()
      .describe('Other states of the bridge, by name. Each gives only the fields that differ.'),
  })
  .check(consistent(checkState), consistent(checkLevels), consistent(checkScenarios));

function checkState(bridge: BridgeState, complain: Complain): void {
  const { spans, loads } = bridge;
  if (bridge.width_m === undefined && bridge.bridge_width_m === undefined)
    complain(['width_m'], 'is missing. Give the width that carries the load, or the whole bridge_width_m.');
  if ((bridge.width_m ?? 0) > (bridge.bridge_width_m ?? Infinity))
    complain(['width_m'], `is more than bridge_width_m (${bridge.bridge_width_m} m). Check both.`);
  if (bridge.lanes !== undefined && bridge.bridge_width_m === undefined)
    complain(['lanes'], 'needs bridge_width_m, which the lanes share. With width_m alone, remove it.');
  checkSupports(bridge, complain);
  checkAcross(bridge, complain);
  checkRoad(bridge, complain);
  checkImpacts(bridge, complain);
  checkAnalyses(bridge, complain);
  checkMovements(bridge.imposed, spans.length, complain);
  const blocks = spans.reduce((sum, span) => sum + span.voussoirs * (span.rings ?? 1), 0);
  if (blocks > MOST_BLOCKS) complain(['spans'], `has ${blocks} voussoirs; the limit is ${MOST_BLOCKS}. Use fewer.`);
  loads.map(loadName).forEach((name, k, names) => {
    if (names.indexOf(name) < k) complain(['loads', k], `is the second load named "${name}". Give each its own name.`);
  });
}

/** The bridge has what its analyses need, and nothing that only others read. */
function checkAnalyses(bridge: BridgeState, complain: Complain): void {
  const listed = bridge.analyses;
  const [loaded, elastic, study] = (['loads', 'stiffness', 'rating'] as const).map((need) =>
    firstNeeding(need, listed),
  );
  if (elastic)
    for (const path of withoutModulus(bridge)) complain([...path, 'young_MPa'], `is missing. \`${elastic}\` needs it.`);
  if (study && bridge.loads.some((load) => !decidingRating(bridge, load)))
    complain(['analyses'], `has \`${study}\`, which studies a rating. Add \`ring\`, \`passive\` or \`arch_fill\`.`);
  for (const name of bridgeAnalyses) if (listed.includes(name)) analyses[name].checkBridge?.(bridge, complain);
  for (const field of fieldsOfAnalyses) {
    const readers = bridgeAnalyses.filter((name) => analyses[name].reads?.includes(field));
    if (bridge[field] !== undefined && !readers.some((name) => isRun(bridge, name)))
      complain([field], `has no effect. Add \`${readers[0]}\` to analyses, or remove it.`);
  }
  if (loaded && bridge.loads.length === 0)
    complain(['loads'], 'is missing or empty. Add a load, such as `- vehicle: cs454-normal`.');
}

/** Whether an analysis is listed, or a basis calls for it. */
const isRun = (bridge: BridgeState, name: string): boolean =>
  bridge.analyses.includes(name) ||
  bridge.loads.some((load) => restsOn(bridge, load) === name || (name === 'movement' && followsMovement(bridge, load)));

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

/** Only a scenario's `cover_m` may meet a road that is given by points, which it then raises or lowers. */
function checkLevels({ fill, scenarios = {} }: Bridge, complain: Complain): void {
  const check = (path: string[], stated: unknown): void => {
    const { road, cover_m } = (stated ?? {}) as Overrides;
    if (road && typeof cover_m === 'number')
      complain([...path, 'fill', 'cover_m'], 'and road both give the level of the road. Keep one.');
  };
  check([], fill);
  for (const [name, edit] of Object.entries(scenarios)) check(['scenarios', name], edit.fill);
}

function checkScenarios(bridge: Bridge, complain: Complain): void {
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
