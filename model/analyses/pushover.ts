import { type Analysis, perLoad } from '../analysis.js';
import { type ElasticInput, elasticInput } from '../bridge/elastic-input.js';

export interface PushoverInput extends ElasticInput {
  readonly change_of_shape: boolean;
}

export const pushover: Analysis<PushoverInput> = {
  revision: 3,
  needs: ['loads', 'stiffness'],
  reads: ['imposed', 'pushover'],
  ofBridge: perLoad((bridge, load) => ({
    ...elasticInput(bridge, load),
    change_of_shape: bridge.pushover?.change_of_shape ?? false,
  })),
};
