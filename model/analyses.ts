import { archFill } from './analyses/arch-fill.js';
import { barrel } from './analyses/barrel.js';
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
import { service } from './analyses/service.js';
import { thrust } from './analyses/thrust.js';
import { tilt } from './analyses/tilt.js';
import type { Analysis, Need } from './analysis.js';

/** Every analysis, in the order that the schemas give them. */
const declared = {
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

export type AnalysisName = keyof typeof declared;

/** What each analysis reads. */
export type Inputs = { [Name in AnalysisName]: (typeof declared)[Name] extends Analysis<infer Input> ? Input : never };

export const analyses: { readonly [Name in AnalysisName]: Analysis<Inputs[Name]> } = declared;

export const analysisNames = Object.keys(declared) as AnalysisName[];

/** The first of a model's analyses that has a need. */
export const firstNeeding = (need: Need, names: readonly string[]): string | undefined =>
  names.find((name) => analyses[name as AnalysisName].needs?.includes(need));
