import type { PushoverInput } from '../../model/analyses/pushover.js';
import { thinnestRing } from '../../model/bridge/fabric.js';
import type { Outcome } from '../../model/tables/fields.js';
import { type Finding, warningsOf } from '../../model/tables/results.js';
import { drawingFields } from '../bridge/drawing.js';
import type { ElasticBridge } from '../bridge/elastic-bridge.js';
import { LoadedBridge } from '../bridge/loaded-bridge.js';
import { MovingBridge, stands, whyUnloaded } from '../bridge/moving-bridge.js';
import { failed, loadPathRows, measureColumns, withoutFields } from '../elastic/elastic-outcome.js';
import type { State } from '../elastic/equilibrium.js';
import { FIRST_STEP, LoadPath, smallSteps } from '../elastic/path.js';
import type { Body } from '../mechanics/body.js';
import type { Loads } from '../mechanics/structure.js';

/** Strain and deflection grow without limit at the peak, so they are reported at this share of it. */
const NEAR_PEAK = 0.95;

/** A peak further than this share outside the limit bounds gets a warning. */
const AGREEMENT = 0.05;

/**
 * The upper bound settles long before the lower. Displacements need only the first mesh that is within this ratio of
 * its last value.
 */
const SETTLED_UPPER = 1.005;

/** The load-deflection curve of the governing case, up to collapse, on a mesh that the limit bounds refined. */
export function pushover(input: PushoverInput): Outcome {
  const loaded = new LoadedBridge(input);
  const collapse = loaded.collapse(input.bracket_percent / 100);
  const { status, lower, upper, governing, reason } = collapse;
  if (status !== 'ok' || !governing || !upper) return withoutFields({ status, message: reason });
  if (!lower) return withoutFields({ status: 'not_converged', message: `No load is proven to be carried. ${reason}` });

  const { position, live } = governing;
  const crossing = collapse.problem.crossings[governing.crossing];
  const force = crossing.forceAt(position);
  const settled = collapse.steps.find(({ certificate }) => certificate && certificate.factor <= SETTLED_UPPER * upper);
  const start = { loaded, body: (settled ?? collapse).bounds.body, live, lower, liveForce: lower * crossing.force };
  const curve = input.change_of_shape ? asShapeChanges(start, input) : inFixedShape(start);
  if ('status' in curve) return withoutFields(curve);
  const { path, modelIn } = curve;
  const [dead] = path.states;
  const peak = path.peak.factor;
  if (!path.hasPeak && peak < (1 - AGREEMENT) * lower) return withoutFields(failed('unchecked'));

  const nearPeak = path.reaching(({ factor }) => factor, NEAR_PEAK * peak) ?? path.peak;
  const model = modelIn(nearPeak);
  const measures = model.measures(nearPeak, dead);
  const ductility = (state: State) => model.measures(state, dead).ductility ?? 0;
  const [crushing, twice] = [1, 2].map(
    (value) => path.reaching(ductility, value)?.factor ?? (ductility(dead) >= value ? 0 : null),
  );
  const strays = peak > (1 + AGREEMENT) * lower || peak < (1 - AGREEMENT) * lower;
  const bounds = `The limit bounds, which are proven where the peak is not, are ${kilonewtons(lower * force)} and ${kilonewtons(upper * force)}.`;
  return {
    finding: {
      status: 'ok',
      ...loaded.caseColumns(crossing, position),
      ...measureColumns(measures),
      peak_kN: peak * force,
      ductility_1_kN: crushing && crushing * force,
      ductility_2_kN: twice && twice * force,
      mode: collapse.modes.join('+') || null,
      warnings: warningsOf(
        strays && bounds,
        !path.hasPeak && 'The curve stops before it is level, where no further state was found.',
        ...(input.change_of_shape ? loaded.cautions : loaded.warnings(measures)),
      ),
    },
    fields: {
      ...model.fields(nearPeak, crossing.widthAt(position)),
      ...drawingFields(loaded.bridge, crossing, position),
      load_path: loadPathRows(model, path.states, force),
    },
  };
}

/** What a curve starts from. `lower` is the lower bound on the multiplier of `live`. */
interface Start {
  readonly loaded: LoadedBridge;
  readonly body: Body;
  readonly live: Loads;
  readonly lower: number;
  readonly liveForce: number;
}

interface Curve {
  readonly path: LoadPath;
  /** The model that a state balances in. */
  readonly modelIn: (state: State) => ElasticBridge;
}

function inFixedShape({ loaded, body, live, lower, liveForce }: Start): Curve | Finding {
  const { model, dead } = loaded.settle(body, liveForce);
  if (typeof dead === 'string') return failed(dead);
  const path = new LoadPath(smallSteps(model.equilibrium, model.loading(live)), dead, FIRST_STEP * lower);
  return { path, modelIn: () => model };
}

function asShapeChanges({ loaded, body, live, lower, liveForce }: Start, { imposed }: PushoverInput): Curve | Finding {
  const bridge = new MovingBridge({ ...loaded.bridge, body, ring: thinnestRing(loaded.bridge.fabric) }, liveForce);
  const moved = bridge.settle(imposed);
  if (!stands(moved)) return { status: 'not_converged', message: whyUnloaded(moved) };
  return {
    path: bridge.path(moved.state, live, FIRST_STEP * lower),
    modelIn: (state) => bridge.modelIn(state, moved.state),
  };
}

const kilonewtons = (force: number): string => `${Number(force.toPrecision(3))} kN`;
