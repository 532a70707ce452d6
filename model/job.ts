import { skewCautions } from './bridge/cautions.js';
import {
  type ArchFillInput,
  archFillInput,
  type BridgeToAssess,
  type CollapseInput,
  ringInput,
} from './bridge/collapse-input.js';
import {
  type DeadLoadInput,
  type ElasticInput,
  elasticInput,
  type TiltInput,
  thrustInput,
  tiltInput,
} from './bridge/elastic-input.js';
import { fabricAsWeight } from './bridge/fabric.js';
import { type Load, loadName } from './bridge/load.js';
import type { MexeInput } from './bridge/mexe.js';
import type { Overrides } from './bridge/scenario.js';
import { ASSUMED_VOUSSOIRS } from './bridge/span.js';
import { type RatingInput, type RequiredInput, requiredInput, studyInput } from './bridge/study-input.js';
import { type Bridge, type BridgeState, scenariosOf } from './bridge.js';
import { type MeshedInput, meshedInputs } from './meshed/input.js';
import { isMeshed, type Model } from './model.js';
import type { ResultLabel } from './tables/results.js';

/** What each analysis reads, and nothing else. */
export interface Inputs {
  ring: CollapseInput;
  arch_fill: ArchFillInput;
  mexe: MexeInput;
  service: ElasticInput | MeshedInput;
  pushover: ElasticInput;
  thrust: DeadLoadInput;
  tilt: TiltInput | MeshedInput;
  collapse: MeshedInput;
  sensitivity: RatingInput;
  required: RequiredInput;
}

export type AnalysisName = keyof Inputs;

/** Raise an analysis's revision whenever its numbers change: stored results are then solved again. */
const own: Record<AnalysisName, number> = {
  ring: 2,
  arch_fill: 2,
  mexe: 2,
  service: 2,
  pushover: 2,
  thrust: 2,
  tilt: 2,
  collapse: 2,
  sensitivity: 1,
  required: 1,
};

/** A study of a rating changes with the analyses that it studies. */
const ofRatings = own.ring - 1 + (own.arch_fill - 1);

export const revisions: Readonly<typeof own> = {
  ...own,
  sensitivity: own.sensitivity + ofRatings,
  required: own.required + ofRatings,
};

/** One analysis of one model, in one scenario, under one load. It is plain JSON, and its hash is its key. */
export type Job<Name extends AnalysisName = AnalysisName> = {
  [N in Name]: { readonly analysis: N; readonly revision: number; readonly input: Inputs[N] };
}[Name];

export interface LabelledJob {
  readonly label: ResultLabel;
  readonly job: Job;
}

/** The inputs of one analysis of a bridge, each with the name of its load. */
type Planner<Input> = (bridge: BridgeToAssess) => [load: string | null, input: Input][];

const perLoad =
  <Input>(inputOf: (bridge: BridgeToAssess, load: Load) => Input): Planner<Input> =>
  (bridge) =>
    bridge.loads.map((load) => [loadName(load), inputOf(bridge, load)]);

const planners: { [Name in BridgeState['analyses'][number]]: Planner<Inputs[Name]> } = {
  ring: perLoad(ringInput),
  arch_fill: perLoad(archFillInput),
  service: (bridge) => (bridge.loads.length > 0 ? perLoad(elasticInput)(bridge) : [[null, elasticInput(bridge)]]),
  pushover: perLoad(elasticInput),
  thrust: (bridge) => [[null, thrustInput(bridge)]],
  tilt: (bridge) => [[null, tiltInput(bridge)]],
  mexe: (bridge) => [[null, mexeInput(bridge)]],
  sensitivity: perLoad(studyInput),
  required: perLoad(requiredInput),
};

const mexeInput = (bridge: BridgeState): MexeInput => ({
  spans: fabricAsWeight(bridge).spans,
  cover_m: bridge.fill?.cover_m ?? 0,
  ...(bridge.mexe && { factors: bridge.mexe }),
  cautions: skewCautions(bridge),
});

/** `assumed` holds the dotted paths of the values that came from a default. */
export function jobsOf(model: Model, assumed: readonly string[] = []): LabelledJob[] {
  const labelled = (scenario: string, analysis: AnalysisName, inputs: [string | null, unknown][]): LabelledJob[] =>
    inputs.map(([load, input]) => ({
      label: { bridge_id: model.id, scenario, load, analysis },
      job: { analysis, revision: revisions[analysis], input } as Job,
    }));
  if (isMeshed(model))
    return [...new Set(model.analyses)].flatMap((analysis) =>
      labelled('base', analysis, meshedInputs(model, analysis)),
    );
  return scenariosOf(model).flatMap(([scenario, state]) => {
    const bridge = { ...state, assumedVoussoirs: assumedVoussoirs(model, scenario, state, assumed) };
    return [...new Set(bridge.analyses)].flatMap((analysis) =>
      labelled(scenario, analysis, planners[analysis](bridge)),
    );
  });
}

/** The spans of a scenario for which no file gives a number of voussoirs. */
function assumedVoussoirs(
  bridge: Bridge,
  scenario: string,
  { spans }: BridgeState,
  assumed: readonly string[],
): number[] {
  const edits = bridge.scenarios?.[scenario]?.spans;
  return [...spans.keys()].filter((k) => {
    const edit: Overrides | undefined = Array.isArray(edits) ? edits[k] : edits;
    const inBase = k < bridge.spans.length && !assumed.includes(`spans.${k}.voussoirs`);
    const isGiven = edit?.voussoirs === undefined ? inBase : edit.voussoirs !== null;
    // A portfolio's default counts as assumed too, but a number other than ours is somebody's choice.
    return !isGiven && spans[k].voussoirs === ASSUMED_VOUSSOIRS;
  });
}

/** Whether a job takes well under a second, so that it should travel in a batch. */
export function isQuick(job: Job): boolean {
  if (job.analysis !== 'ring') return job.analysis === 'mexe';
  const { fabric, levels } = job.input;
  return fabric.spans.length === 1 && fabric.spans[0].rings === undefined && levels[0].traffic.lane === undefined;
}
