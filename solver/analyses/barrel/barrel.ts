import { fabricCautions } from '../../../model/bridge/cautions.js';
import type { BarrelInput } from '../../../model/bridge/collapse-input.js';
import type { Outcome } from '../../../model/tables/fields.js';
import { type Finding, warningsOf } from '../../../model/tables/results.js';
import { withoutFields } from '../../elastic/elastic-outcome.js';
import { barrelEstimate } from '../../rating/barrel.js';
import { governingLoading, loadMisses, OFF_THE_BRIDGE, requiredFactor } from '../../rating/capacity.js';
import { assumedYoung } from '../../rating/movement-model.js';
import { convergedCapacity } from '../../rating/voussoirs.js';
import { recalledWarnings } from '../../rating/warnings.js';
import { serviceColumns } from '../../shell/fields.js';
import { barrelFields } from './fields.js';
import { inService } from './in-service.js';

const NO_SERVICE = 'No state under the unfactored load passed its checks, so there are no stresses or deflections.';

/** The collapse of the barrel in three dimensions, as a ratio to that of `passive`, and its state in service. */
export function barrel(input: BarrelInput): Outcome {
  const [load] = input.levels;
  const fabric = { ...input.fabric, passive: input.barrel.passive };
  const plane = convergedCapacity({ ...input, fabric, of: 'passive', accepted: [], decides: false }, load);
  const { status, lower, reason: ofPlane } = plane.collapse;
  if (loadMisses(plane)) return withoutFields({ status: 'ok', message: OFF_THE_BRIDGE });
  if (status === 'dead_load_unstable')
    return withoutFields({ status: 'ok', peak_kN: 0, factor_barrel_estimate: 0, message: `As a slice: ${ofPlane}` });

  const { ratio, governing, reason, limits } = barrelEstimate(input.fabric, input.barrel, load);
  const cautions = [...limits, ...fabricCautions(fabric), ...load.cautions, ...recalledWarnings(load.basis)];
  const common = { required_factor: requiredFactor(load.basis.factors), basis: load.basis.name, message: reason };
  if (ratio === undefined || !governing)
    return withoutFields({ ...common, status: 'not_converged', warnings: warningsOf(...cautions) });

  const { span, number, collapse } = governing;
  const { crossing, position } = collapse.rival;
  const assumed = governingLoading(plane);
  const width_m = assumed?.crossing.widthAt(assumed.position);
  const force_kN = crossing.forceAt(position);
  const factor = lower === undefined ? undefined : ratio * lower;
  const pieces = inService(span, collapse);
  const fields = barrelFields(governing, pieces, fabric.spans.length);
  const solved = pieces.flatMap(({ piece: { shell }, states }) => (states ? { shell, ...states } : []));
  const service = solved.length === pieces.length ? serviceColumns(solved, fields) : {};
  const masonry = { ...fabric.masonry, ...fabric.spans[number].masonry };
  const finding: Finding = {
    ...{ ...common, ...service, status: 'ok', force_kN, width_m },
    barrel_ratio: ratio,
    factor_barrel_estimate: factor,
    peak_kN: factor && factor * force_kN,
    implied_width_m: width_m && ratio * width_m,
    span: number + 1,
    arrangement: crossing.arrangement,
    position_m: position + span.alone.origin[0],
    position_z_m: collapse.placement[0],
    voussoirs: plane.voussoirs,
    assumed_young_MPa: masonry.young_MPa === undefined ? assumedYoung(masonry) : undefined,
    warnings: warningsOf(ratio > 0 && service.max_deflection_mm === undefined && NO_SERVICE, ...cautions),
  };
  return { finding, fields };
}
