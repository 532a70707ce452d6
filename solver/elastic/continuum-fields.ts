import { cornerCount } from '../../model/meshed/geometry.js';
import type { Fields } from '../../model/tables/fields.js';
import type { Triple } from '../conic/program.js';
import { distance, type Vec } from '../mesh/plane.js';
import type { Continuum } from './continuum.js';
import type { State } from './equilibrium.js';
import { leastDirection, principal, withPrincipal } from './mohr.js';
import { tripleAt } from './program.js';
import { shapes } from './shapes.js';
import type { Solid } from './solid-mesh.js';

type TriangleRow = NonNullable<Fields['elastic_triangles']>[number];

/** A crack strain under this share of the greatest elastic strain is the solver's noise. */
const NO_CRACK = 1e-3;

export const materialOf = ({ strength }: Solid): 'soil' | 'masonry' | 'elastic' =>
  'cohesion' in strength ? 'soil' : Number.isFinite(strength.tension) ? 'masonry' : 'elastic';

export const displacementAt = (continuum: Continuum, { displacements }: State, node: number): Vec => [
  displacements[continuum.row(node)],
  displacements[continuum.row(node) + 1],
];

/** The stresses at the corners of an element: extrapolated from its Gauss points, but never past its strength. */
export function cornerStresses(
  { numbering, firstPoints, mesh }: Continuum,
  { stresses }: State,
  element: number,
): Triple[] {
  const { strength } = mesh.solids[element];
  const { tension, crushing } = 'cohesion' in strength ? { tension: 0, crushing: Infinity } : strength;
  return shapes[numbering.elements[element].length].toCorners.map((weights) =>
    withPrincipal(combined(stresses, firstPoints[element], weights), (value) =>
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

export function triangleRows(continuum: Continuum, state: State): TriangleRow[] {
  const { mesh, numbering } = continuum;
  const peak = peakCompression(continuum, state) ?? 0;
  const rows = numbering.elements.flatMap((nodes, element) => {
    const solid = mesh.solids[element];
    const stresses = cornerStresses(continuum, state, element);
    const corner = (k: number, column: number): [string, number][] => {
      const [[x, y], [sxx, syy, sxy]] = [numbering.places[nodes[k]], stresses[k]];
      const [ux, uy] = displacementAt(continuum, state, nodes[k]);
      const values = { x_m: x, y_m: y, sxx_kPa: sxx, syy_kPa: syy, sxy_kPa: sxy, ux_mm: 1000 * ux, uy_mm: 1000 * uy };
      return Object.entries(values).map(([name, value]) => [name.replace('_', `${column + 1}_`), value]);
    };
    const strains = inelasticColumns(continuum, state, element, (NO_CRACK * peak) / solid.young);
    return Array.from({ length: cornerCount(nodes) - 2 }, (_, k) => ({
      element,
      part: solid.part,
      material: materialOf(solid),
      ...Object.fromEntries([0, k + 1, k + 2].flatMap(corner)),
      ...strains,
    }));
  });
  return rows.map((row, triangle) => ({ triangle, ...row }) as TriangleRow);
}

function inelasticColumns({ mesh, firstPoints, volumes }: Continuum, state: State, element: number, noise: number) {
  const own = volumes.slice(firstPoints[element], firstPoints[element + 1]);
  const volume = own.reduce((sum, part) => sum + part);
  const [crack, lasting] = [state.cracks, state.lasting].map((strains): Triple => {
    const [exx, eyy, gxy] = combined(
      strains,
      firstPoints[element],
      own.map(() => 1 / volume),
    );
    return [exx, eyy, gxy / 2];
  });
  const [least, greatest] = principal(lasting);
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

function combined(values: Float64Array, firstPoint: number, weights: readonly number[]): Triple {
  const sum = (j: number) => weights.reduce((total, weight, k) => total + weight * values[3 * (firstPoint + k) + j], 0);
  return [sum(0), sum(1), sum(2)];
}
