import { type Analysis, perLoad } from '../analysis.js';
import { type ElasticInput, elasticInput } from '../bridge/elastic-input.js';
import { type MeshedInput, meshedInput, underEachLoad } from '../meshed/input.js';

export const service: Analysis<ElasticInput | MeshedInput> = {
  revision: 3,
  needs: ['stiffness'],
  reads: ['imposed'],
  ofBridge: (bridge) => (bridge.loads.length > 0 ? perLoad(elasticInput)(bridge) : [[null, elasticInput(bridge)]]),
  ofMeshed: (model) =>
    model.loads.length > 0 ? underEachLoad(model, meshedInput(model)) : [[null, meshedInput(model)]],
};
