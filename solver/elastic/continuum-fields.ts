import type { Fields } from '../../model/tables/fields.js';
import type { Triple } from '../conic/program.js';
import { distance, type Vec } from '../mesh/plane.js';
import type { Continuum } from './continuum.js';
import type { State } from './equilibrium.js';
import { leastDirection, principal, withPrincipal } from './mohr.js';
import { parentElements } from './parent-elements.js';
import { tripleAt } from './program.js';
import type { Solid } from './solid-mesh.js';

type ElasticTriangleRow = NonNullable<Fields['elastic_triangles']>[number];

const CORNER_COLUMNS = [1, 2, 3].flatMap((k) => [
  `x${k}_m`,
  `y${k}_m`,
  `sxx${k}_kPa`,
  `syy${k}_kPa`,
  `sxy${k}_kPa`,
  `ux${k}_mm`,
  `uy${k}_mm`,
]);

/** A crack strain under this share of the greatest elastic strain is the solver's noise. */
const NO_CRACK = 1e-3;

const materialOf = ({ strength }: Solid): 'soil' | 'masonry' | 'elastic' =>
  'cohesion' in strength ? 'soil' : 'corners' in strength || Number.isFinite(strength.tension) ? 'masonry' : 'elastic';

const displacementAt = (continuum: Continuum, { displacements }: State, node: number): Vec => [
  displacements[continuum.row(node)],
  displacements[continuum.row(node) + 1],
];

/** The stresses at the corners of an element: extrapolated from its Gauss points, but never past its strength. */
function cornerStresses({ numbering, firstPoints, mesh }: Continuum, { stresses }: State, element: number): Triple[] {
  const { strength } = mesh.solids[element];
  const { tension, crushing } =
    'tension' in strength ? strength : { tension: 'corners' in strength ? Infinity : 0, crushing: Infinity };
  return parentElements[numbering.elements[element].length].toCorners.map((weights) =>
    withPrincipal(weightedSum(stresses, firstPoints[element], weights), (value) =>
      Math.max(-crushing, Math.min(tension, value)),
    ),
  );
}

/** The greatest compressive stress at a corner or Gauss point of the masonry, if there is any masonry. */
export function peakCompression(continuum: Continuum, state: State): number | undefined {
  const { mesh, firstPoints } = continuum;
  let peak: number | undefined;
  mesh.solids.forEach((solid, element) => {
    if (materialOf(solid) !== 'masonry') return;
    const stresses = cornerStresses(continuum, state, element);
    for (let i = firstPoints[element]; i < firstPoints[element + 1]; i++) stresses.push(tripleAt(state.stresses, i));
    peak = Math.max(peak ?? 0, ...stresses.map((stress) => -principal(stress)[0]));
  });
  return peak;
}

/** The greatest distance that a node moves between two states. */
export function greatestMovement(continuum: Continuum, from: State, to: State): number {
  const movement = (node: number) =>
    distance(displacementAt(continuum, from, node), displacementAt(continuum, to, node));
  return continuum.numbering.places.reduce((most, _, node) => Math.max(most, movement(node)), 0);
}

/** How many times wider the widest crack strain is than the greatest elastic strain. */
export function crackDominance(continuum: Continuum, state: State): number {
  const { mesh, firstPoints, volumes, expectedStress } = continuum;
  const stress = Math.max(expectedStress, peakCompression(continuum, state) ?? 0);
  return mesh.solids.reduce((most, { young }, element) => {
    const point = firstPoints[element];
    const [exx, eyy] = tripleAt(state.cracks, point);
    return Math.max(most, (((exx + eyy) / volumes[point]) * young) / stress);
  }, 0);
}

export function triangleRows(continuum: Continuum, state: State): ElasticTriangleRow[] {
  const { mesh, numbering } = continuum;
  const peak = peakCompression(continuum, state) ?? 0;
  const rows: ElasticTriangleRow[] = [];
  numbering.elements.forEach((nodes, element) => {
    const solid = mesh.solids[element];
    const corners = cornerStresses(continuum, state, element).map((stress, k) => {
      const [ux, uy] = displacementAt(continuum, state, nodes[k]);
      return [...numbering.places[nodes[k]], ...stress, 1000 * ux, 1000 * uy];
    });
    const strains = inelasticColumns(continuum, state, element, (NO_CRACK * peak) / solid.young);
    for (let k = 2; k < corners.length; k++) {
      const row: Record<string, unknown> = {
        triangle: rows.length,
        element,
        part: solid.part,
        material: materialOf(solid),
      };
      const values = [...corners[0], ...corners[k - 1], ...corners[k]];
      for (let j = 0; j < values.length; j++) row[CORNER_COLUMNS[j]] = values[j];
      rows.push(Object.assign(row, strains) as ElasticTriangleRow);
    }
  });
  return rows;
}

function inelasticColumns({ mesh, firstPoints, volumes }: Continuum, state: State, element: number, noise: number) {
  const own = volumes.slice(firstPoints[element], firstPoints[element + 1]);
  const volume = own.reduce((sum, part) => sum + part);
  const [crack, permanent] = [state.cracks, state.permanent].map((strains): Triple => {
    const [exx, eyy, gxy] = weightedSum(
      strains,
      firstPoints[element],
      own.map(() => 1 / volume),
    );
    return [exx, eyy, gxy / 2];
  });
  const [least, greatest] = principal(permanent);
  const material = materialOf(mesh.solids[element]);
  if (material !== 'masonry')
    return { crack_strain: null, crack_deg: null, plastic_strain: material === 'soil' ? greatest - least : null };
  const opening = principal(crack)[1];
  return {
    crack_strain: opening > noise ? opening : 0,
    crack_deg: opening > noise ? (180 * leastDirection(crack)) / Math.PI : null,
    plastic_strain: -least > noise ? -least : 0,
  };
}

export function tieRows({ mesh, numbering, barPoints }: Continuum, { stresses }: State): NonNullable<Fields['ties']> {
  return mesh.bars.map(({ part, side }, k) => {
    const [[x1_m, y1_m], [x2_m, y2_m]] = numbering.along(side).map((node) => numbering.places[node]);
    const force_kN = barPoints[k].reduce((sum, point) => sum + stresses[3 * point], 0) / barPoints[k].length;
    return { tie: part, x1_m, y1_m, x2_m, y2_m, force_kN };
  });
}

function weightedSum(values: Float64Array, firstPoint: number, weights: readonly number[]): Triple {
  const sum = (j: number) => weights.reduce((total, weight, k) => total + weight * values[3 * (firstPoint + k) + j], 0);
  return [sum(0), sum(1), sum(2)];
}
