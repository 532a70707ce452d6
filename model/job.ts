import {
  type ArchFillInput,
  archFillInput,
  type CollapseInput,
  ringInput,
  skewCautions,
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
import { type RequiredInput, requiredInput, type StudyInput, studyInput } from './bridge/study-input.js';
import { type BridgeState, scenariosOf } from './bridge.js';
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
  sensitivity: StudyInput;
  required: RequiredInput;
}

export type AnalysisName = keyof Inputs;

/** Raise an analysis's revision whenever its numbers change: stored results are then solved again. */
const own: Record<AnalysisName, number> = {
  ring: 1,
  arch_fill: 1,
  mexe: 1,
  service: 1,
  pushover: 1,
  thrust: 1,
  tilt: 1,
  collapse: 1,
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
type Planner<Input> = (bridge: BridgeState) => [load: string | null, input: Input][];

const perLoad =
  <Input>(inputOf: (bridge: BridgeState, load: Load) => Input): Planner<Input> =>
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

export function jobsOf(model: Model): LabelledJob[] {
  const labelled = (scenario: string, analysis: AnalysisName, inputs: [string | null, unknown][]): LabelledJob[] =>
    inputs.map(([load, input]) => ({
      label: { bridge_id: model.id, scenario, load, analysis },
      job: { analysis, revision: revisions[analysis], input } as Job,
    }));
  if (isMeshed(model))
    return [...new Set(model.analyses)].flatMap((analysis) =>
      labelled('base', analysis, meshedInputs(model, analysis)),
    );
  return scenariosOf(model).flatMap(([scenario, bridge]) =>
    [...new Set(bridge.analyses)].flatMap((analysis) => labelled(scenario, analysis, planners[analysis](bridge))),
  );
}

/** Whether a job takes well under a second, so that it should travel in a batch. */
export function isQuick(job: Job): boolean {
  if (job.analysis !== 'ring') return job.analysis === 'mexe';
  const { fabric, levels } = job.input;
  return fabric.spans.length === 1 && fabric.spans[0].rings === undefined && levels[0].traffic.lane === undefined;
}
