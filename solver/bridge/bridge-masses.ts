import { Masses } from '../elastic/masses.js';
import type { ElasticBridge } from './elastic-bridge.js';
import type { BridgeStructure } from './structure.js';

/**
 * The masonry, and the fill, surfacing and surcharge between its ends. Beyond them the fill is stiff but has no mass:
 * otherwise the lowest modes would be those of however much ground was modelled.
 */
export function massesOf({ structure, weight, elevation: { profile } }: BridgeStructure, model: ElasticBridge): Masses {
  const { continuum } = model;
  const masses = new Masses(model.equilibrium.program, model.rows, structure.blocks);
  for (const { block, at, force } of weight.forces) masses.addOnBlock(block, at, -force[1]);
  const [left, right] = [profile[0].from[0], profile[profile.length - 1].to[0]];
  const { forces } = model.loading(weight);
  continuum.numbering.places.forEach(([x], node) => {
    const row = continuum.row(node);
    if (x > left && x < right && forces[row + 1] < 0) masses.addOnNode(row, -forces[row + 1]);
  });
  return masses;
}
