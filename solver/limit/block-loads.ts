import type { Fields } from '../../model/tables/fields.js';
import { blockForces } from '../mechanics/blocks.js';
import { type BlockForce, GROUND, type Loads } from '../mechanics/structure.js';
import { times } from '../mesh/plane.js';
import { contactForces } from './certify-stresses.js';
import type { Collapse } from './collapse.js';

/**
 * What a hand check of the blocks needs beside the forces on the joints, for a structure `width` metres wide. `buoyancy`
 * is that part of the dead load.
 */
export function blockLoadFields(
  { problem, bounds, field, governing }: Collapse,
  buoyancy: Loads,
  width: number,
): Fields {
  if (!field || !governing) return {};
  const { structure, dead } = problem;
  const upthrusts = new Set(buoyancy.forces);
  const byKind = {
    weight: blockForces(structure.blocks, { ...dead, forces: [] }),
    dead: dead.forces.filter((force) => !upthrusts.has(force)),
    buoyancy: dead.forces.filter((force) => upthrusts.has(force)),
    live: governing.live.forces.map((one) => ({ ...one, force: times(one.force, field.factor) })),
    soil: contactForces(bounds.body, { ...field, propForces: field.propForces.map(() => 0) }),
    prop: contactForces(bounds.body, { ...field, stresses: field.stresses.map(() => 0) }),
  };
  return {
    block_loads: Object.entries(byKind).flatMap(([kind, forces]) =>
      byBlock(forces).map(([block, own]) => ({ block, kind, ...resultantOf(own, width) })),
    ),
  };
}

function byBlock(forces: readonly BlockForce[]): [number, BlockForce[]][] {
  const groups = new Map<number, BlockForce[]>();
  for (const one of forces.filter(({ block, force }) => block !== GROUND && force.some((part) => part !== 0)))
    if (!groups.get(one.block)?.push(one)) groups.set(one.block, [one]);
  return [...groups];
}

/** It acts where the mean line of the vertical parts meets that of the horizontal. Parts that oppose leave a couple. */
function resultantOf(forces: readonly BlockForce[], width: number) {
  const sum = (of: (one: BlockForce) => number): number => forces.reduce((total, one) => total + of(one), 0);
  const sizes = [0, 1].map((k) => sum(({ force }) => Math.abs(force[k])));
  const [x_m, y_m] = [0, 1].map((k) => {
    const part = sizes[1 - k] > 0 ? 1 - k : k;
    return sum(({ at, force }) => at[k] * Math.abs(force[part])) / sizes[part];
  });
  const [force_x_kN, force_y_kN] = [0, 1].map((k) => width * sum(({ force }) => force[k]));
  const couple_kNm = width * sum(({ at, force }) => (at[0] - x_m) * force[1] - (at[1] - y_m) * force[0]);
  return { force_x_kN, force_y_kN, x_m, y_m, couple_kNm };
}
