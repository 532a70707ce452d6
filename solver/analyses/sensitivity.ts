import { edited, numbersOf, type RatingInput } from '../../model/bridge/study-input.js';
import type { Fields, Outcome } from '../../model/tables/fields.js';
import { warningsOf } from '../../model/tables/results.js';
import { withCover } from '../bridge/elevation.js';
import type { BridgeStructure } from '../bridge/structure.js';
import { fastestPart, modesOf } from '../limit/mode.js';
import { governingLoading } from '../rating/capacity.js';
import { type Estimate, estimateOf, GoverningCase } from '../rating/governing-case.js';
import { editedBridge } from '../rating/rated-bridge.js';
import { convergedCapacity } from '../rating/voussoirs.js';
import { recalledWarnings } from '../rating/warnings.js';

type SensitivityRow = Omit<NonNullable<Fields['sensitivities']>[number], 'rank'>;

/** Each input is solved at this share less, and this share more. */
const CHANGE = 0.1;

/** The work balance is smooth and costs no solve, so its slope is taken over a step this small. */
const DUAL_STEP = 1e-3;

/**
 * Weights and cohesive strengths leave a mechanism admissible, so its work balance gives their slopes exactly.
 * Friction changes the flow rule, and a dimension the shape.
 */
const kinds = {
  balance: /(unit_weight_kN_m3|crushing_MPa|cohesion_kPa|yield_kN|capacity_kN)$/,
  friction: /friction(_deg)?$/,
  shape: /(ring_m|cover_m|(saddle|lining)\.thickness_m)$/,
} as const;

type InputKind = keyof typeof kinds;

const NO_SLOPE = 'A sensitivity needs a collapse load above zero.';

/** Ranks the dimensions, strengths and unit weights by their effect on the factor at collapse. */
export function sensitivity(stated: RatingInput): Outcome {
  const [load] = stated.levels;
  const capacity = convergedCapacity({ ...stated, fabric: withCover(stated.fabric) } as RatingInput, load);
  const { input, bridge } = capacity;
  const { status, lower, reason } = capacity.collapse;
  const governing = governingLoading(capacity);
  if (status !== 'ok' || !governing || !lower) return unanswered(status, reason);
  const loadCase = new GoverningCase(input, bridge, governing);
  const [own, same] = [estimateOf(loadCase.collapse), loadCase.onSameMesh(bridge)];
  if (!own?.factor || !same?.factor) return unanswered('not_converged', loadCase.collapse.reason);

  const rows = [...numbersOf(input.fabric)].flatMap(([field, values]): SensitivityRow[] => {
    const kind = (Object.keys(kinds) as InputKind[]).find((name) => kinds[name].test(field));
    if (!kind || values.every((value) => value === 0)) return [];
    const effect = effectOf(input, field, kind, loadCase, kind === 'shape' ? own : same);
    return [{ input: field, value: Math.min(...values), ...effect }];
  });
  const size = ({ elasticity }: SensitivityRow): number => (elasticity === null ? -1 : Math.abs(elasticity));
  const ranked = rows.sort((a, b) => size(b) - size(a)).map((row, k) => ({ rank: k + 1, ...row }));
  const [{ input: first, value, elasticity }] = ranked;
  const warnings = warningsOf(
    ...slopeWarnings(ranked, loadCase.collapse),
    ...load.cautions,
    ...recalledWarnings(load.basis),
  );
  return {
    finding: { status, position_m: governing.position, input: first, input_value: value, elasticity, warnings },
    fields: { sensitivities: ranked },
  };
}

const unanswered = (status: Outcome['finding']['status'], reason = ''): Outcome => ({
  finding: { status, message: `${NO_SLOPE} ${reason}`.trim() },
  fields: {},
});

function effectOf(
  input: RatingInput,
  field: string,
  kind: InputKind,
  loadCase: GoverningCase,
  base: Estimate,
): Omit<SensitivityRow, 'input' | 'value'> {
  const bridgesAt = (step: number) =>
    [-step, step].map((share) => editedBridge(edited(input, field, (value) => value && value * (1 + share))));
  const solvers: Record<InputKind, (bridge: BridgeStructure) => Estimate | undefined> = {
    balance: (bridge) => loadCase.onSameMesh(bridge),
    // The default reach of the fill follows its friction, but the mesh has the rated reach, and so must the loads.
    friction: ({ structure, fabric }) => loadCase.onSameMesh({ ...loadCase.bridge, structure, fabric }),
    shape: (bridge) => loadCase.onOwnMesh(bridge),
  };
  const [down, up] = bridgesAt(CHANGE).map((bridge) => bridge && solvers[kind](bridge));
  const { mechanism } = base;
  const balances =
    kind === 'balance' && mechanism ? bridgesAt(DUAL_STEP).map((b) => b && loadCase.balance(mechanism, b)) : [];
  const dual = elasticityOf(balances, base.factor, DUAL_STEP);
  const [change_down_percent, change_up_percent] = [down, up].map((end) =>
    end ? 100 * (end.factor / base.factor - 1) : null,
  );
  const [mechanism_down, mechanism_up] = [down, up].map((end) =>
    end && nameOf(end) !== nameOf(base) ? nameOf(end) : null,
  );
  return {
    // Once the bridge falls under its own weight, the factor stops at 0 and says nothing of the slope.
    elasticity: dual ?? elasticityOf([down?.factor || undefined, up?.factor || undefined], base.factor, CHANGE),
    method: dual === null ? 'difference' : 'dual',
    ...{ change_down_percent, change_up_percent, mechanism_down, mechanism_up },
    mechanism_changes: mechanism_down !== null || mechanism_up !== null,
  };
}

/** d ln(factor) / d ln(input), by a central difference, or from one side if the other has no factor. */
function elasticityOf(ends: readonly (number | undefined)[], middle: number, step: number): number | null {
  const [down, up] = ends.map((factor) => (Number.isFinite(factor) ? factor : undefined));
  const steps = [down, up].filter((factor) => factor !== undefined).length;
  return steps === 0 ? null : ((up ?? middle) - (down ?? middle)) / (steps * step * middle);
}

function nameOf({ factor, mechanism }: Estimate): string {
  if (factor === 0 || !mechanism) return 'collapse under dead load';
  const modes = modesOf(mechanism);
  return modes.includes('fill_bearing') ? 'fill_bearing' : `${modes.join('+')} in ${fastestPart(mechanism)}`;
}

function slopeWarnings(rows: readonly SensitivityRow[], { reason }: GoverningCase['collapse']): string[] {
  const changing = rows.filter((row) => row.mechanism_changes).map((row) => row.input);
  const unknown = rows.filter((row) => row.elasticity === null).map((row) => row.input);
  return [
    changing.length > 0 && `The mechanism changes within 10 % of ${changing.join(', ')}, so do not extend the slope.`,
    unknown.length > 0 && `No slope was found for ${unknown.join(', ')}.`,
    reason && `The slopes for dimensions are rough, since their bounds stayed wide. ${reason}`,
  ].filter((line) => typeof line === 'string');
}
