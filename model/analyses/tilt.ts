import type { Analysis } from '../analysis.js';
import { type TiltInput, tiltInput } from '../bridge/elastic-input.js';
import { limitInput, type MeshedInput } from '../meshed/input.js';

export const tilt: Analysis<TiltInput | MeshedInput> = {
  revision: 2,
  ofBridge: (bridge) => [[null, tiltInput(bridge)]],
  ofMeshed: (model) => [[null, limitInput(model)]],
};
