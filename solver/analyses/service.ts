import type { ElasticInput } from '../../model/bridge/elastic-input.js';
import type { Outcome } from '../../model/tables/fields.js';
import { warningsOf } from '../../model/tables/results.js';
import { drawingFields } from '../bridge/drawing.js';
import { LoadedBridge } from '../bridge/loaded-bridge.js';
import {
  failed,
  loadPathRows,
  measureColumns,
  notCarried,
  UNPROVEN,
  withoutFields,
} from '../elastic/elastic-outcome.js';
import type { State } from '../elastic/equilibrium.js';
import type { Measures } from '../elastic/model.js';
import type { Collapse } from '../limit/collapse.js';

/** Bounds this loose nearly always settle whether a service load is carried. */
const LOOSE_BRACKET = 0.1;

/** A moving load is tried at every tenth of its positions: twenty to a span. */
const STRIDE = 10;

/** Stresses, cracks and deflection under the dead load and then the live load, at its stated value. */
export function service(input: ElasticInput): Outcome {
  const loaded = new LoadedBridge(input);
  const collapse = boundsOf(loaded, input.bracket_percent / 100);
  const { status, upper = Infinity, governing } = collapse;
  if (status === 'dead_load_unstable') return withoutFields({ status, message: collapse.reason });
  const heaviest = loaded.crossings.reduce((best, one) => (one.force > best.force ? one : best));
  const crossing = governing ? loaded.crossings[governing.crossing] : heaviest;
  if (governing && upper < 1)
    return withoutFields({ ...notCarried(upper), ...loaded.caseColumns(crossing, governing.position) });

  const { model, dead } = loaded.settle(loaded.evenMesh(governing?.live), crossing.force);
  if (typeof dead === 'string') return withoutFields(failed(dead));
  let worst: { position: number; state: State; measures: Measures } | undefined;
  const all: Measures[] = [];
  for (const position of crossing.positions.filter((at, k) => k % STRIDE === 0 || at === governing?.position)) {
    const live = model.loading(crossing.loadsAt(position));
    const state = input.traffic ? model.equilibrium.load(dead, live, 1, 'live') : dead;
    if (typeof state === 'string')
      return withoutFields({ ...failed(state), ...loaded.caseColumns(crossing, position) });
    const measures = model.measures(state, dead);
    all.push(measures);
    if (!worst || severity(measures) > severity(worst.measures)) worst = { position, state, measures };
  }

  const { position, state } = worst as NonNullable<typeof worst>;
  const envelope = envelopeOf(all);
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

const isCarried = ({ status, lower = 0 }: Collapse): boolean => status === 'no_collapse' || lower >= 1;

function boundsOf(loaded: LoadedBridge, bracket: number): Collapse {
  const loose = loaded.collapse(LOOSE_BRACKET);
  const undecided = loose.status === 'ok' && !isCarried(loose) && (loose.upper ?? Infinity) >= 1;
  return undecided && bracket < LOOSE_BRACKET ? loaded.collapse(bracket) : loose;
}

/** Stress cannot tell apart two states that both crush; strain can. */
const severity = ({ ductility = 0, compression = 0 }: Measures): number => compression * Math.max(1, ductility);

function envelopeOf(all: readonly Measures[]): Measures {
  const most = (key: keyof Measures) => all.reduce((peak, measures) => Math.max(peak, measures[key] ?? 0), 0);
  return {
    compression: most('compression'),
    crackRatio: most('crackRatio'),
    ductility: all[0].ductility === undefined ? undefined : most('ductility'),
    deflection: most('deflection'),
    liveDeflection: most('liveDeflection'),
  };
}
