import { followsMovement } from './bridge/collapse-input.js';
import { movesSupports } from './bridge/imposed.js';
import { type Bridge, type BridgeState, scenariosOf } from './bridge.js';
import { type Accepted, acceptedNames, type Doubt, doubtLines } from './doubts.js';
import type { Action, MeshedModel } from './meshed/schema.js';
import { isMeshed, type Model } from './model.js';
import type { InputDoubts } from './tables/results.js';

// The doubts that no job can raise, because they are about what the jobs were not told.

const HAS_MOVED = 'A support has moved, and the bounds are for the shape before it did.';
const REMEDY =
  'Describe the shape as it stands, or look into the movement and give your reason under accepted.movement.';

const BRIDGE_MOVEMENT: Doubt = {
  name: 'movement',
  message: `${HAS_MOVED} Adding \`movement\` to analyses follows it. ${REMEDY}`,
};
const MESH_MOVEMENT: Doubt = { name: 'movement', message: `${HAS_MOVED} ${REMEDY}` };

/** The `movement` cross-check settles it, in the jobs. */
const movesUnfollowed = (bridge: BridgeState): boolean =>
  movesSupports(bridge.imposed) &&
  !(bridge.loads.length > 0 && bridge.loads.every((load) => followsMovement(bridge, load)));

function meshMoves({ dead, loads }: MeshedModel): boolean {
  const isMovement = (value: Action['move_x_mm']): boolean =>
    (typeof value === 'object' ? Object.values(value) : [value ?? 0]).some((term) => term !== 0);
  const actions = [...dead, ...loads.flatMap((load) => load.actions)];
  return actions.some(({ move_x_mm, move_y_mm }) => isMovement(move_x_mm) || isMovement(move_y_mm));
}

/** What the reason for accepting a doubt was given about. */
const SUBJECTS = {
  movement: ({ imposed }: BridgeState) => imposed?.movements,
  barrel: ({ skew_deg, kerb_m, spans }: BridgeState) => [skew_deg, kerb_m, spans.map(({ cracks_z_m }) => cracks_z_m)],
};

/** A reason why one movement or crack is harmless says nothing of another, so a scenario that changes it must give its own. */
export function acceptedIn(base: Bridge, scenario: string, state: BridgeState): Accepted | undefined {
  const own = Object(base.scenarios?.[scenario]?.accepted);
  const lapsed = Object.entries(SUBJECTS)
    .filter(([name, of]) => !(name in own) && JSON.stringify(of(state)) !== JSON.stringify(of(base)))
    .map(([name]) => [name, undefined]);
  return state.accepted && { ...state.accepted, ...Object.fromEntries(lapsed) };
}

/** By scenario, for those that have any. `ofRegister` are the reader's doubts. */
export function inputDoubtsOf(model: Model, ofRegister: readonly string[] = []): Map<string | null, InputDoubts> {
  const states: [string, boolean, Accepted | undefined][] = isMeshed(model)
    ? [['base', meshMoves(model), model.accepted]]
    : scenariosOf(model).map(([scenario, bridge]) => [
        scenario,
        movesUnfollowed(bridge),
        acceptedIn(model, scenario, bridge),
      ]);
  const found = new Map<string | null, InputDoubts>();
  for (const [scenario, moves, reasons = {}] of states) {
    const raised = [
      ...(moves ? [isMeshed(model) ? MESH_MOVEMENT : BRIDGE_MOVEMENT] : []),
      ...ofRegister.map((message): Doubt => ({ name: 'register', message })),
    ];
    const doubts = doubtLines(raised.filter(({ name }) => reasons[name] === undefined));
    // One reason may clear several cells of a register, and the reader must see which.
    const covered = raised.filter(({ name }) => name === 'register' && reasons.register !== undefined);
    const accepted = doubtLines([
      ...acceptedNames(reasons).map((name) => ({ name, message: reasons[name] ?? '' })),
      ...covered.map(({ name, message }) => ({ name, message: `That covers ${message}` })),
    ]);
    if (doubts || accepted) found.set(scenario, { doubts, accepted });
  }
  return found;
}
