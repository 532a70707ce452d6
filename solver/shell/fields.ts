import type { Fields } from '../../model/tables/fields.js';
import type { Finding } from '../../model/tables/results.js';
import type { Triple } from '../conic/program.js';
import type { State } from '../elastic/equilibrium.js';
import { tripleAt } from '../elastic/program.js';
import { length3 } from '../mesh/space.js';
import type { Shell, ShellSection } from './shell.js';

type NodeRow = NonNullable<Fields['shell_nodes']>[number];
type ElementRow = NonNullable<Fields['shell_elements']>[number];

/** A crack is noise if its strain is under this share of the elastic strain at the expected stress. */
const NO_CRACK = 1e-3;

/** What one state shows of a section. */
interface SectionState {
  readonly compression: number;
  readonly crackRatio: number;
  readonly crackDepth: number;
  readonly face?: 'intrados' | 'extrados';
}

/** The rows of a shell, with its displacements in a state and the velocities of a mechanism, if either is given. */
export function nodeRows(shell: Shell, state?: State, velocities?: Float64Array): Omit<NodeRow, 'arc_m' | 'live_kN'>[] {
  const { nodes } = shell.mesh;
  const speeds = velocities ? nodes.map((_, node) => length3(shell.vectorAt(velocities, node))) : [];
  const fastest = greatest(speeds);
  const scaled = (rows: Float64Array | undefined, node: number, scale: number): (number | null)[] =>
    rows ? shell.vectorAt(rows, node).map((value) => value * scale) : [null, null, null];
  return nodes.map(({ at: [x_m, y_m, z_m], toExtrados }, node) => {
    const [ux_mm, uy_mm, uz_mm] = scaled(state?.displacements, node, 1000);
    const [vx, vy, vz] = scaled(velocities, node, 1 / (fastest || 1));
    return { node, x_m, y_m, z_m, thickness_m: 2 * length3(toExtrados), ux_mm, uy_mm, uz_mm, vx, vy, vz };
  });
}

export function elementRows(shell: Shell, state?: State, velocities?: Float64Array): Omit<ElementRow, 'part'>[] {
  const openings = velocities && openingsOf(shell, velocities);
  const fastest = greatest(openings?.map(({ rate }) => rate) ?? []) || 1;
  return shell.mesh.elements.map(({ nodes: [node1, node2, node3, node4] }, element) => {
    const sections = state ? shell.sections[element].map((section) => stateOf(shell, element, section, state)) : [];
    const deepest = sections.toSorted((a, b) => b.crackRatio - a.crackRatio).at(0);
    return {
      ...{ element, node1, node2, node3, node4 },
      compression_MPa: state ? Math.max(...sections.map(({ compression }) => compression)) / 1000 : null,
      crack_ratio: deepest?.crackRatio ?? null,
      crack_depth_m: deepest?.crackDepth ?? null,
      crack_face: deepest?.face ?? null,
      opening: openings ? openings[element].rate / fastest : null,
      opening_face: openings?.[element].face ?? null,
    };
  });
}

/** The greatest values over some shells, whose elements are in `fields`. */
export function serviceColumns(
  shells: readonly { readonly shell: Shell; readonly dead: State; readonly loaded: State }[],
  { shell_elements = [] }: Fields,
): Partial<Finding> {
  const movement = (ofDead: number): number =>
    greatest(
      shells.flatMap(({ shell, dead, loaded }) => {
        const moves = loaded.displacements.map((move, row) => move - ofDead * dead.displacements[row]);
        return shell.mesh.nodes.map((_, node) => length3(shell.vectorAt(moves, node)));
      }),
    );
  return {
    max_compression_MPa: greatest(shell_elements.map((row) => row.compression_MPa)),
    max_crack_ratio: greatest(shell_elements.map((row) => row.crack_ratio)),
    max_deflection_mm: 1000 * movement(0),
    live_deflection_mm: 1000 * movement(1),
  };
}

const greatest = (values: readonly (number | null)[]): number =>
  values.reduce<number>((most, value) => Math.max(most, value ?? 0), 0);

/** The mean strain rate across the bed joints of each element, in whichever of its outer layers opens faster. */
function openingsOf({ program, sections }: Shell, velocities: Float64Array): { rate: number; face: string }[] {
  const rates = program.strains(velocities);
  return sections.map((four) => {
    const [inner, outer] = [0, four[0].volumes.length - 1].map((layer) =>
      four.reduce((sum, { firstPoint, volumes }) => sum + rates[3 * (firstPoint + layer)] / volumes[layer], 0),
    );
    return { rate: Math.max(0, inner, outer), face: inner > outer ? 'intrados' : 'extrados' };
  });
}

/** The component of a stress, or of a strain with half its shear, at an angle from n. */
const along = ([n, b, shear]: Triple, angle: number): number =>
  (n + b) / 2 + ((n - b) / 2) * Math.cos(2 * angle) + shear * Math.sin(2 * angle);

const angleOfGreatest = ([n, b, shear]: Triple): number => Math.atan2(2 * shear, n - b) / 2;

/**
 * Layers are too few to place the tip of a crack, so it follows from the thrust across the crack: at an eccentricity e over
 * t / 6, a depth of 3 (t / 2 - e) is in compression, with a triangle of stress.
 */
function stateOf({ layers, mesh, program }: Shell, element: number, section: ShellSection, state: State): SectionState {
  const { firstPoint, volumes, thickness } = section;
  const { law, young, crushing } = mesh.elements[element].masonry;
  const stresses = layers.map((_, k) => tripleAt(state.stresses, firstPoint + k));
  const cracks = volumes.map((volume, k): Triple => {
    const [n, b, shear] = tripleAt(state.cracks, firstPoint + k);
    return [n / volume, b / volume, shear / (2 * volume)];
  });
  const angleIn = (crack: Triple): number => (law === 'isotropic' ? angleOfGreatest(crack) : 0);
  const widest = cracks.reduce((a, b) => (along(b, angleIn(b)) > along(a, angleIn(a)) ? b : a));
  const angle = angleIn(widest);
  const isCracked = along(widest, angle) > (NO_CRACK * program.points[firstPoint].size) / young;

  const mean = (lever: (at: number) => number): number =>
    layers.reduce((sum, { at, weight }, k) => sum - (weight / 2) * lever(at) * along(stresses[k], angle), 0);
  const [thrust, moment] = [mean(() => 1), mean((at) => at)];
  const closed = !isCracked ? 1 : thrust > 0 ? Math.max(0, Math.min(1, 1.5 * (1 - Math.abs(moment) / thrust))) : 0;

  // The outer layers lie just within the faces, so their stress is carried on in a straight line.
  const pressures = stresses.map((stress) => -along(stress, angleOfGreatest(stress) + Math.PI / 2));
  const beyond = (1 + layers[0].at) / (layers[1].at - layers[0].at);
  const atFaces = [pressures, pressures.toReversed()].map(([outer, next]) => outer + beyond * (outer - next));
  return {
    compression: Math.max(0, ...pressures, Math.min(crushing, Math.max(...atFaces))),
    crackRatio: 1 - closed,
    crackDepth: (1 - closed) * thickness,
    face: closed === 1 ? undefined : cracks.indexOf(widest) < layers.length / 2 ? 'intrados' : 'extrados',
  };
}
