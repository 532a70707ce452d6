import type { AnalysisName } from '../model/analyses.js';
import { barrel } from './analyses/barrel.js';
import { frequencies } from './analyses/frequencies.js';
import { limitAnalysis } from './analyses/limit.js';
import { mexe } from './analyses/mexe.js';
import { movement } from './analyses/movement.js';
import { pushover } from './analyses/pushover.js';
import { repeatedTraffic } from './analyses/repeated-traffic.js';
import { required } from './analyses/required.js';
import { sensitivity } from './analyses/sensitivity.js';
import { service } from './analyses/service.js';
import { thrust } from './analyses/thrust.js';
import { tilt } from './analyses/tilt.js';
import type { Presentation } from './presentation.js';

/** In the order of a page's sections and of the terminal's columns. */
const declared: Record<AnalysisName, Presentation> = {
  ring: limitAnalysis,
  passive: limitAnalysis,
  arch_fill: limitAnalysis,
  collapse: limitAnalysis,
  movement,
  barrel,
  mexe,
  service,
  repeated_traffic: repeatedTraffic,
  pushover,
  thrust,
  tilt,
  frequencies,
  sensitivity,
  required,
};

/** By the `analysis` of a row, which is null for an input that could not be read. */
export const presentations: ReadonlyMap<string | null, Presentation> = new Map(Object.entries(declared));
