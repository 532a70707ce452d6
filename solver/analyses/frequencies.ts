import type { ElasticInput } from '../../model/bridge/elastic-input.js';
import type { Fields, Outcome } from '../../model/tables/fields.js';
import { warningsOf } from '../../model/tables/results.js';
import { massesOf } from '../bridge/bridge-masses.js';
import { drawingFields } from '../bridge/drawing.js';
import { LoadedBridge } from '../bridge/loaded-bridge.js';
import { failed, UNPROVEN, withoutFields } from '../elastic/elastic-outcome.js';
import type { Masses } from '../elastic/masses.js';
import { type NaturalMode, naturalModes } from '../elastic/natural-modes.js';
import { tangentProgram } from '../elastic/tangent.js';
import { blockVelocity } from '../mechanics/blocks.js';
import type { Block } from '../mechanics/structure.js';
import { norm } from '../mesh/plane.js';

const MODES = 6;

/** A mode with less than this share of its kinetic energy in the masonry is the fill's. */
const LEAST_IN_MASONRY = 0.1;

const OF_THE_FILL =
  'The first mode is a vibration of the fill, in which the masonry hardly moves. ' +
  'Compare a survey with the modes that have more of their energy in the masonry.';

const uncheckedMode = (mode: number): string =>
  `Mode ${mode} failed its check of equilibrium, so neither it nor any higher mode is given. ` +
  'The cracks may leave part of the masonry almost free to move.';

/** The lowest natural modes of a bridge, as its dead load and anything imposed have cracked it. */
export function frequencies(input: ElasticInput): Outcome {
  const loaded = new LoadedBridge(input);
  const { bridge } = loaded;
  const { status, reason } = loaded.collapse(input.bracket_percent / 100);
  if (status === 'dead_load_unstable') return withoutFields({ status, message: reason });
  const { model, dead } = loaded.settle(loaded.evenMesh(), 0);
  if (typeof dead === 'string') return withoutFields(failed(dead));

  const stiffness = tangentProgram(model.equilibrium.program, dead, model.sections, model.continuum.contactPoints);
  const masses = massesOf(bridge, model);
  const modes = naturalModes(stiffness, masses, MODES);
  if (modes.length === 0) return withoutFields({ status: 'not_converged', message: uncheckedMode(1) });

  const measures = model.measures(dead, dead);
  const { elastic_blocks, elastic_joints } = model.fields(dead, input.width_m);
  return {
    finding: {
      status: 'ok',
      width_m: input.width_m,
      first_frequency_Hz: modes[0].frequency,
      max_crack_ratio: measures.crackRatio,
      warnings: warningsOf(
        status !== 'no_collapse' && UNPROVEN,
        masses.sharesIn(modes[0].displacements).ofBlocks < LEAST_IN_MASONRY && OF_THE_FILL,
        modes.length < MODES && uncheckedMode(modes.length + 1),
        ...loaded.warnings(measures),
      ),
    },
    fields: {
      ...{ elastic_blocks, elastic_joints, ...drawingFields(bridge) },
      vibration_modes: modeRows(modes, masses),
      mode_shapes: modes.flatMap(({ displacements }, k) =>
        shapeRows(k + 1, bridge.structure.blocks, model.rows.motions(displacements)),
      ),
    },
  };
}

function modeRows(modes: readonly NaturalMode[], masses: Masses): Fields['vibration_modes'] {
  return modes.map(({ frequency, displacements, residual }, k) => {
    const { effective, ofBlocks } = masses.sharesIn(displacements);
    return {
      mode_number: k + 1,
      frequency_Hz: frequency,
      period_s: 1 / frequency,
      mass_x_percent: 100 * effective[0],
      mass_y_percent: 100 * effective[1],
      masonry_energy_percent: 100 * ofBlocks,
      residual,
    };
  });
}

/** The corner that moves most moves by 1 mm: upward or to the right, whichever it is nearer to. */
function shapeRows(mode: number, blocks: readonly Block[], motions: Float64Array): NonNullable<Fields['mode_shapes']> {
  const [x, y] = blocks
    .flatMap(({ outline }, block) => outline.map((corner) => blockVelocity(blocks, motions, block, corner)))
    .reduce((most, movement) => (norm(movement) > norm(most) ? movement : most));
  const scale = Math.sign(Math.abs(x) > Math.abs(y) ? x : y) / Math.hypot(x, y);
  return blocks.map((_, block) => ({
    mode_number: mode,
    block,
    ux_mm: scale * motions[3 * block],
    uy_mm: scale * motions[3 * block + 1],
    rotation_rad: (scale * motions[3 * block + 2]) / 1000,
  }));
}
