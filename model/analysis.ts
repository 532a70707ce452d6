import type { BridgeToAssess } from './bridge/collapse-input.js';
import { type Load, loadName } from './bridge/load.js';
import type { Complain } from './bridge/quantities.js';
import type { BridgeState } from './bridge.js';
import type { MeshedModel } from './meshed/schema.js';

/** What an analysis cannot do without: a load, Young's modulus of each material, or a rating beside it. */
export type Need = 'loads' | 'stiffness' | 'rating';

/** The input of each job, with the name of its load if it has one. */
export type JobInputs<Input> = [load: string | null, input: Input][];

/** What an analysis asks of a model. An input holds all that it reads and no more, since its hash is the job's key. */
export interface Analysis<Input> {
  /** Raise it whenever the numbers change: stored results are then solved again. */
  readonly revision: number;
  readonly needs?: readonly Need[];
  /** The fields of a bridge file that are refused unless it lists an analysis that reads them. */
  readonly reads?: readonly (keyof BridgeState)[];
  /** Its jobs for a bridge. Without this, a bridge file cannot list it. */
  readonly ofBridge?: (bridge: BridgeToAssess) => JobInputs<Input>;
  /** Likewise for a meshed model. */
  readonly ofMeshed?: (model: MeshedModel) => JobInputs<Input>;
  /** Anything else that a bridge must have. */
  readonly checkBridge?: (bridge: BridgeState, complain: Complain) => void;
  /** Whether a job takes well under a second, so that it should travel in a batch. */
  readonly isQuick?: (input: Input) => boolean;
}

export const perLoad =
  <Input>(inputOf: (bridge: BridgeToAssess, load: Load) => Input) =>
  (bridge: BridgeToAssess): JobInputs<Input> =>
    bridge.loads.map((load) => [loadName(load), inputOf(bridge, load)]);
