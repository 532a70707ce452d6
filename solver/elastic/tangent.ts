import { ConicProgram, type StressPoint, type Triple } from '../conic/program.js';
import { distance } from '../mesh/plane.js';
import type { State } from './equilibrium.js';
import type { FibreSection } from './fibre-section.js';
import { diagonal, type ElasticProgram, type Spring } from './program.js';

/** A component that no compliance touches carries nothing. */
const OPEN = diagonal(0, 0, 0);

/** A joint that bears less than this share of the thrust expected of it is open. */
const NO_THRUST = 1e-6;

/**
 * The program, with no cones, of small vibrations about a state. What is open stays open. What slips, crushes or flows
 * unloads in the first cycle, and is elastic from then on.
 */
export function tangentProgram(
  program: ElasticProgram,
  state: State,
  sections: readonly FibreSection[],
  contactPoints: readonly number[],
): ConicProgram {
  const compliances = program.points.map(({ compliance }) => compliance);
  const heldRows = new Set(program.heldRows);
  for (const section of sections) {
    // Holding their node takes the fibres out, and the joint's own point stands for those that are closed.
    heldRows.add(2 * section.node).add(2 * section.node + 1);
    compliances[section.point] = closedPart(section, program.points[section.point], state);
  }
  for (const i of contactPoints) {
    // Of its elastic shortening and its gap, one is only the optimiser's noise.
    if (-state.stresses[3 * i] * compliances[i][0][0] <= state.cracks[3 * i]) compliances[i] = OPEN;
  }
  const points = program.points.map(({ size }, i): StressPoint => ({ cones: [], size, compliance: compliances[i] }));
  return Object.assign(new ConicProgram(), program, { points, heldRows });
}

/** On (N₁, N₂, V). An uncracked depth d has the energy (N² / d + 12 M² / d³) L / 2E, with M about its own middle. */
function closedPart(section: FibreSection, { size, compliance }: Spring, state: State): Spring['compliance'] {
  const { forces, crackEnd, crackRatio } = section.stateIn(state);
  if (crackRatio >= 1 || forces[0] + forces[1] < NO_THRUST * size) return OPEN;
  const depth = distance(section.joint.from, section.joint.to);
  const closed = depth * (1 - crackRatio);
  const middle = crackEnd === 1 ? depth - closed / 2 : closed / 2;
  const arms = [-middle, depth - middle];
  const axial = section.length / (section.elasticity.young * closed);
  const term = (a: number, b: number): number => axial * (1 + (12 * arms[a] * arms[b]) / closed ** 2);
  const row = (a: number): Triple => [term(a, 0), term(a, 1), 0];
  return [row(0), row(1), compliance[2]];
}
