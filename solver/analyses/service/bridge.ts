import type { ElasticInput } from '../../../model/bridge/elastic-input.js';
import type { Outcome } from '../../../model/tables/fields.js';
import { warningsOf } from '../../../model/tables/results.js';
import type { BridgeCrossing } from '../../bridge/crossings.js';
import { drawingFields } from '../../bridge/drawing.js';
import { envelopeOf, type Placing, placingsAlong, type Response, severity, sweep } from '../../bridge/envelope.js';
import { isCarried, LoadedBridge } from '../../bridge/loaded-bridge.js';
import {
  failed,
  loadPathRows,
  measureColumns,
  notCarried,
  UNPROVEN,
  withoutFields,
} from '../../elastic/elastic-outcome.js';
import type { Failure } from '../../elastic/equilibrium.js';
import type { Collapse } from '../../limit/collapse.js';

/** Stresses, cracks and deflection under the dead load and then the live load, at its stated value. */
export function bridgeService(input: ElasticInput): Outcome {
  const loaded = new LoadedBridge(input);
  const collapse = loaded.carrying();
  const { status, upper = Infinity, governing } = collapse;
  if (status === 'dead_load_unstable') return withoutFields({ status, message: collapse.reason });
  const { crossings } = collapse.problem;
  const heaviest = crossings.reduce((best, one) => (one.force > best.force ? one : best));
  const worstAtCollapse = governing ? crossings[governing.crossing] : heaviest;
  if (governing && upper < 1)
    return withoutFields({ ...notCarried(upper), ...loaded.caseColumns(worstAtCollapse, governing.position) });

  const { model, dead } = loaded.settle(loaded.evenMesh(governing?.live), worstAtCollapse.force);
  if (typeof dead === 'string') return withoutFields(failed(dead));
  const respond = ({ crossing, position }: Placing): Response | Failure => {
    const live = model.loading(crossing.loadsAt(position));
    const state = input.traffic ? model.equilibrium.load(dead, live, 1, 'live') : dead;
    return typeof state === 'string' ? state : { state, measures: model.measures(state, dead) };
  };
  const along = placingsAlong(worstAtCollapse.on(loaded.bridge), loaded.bridge.elevation);
  const tried = sweep([...along, ...weakestPlacings(collapse)], respond);
  if ('failure' in tried)
    return withoutFields({ ...failed(tried.failure), ...loaded.caseColumns(tried.crossing, tried.position) });

  const { crossing, position, state } = tried.reduce((a, b) => (severity(b.measures) > severity(a.measures) ? b : a));
  const envelope = envelopeOf(tried.map(({ measures }) => measures));
  const crushes = (envelope.ductility ?? 0) > 1 && 'The masonry crushes under this load.';
  return {
    finding: {
      status: 'ok',
      ...loaded.caseColumns(crossing, position),
      ...measureColumns(envelope),
      warnings: warningsOf(!isCarried(collapse) && UNPROVEN, crushes, ...loaded.warnings(envelope)),
    },
    fields: {
      ...model.fields(state, crossing.widthAt(position)),
      ...drawingFields(loaded.bridge, crossing, position),
      load_path: loadPathRows(model, [...new Set([dead, state])], crossing.forceAt(position)),
    },
  };
}

/** Every crossing, where it comes nearest to collapse. */
const weakestPlacings = ({ problem, positions }: Collapse<BridgeCrossing>): Placing[] =>
  problem.crossings.flatMap((crossing, k) =>
    positions
      .filter((at) => at.crossing === k)
      .sort((a, b) => a.upper - b.upper || 0)
      .slice(0, 1)
      .map(({ position }) => ({ crossing, position })),
  );
