import { fabricCautions } from '../../model/bridge/cautions.js';
import type { MovementInput } from '../../model/bridge/collapse-input.js';
import { movesSupports } from '../../model/bridge/imposed.js';
import { passiveSchema } from '../../model/bridge/materials.js';
import type { Outcome } from '../../model/tables/fields.js';
import { type Finding, warningsOf } from '../../model/tables/results.js';
import { drawingFields } from '../bridge/drawing.js';
import { loadPathRows, measureColumns, withoutFields } from '../elastic/elastic-outcome.js';
import { governingLoading, loadMisses, OFF_THE_BRIDGE, requiredFactor } from '../rating/capacity.js';
import { MovementCheck } from '../rating/movement.js';
import { assumedModulus, withoutPeak } from '../rating/movement-findings.js';
import { type MovementEstimate, MovementModel } from '../rating/movement-model.js';
import { convergedCapacity } from '../rating/voussoirs.js';
import { recalledWarnings } from '../rating/warnings.js';

/** Supports are moved by no more than this share of the longest span. */
const FURTHEST_MOVE = 0.5;

const BUILT_WITH_RING =
  'The concrete is taken as built with the ring, so it shares the dead load and any movement. If it came later, the ring has sagged more than this.';

/** The load against movement of the weakest loading, through its peak, as the blocks turn and the fill is mobilised. */
export function movement(stated: MovementInput): Outcome {
  const [load] = stated.levels;
  const { input, voussoirs } = withEnoughVoussoirs(stated);
  const model = new MovementModel(input, load);
  if (loadMisses(model.limit)) return withoutFields({ status: 'ok', message: OFF_THE_BRIDGE });
  const estimate = new MovementCheck(model).findWeakest();
  const message = withoutPeak(model, estimate);
  const { finding, fields } = estimate ? outcomeOf(model, estimate) : { finding: {}, fields: {} };
  // A bridge that falls before it is loaded is an answer. A curve that cannot be followed is not.
  const isAnswer = estimate ? (estimate.path?.hasPeak ?? true) : model.limit.collapse.status === 'dead_load_unstable';
  return {
    finding: {
      ...(isAnswer && { peak_kN: 0, factor_movement_estimate: 0 }),
      ...finding,
      status: isAnswer ? 'ok' : 'not_converged',
      collapse_movement_mm: estimate && collapseMovement(stated, estimate),
      required_factor: requiredFactor(load.basis.factors),
      basis: load.basis.name,
      assumed_young_MPa: model.assumedYoung,
      voussoirs,
      message,
      warnings: warningsOf(
        estimate && endWarning(estimate),
        assumedModulus(model),
        stated.fabric.spans.some(({ saddle, lining }) => saddle ?? lining) && BUILT_WITH_RING,
        ...fabricCautions(stated.fabric),
        ...load.cautions,
        ...recalledWarnings(load.basis),
      ),
    },
    fields,
  };
}

/** As many as `passive` needs. */
function withEnoughVoussoirs(stated: MovementInput): { input: MovementInput; voussoirs?: number } {
  if (stated.assumedVoussoirs.length === 0) return { input: stated };
  const fabric = { ...stated.fabric, passive: stated.fabric.passive ?? passiveSchema.parse({}) };
  const rating = { ...stated, fabric, of: 'passive', accepted: [], decides: false } as const;
  const { input, voussoirs } = convergedCapacity(rating, stated.levels[0]);
  return { input: { ...stated, fabric: { ...stated.fabric, spans: input.fabric.spans } }, voussoirs };
}

function outcomeOf(
  model: MovementModel,
  { loading, bridge, moved, path }: MovementEstimate,
): { finding: Partial<Finding>; fields: Outcome['fields'] } {
  // A bridge that falls unloaded is reported for the width of the governing loading.
  const { crossing, position = 0 } = loading ?? governingLoading(model.limit) ?? {};
  if (!moved || !crossing) return { finding: {}, fields: {} };
  const [force_kN, width_m] = [crossing.forceAt(position), crossing.widthAt(position)];
  const { states, peak } = path ?? { states: [moved.state], peak: moved.state };
  const atPeak = bridge.modelIn(peak, moved.state);
  return {
    finding: {
      ...(path && { position_m: position, arrangement: crossing.arrangement, force_kN }),
      ...(path?.hasPeak && { peak_kN: peak.factor * force_kN, factor_movement_estimate: peak.factor }),
      ...measureColumns(atPeak.measures(peak, moved.state)),
      width_m,
    },
    fields: {
      ...atPeak.fields(peak, width_m),
      ...drawingFields(model.bridge, loading?.crossing, position),
      load_path: loadPathRows(atPeak, states, force_kN),
      falling_blocks: atPeak.blockRows(states[states.length - 1]),
    },
  };
}

function endWarning({ path }: MovementEstimate): string | undefined {
  if (!path?.hasPeak) return undefined;
  if (!path.complete)
    return 'The curve stops after its peak, where no further state was found, as when the load point turns back.';
  if (path.peak === path.states.at(-1))
    return 'The load is still rising when the masonry has moved by the depth of its ring. The peak is the load there.';
}

/** The largest movement of a support at which the unloaded bridge still stands, as they all move on in proportion. */
function collapseMovement({ imposed, fabric }: MovementInput, { bridge, moved }: MovementEstimate): number | undefined {
  if (!imposed || !movesSupports(imposed) || !moved) return undefined;
  const stated = bridge.unmoved.supportMovement(bridge.unmoved.imposed(imposed));
  const most = (FURTHEST_MOVE * Math.max(...fabric.spans.map(({ span_m }) => span_m))) / stated;
  const { multiple } = moved.multiple < 1 ? moved : bridge.moveSupports(moved, imposed, most);
  return multiple < most ? 1000 * multiple * stated : undefined;
}
