import type { Traffic } from '../../model/bridge/traffic.js';
import type { Fields } from '../../model/tables/fields.js';
import { widthByRule } from '../bridge/across.js';
import { blockLoadFields } from '../limit/block-loads.js';
import { balanceOf, certifyUpper } from '../limit/certify-mechanism.js';
import type { PositionBounds } from '../limit/collapse.js';
import { type Capacity, type DeadLoadCollapse, governingLoading, type Loading } from './capacity.js';

/** The tables from which a checker can follow the governing case. Those with no rows are left out. */
export function workingFields(capacity: Capacity, traffic: Traffic): Fields {
  const loading = governingLoading(capacity);
  if (!loading) return {};
  const tables: Fields = {
    ...loadTables(loading, traffic),
    ...blockLoadFields(capacity.collapse, capacity.bridge.buoyancy, loading.crossing.widthAt(loading.position)),
    certificates: [...lowerCertificate(capacity), ...upperCertificate(capacity)],
  };
  return Object.fromEntries(Object.entries(tables).filter(([, rows]) => rows.length > 0));
}

function loadTables({ crossing, position }: Loading, { lane, width }: Traffic): Fields {
  const { applied } = crossing;
  if (!applied) return {};
  const axles = applied.axles.map((axle) => {
    const { offset_m, force_kN, nominal_kN = force_kN, factors = {} } = axle;
    const [x_m, depth_m] = [position + offset_m, applied.depthUnder(axle, position)];
    return { kind: 'axle', x_m, depth_m, nominal_kN, factors_json: JSON.stringify(factors), force_kN };
  });
  const lanes = (applied.lane ? [applied.lane] : []).map(({ force_kN_m }) => ({
    ...{ kind: 'lane', x_m: null, depth_m: null, factors_json: null },
    nominal_kN: lane?.force_kN_m ?? null,
    force_kN: force_kN_m,
  }));
  if (typeof width === 'number') return { axles: [...axles, ...lanes] };
  const depth_m = Math.min(...axles.map((axle) => axle.depth_m));
  const { base_m, per_depth, lane_m, bridge_width_m } = width;
  const { track_m = null, breadth_m = null, kerb_m = null } = width.limits?.across ?? {};
  const wheels = { track_m, breadth_m, kerb_m };
  const by_rule_m = widthByRule(width, depth_m);
  return {
    axles: [...axles, ...lanes],
    width_rule: [{ depth_m, base_m, per_depth, lanes: width.lanes, lane_m, bridge_width_m, by_rule_m, ...wheels }],
  };
}

type CertificateRow = NonNullable<Fields['certificates']>[number];

const placeOf = ({ collapse, deadLoad }: DeadLoadCollapse, { crossing, position }: PositionBounds) => ({
  arrangement: collapse.problem.crossings[crossing].arrangement,
  position_m: position,
  dead_factor: deadLoad.factor,
  equilibrium_residual: null,
  yield_residual: null,
  flow_residual: null,
});

/** The least of all may lie at another position than the mechanism, or under another case of the dead load. */
function lowerCertificate({ cases, collapse }: Capacity): CertificateRow[] {
  const all = cases.flatMap((one) => one.collapse.positions.map((at) => ({ one, at })));
  const [least] = all.sort((a, b) => a.at.lower - b.at.lower);
  if (collapse.lower === undefined || !least?.at.proof) return [];
  const { factor, equilibriumResidual, yieldResidual } = least.at.proof;
  const residuals = { equilibrium_residual: equilibriumResidual, yield_residual: yieldResidual };
  return Number.isFinite(factor) ? [{ bound: 'lower', factor, ...placeOf(least.one, least.at), ...residuals }] : [];
}

/** The mechanism may have been found for another position, so it is certified here for this one. */
function upperCertificate(capacity: Capacity): CertificateRow[] {
  const { governing, positions, problem } = capacity.collapse;
  const at = positions.find((one) => one.crossing === governing?.crossing && one.position === governing.position);
  if (!governing || !at?.mechanism) return [];
  const { factor, flowResidual } = certifyUpper(balanceOf(at.mechanism, problem.dead), governing.live);
  return factor < Infinity ? [{ bound: 'upper', factor, ...placeOf(capacity, at), flow_residual: flowResidual }] : [];
}
