import type { CollapseProblem } from '../../solver/limit/collapse-problem.js';
import { NO_LOADS } from '../../solver/mechanics/body.js';
import { GROUND, type Loads, type Structure } from '../../solver/mechanics/structure.js';
import { NONE } from '../../solver/mesh/mesh.js';
import type { Vec } from '../../solver/mesh/plane.js';

/** Prandtl's bearing capacity factor. */
export function exactNc(frictionAngle: number): number {
  if (frictionAngle === 0) return 2 + Math.PI;
  const nq = Math.exp(Math.PI * Math.tan(frictionAngle)) * Math.tan(Math.PI / 4 + frictionAngle / 2) ** 2;
  return (nq - 1) / Math.tan(frictionAngle);
}

/** A unit pressure, 2 m wide, on weightless soil of unit cohesion: it collapses at Nc. Half is modelled, on rollers. */
export function footing(frictionAngle: number, bracket: number): CollapseProblem {
  const strength = { cohesion: 1, frictionAngle };
  const vertices: Vec[] = [
    [0, -6],
    [14, -6],
    [14, 0],
    [0, 0],
  ];
  const structure: Structure = {
    blocks: [],
    joints: [],
    regions: [{ part: 'soil', unitWeight: 0, strength }],
    lines: [
      { kind: 'contact', block: GROUND, strength },
      { kind: 'support', held: [true, false] },
    ],
    domain: [{ region: 0, vertices, lines: [0, 0, NONE, 1] }],
  };
  const pressure: Vec = [0, -1];
  const live: Loads = { ...NO_LOADS, strips: [{ from: [0, 0], to: [1, 0], traction: [pressure, pressure] }] };
  const crossings = [{ arrangement: 'footing', force: 1, positions: [0], loadsAt: () => live }];
  return { structure, dead: NO_LOADS, crossings, bracket };
}
