import type { AnalysisName, Inputs } from '../model/analyses.js';
import type { Fabric } from '../model/bridge/fabric.js';
import { REPAIRS_LEFT_OUT } from '../model/bridge/repaired.js';
import type { Job } from '../model/job.js';
import type { Outcome } from '../model/tables/fields.js';
import { archFill } from './analyses/arch-fill.js';
import { barrel } from './analyses/barrel/barrel.js';
import { collapse } from './analyses/collapse.js';
import { frequencies } from './analyses/frequencies.js';
import { mexe } from './analyses/mexe.js';
import { movement } from './analyses/movement.js';
import { passive } from './analyses/passive.js';
import { pushover } from './analyses/pushover.js';
import { repeatedTraffic } from './analyses/repeated-traffic.js';
import { required } from './analyses/required.js';
import { ring } from './analyses/ring.js';
import { sensitivity } from './analyses/sensitivity.js';
import { service } from './analyses/service/service.js';
import { thrust } from './analyses/thrust.js';
import { tilt } from './analyses/tilt.js';
import { ShapeError } from './bridge/shape-error.js';
import { InvertedElement } from './elastic/continuum.js';

const analyses: { [Name in AnalysisName]: (input: Inputs[Name]) => Outcome } = {
  ring,
  passive,
  arch_fill: archFill,
  movement,
  barrel,
  service,
  repeated_traffic: repeatedTraffic,
  collapse,
  pushover,
  thrust,
  tilt,
  frequencies,
  mexe,
  sensitivity,
  required,
};

/** An analysis that leaves out the strength of the repairs cannot show that the repaired bridge falls. */
function withoutFail({ finding, fields }: Outcome): Outcome {
  if (finding.status !== 'dead_load_unstable' && finding.verdict !== 'fail') return { finding, fields };
  const message = `${REPAIRS_LEFT_OUT} ${finding.message} A rating counts them.`;
  return { finding: { ...finding, status: 'not_converged', verdict: null, message }, fields };
}

/** Solves one job. It reads nothing but the job, and throws only for a fault of ours. */
export function solveJob<Name extends AnalysisName>({ analysis, input }: Job<Name>): Outcome {
  try {
    const outcome = analyses[analysis](input);
    return (input as { fabric?: Fabric }).fabric?.repairsAsWeight ? withoutFail(outcome) : outcome;
  } catch (error) {
    if (error instanceof ShapeError || error instanceof InvertedElement)
      return { finding: { status: 'invalid', message: error.message }, fields: {} };
    throw error;
  }
}
