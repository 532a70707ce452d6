import { type AnalysisName, analyses, analysisNames, type Inputs } from './analyses.js';
import type { JobInputs } from './analysis.js';
import { scenarioCautions } from './bridge/cautions.js';
import { restsOn } from './bridge/collapse-input.js';
import type { Overrides } from './bridge/scenario.js';
import { ASSUMED_VOUSSOIRS } from './bridge/span.js';
import { type Bridge, type BridgeState, scenariosOf } from './bridge.js';
import { acceptedIn } from './input-doubts.js';
import { isMeshed, type Model } from './model.js';
import type { ResultLabel } from './tables/results.js';

export const revisions: Readonly<Record<string, number>> = Object.fromEntries(
  analysisNames.map((name) => [name, analyses[name].revision]),
);

/** One analysis of one model, in one scenario, under one load. It is plain JSON, and its hash is its key. */
export type Job<Name extends AnalysisName = AnalysisName> = {
  [N in Name]: { readonly analysis: N; readonly revision: number; readonly input: Inputs[N] };
}[Name];

export interface LabelledJob {
  readonly label: ResultLabel;
  readonly job: Job;
}

/** `assumed` holds the dotted paths of the values that came from a default. */
export function jobsOf(model: Model, assumed: readonly string[] = []): LabelledJob[] {
  const names = (listed: readonly string[]) => [...new Set(listed)] as AnalysisName[];
  const labelled = (scenario: string, analysis: AnalysisName, inputs: JobInputs<unknown> = []): LabelledJob[] =>
    inputs.map(([load, input]) => ({
      label: { bridge_id: model.id, scenario, load, analysis },
      job: { analysis, revision: revisions[analysis], input } as Job,
    }));
  if (isMeshed(model))
    return names(model.analyses).flatMap((name) => labelled('base', name, analyses[name].ofMeshed?.(model)));
  return scenariosOf(model).flatMap(([scenario, state]) => {
    const bridge = {
      ...state,
      assumedVoussoirs: assumedVoussoirs(model, scenario, state, assumed),
      cautions: scenarioCautions(model, scenario),
      accepted: acceptedIn(model, scenario, state),
    };
    const named = bridge.loads.map((load) => restsOn(bridge, load));
    return names([...bridge.analyses, ...named.flatMap((name) => name ?? [])]).flatMap((name) => {
      const loads = bridge.loads.filter((_, k) => bridge.analyses.includes(name) || named[k] === name);
      return labelled(scenario, name, analyses[name].ofBridge?.({ ...bridge, loads }));
    });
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

export const isQuick = <Name extends AnalysisName>({ analysis, input }: Job<Name>): boolean =>
  analyses[analysis].isQuick?.(input) ?? false;
