import type { ElasticInput } from '../../model/bridge/elastic-input.js';
import type { Outcome } from '../../model/tables/fields.js';
import { warningsOf } from '../../model/tables/results.js';
import { drawingFields } from '../bridge/drawing.js';
import { LoadedBridge } from '../bridge/loaded-bridge.js';
import { failed, loadPathRows, measureColumns, withoutFields } from '../elastic/elastic-outcome.js';
import type { State } from '../elastic/equilibrium.js';
import { LoadPath } from '../elastic/path.js';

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
export function pushover(input: ElasticInput): Outcome {
  const loaded = new LoadedBridge(input);
  const collapse = loaded.collapse(input.bracket_percent / 100);
  const { status, lower, upper, governing, reason } = collapse;
  if (status !== 'ok' || !governing || !upper) return withoutFields({ status, message: reason });
  if (!lower) return withoutFields({ status: 'not_converged', message: `No load is proven to be carried. ${reason}` });

  const { position, live } = governing;
  const crossing = collapse.problem.crossings[governing.crossing];
  const force = crossing.forceAt(position);
  const settled = collapse.steps.find(({ certificate }) => certificate && certificate.factor <= SETTLED_UPPER * upper);
  const { model, dead } = loaded.settle((settled ?? collapse).bounds.body, lower * crossing.force);
  if (typeof dead === 'string') return withoutFields(failed(dead));
  const path = new LoadPath(model, dead, model.loading(live), lower);
  const peak = path.peak.factor;
  if (!path.complete && peak < (1 - AGREEMENT) * lower) return withoutFields(failed('unchecked'));

  const nearPeak = path.reaching(({ factor }) => factor, NEAR_PEAK * peak) ?? path.peak;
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
        !path.complete && 'The curve stops before it is level, where the optimiser lost precision.',
        ...loaded.warnings(measures),
      ),
    },
    fields: {
      ...model.fields(nearPeak, crossing.widthAt(position)),
      ...drawingFields(loaded.bridge, crossing, position),
      load_path: loadPathRows(model, path.states, force),
    },
  };
}

const kilonewtons = (force: number): string => `${Number(force.toPrecision(3))} kN`;
