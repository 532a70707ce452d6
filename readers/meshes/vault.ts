import { cornerCount, Sides } from '../../model/meshed/geometry.js';
import type { Action, MeshedModel } from '../../model/meshed/schema.js';
import { InputError } from '../input-error.js';

const IS_VAULT = 'The mesh does not lie in a plane of constant z, so it is a vault';

const ONLY_IN_SPACE = ['force_z_kN', 'body_z_kN_m3'];

const ON_A_VAULT = [
  'group',
  'pressure_kPa',
  ...[...'xyz'].flatMap((axis) => [`force_${axis}_kN`, `body_${axis}_kN_m3`]),
];

/** A support that is under this share of another's worth adds no restraint to it. */
const DEPENDENT = 1e-6;

/** A surface stands upright if its plan is under this share of the square of its size. */
const UPRIGHT = 1e-4;

const actionsOf = ({ dead, loads }: MeshedModel): (readonly [path: string, action: Action])[] => [
  ...dead.map((action, k) => [`dead.${k}`, action] as const),
  ...loads.flatMap(({ actions }, n) => actions.map((action, k) => [`loads.${n}.actions.${k}`, action] as const)),
];

/** Throws if a plane model gives what only a vault has, or a vault what only a plane model has. */
export function checkDimensions(model: MeshedModel): void {
  const { geometry, materials, supports, analyses } = model;
  const fields = actionsOf(model).flatMap(([path, action]) =>
    Object.entries(action).map(([name, value]) => ({ path, name, value })),
  );
  const refuse = (paths: readonly string[], message: string): void => {
    if (paths.length > 0) throw new InputError(paths[0], message);
  };
  const pathsOf = <Item>(list: string, items: readonly Item[], isWrong: (item: Item) => unknown): string[] =>
    items.flatMap((item, k) => (isWrong(item) ? [`${list}.${k}`] : []));
  if (!geometry.z) {
    const inSpace = [
      ...pathsOf('supports', supports, ({ hold, clamped }) => hold.includes('z') || clamped),
      ...fields.filter(({ name }) => ONLY_IN_SPACE.includes(name)).map(({ path, name }) => `${path}.${name}`),
    ];
    refuse(inSpace, 'The mesh lies in a plane of constant z, so nothing moves along z or is clamped. Remove that.');
    return;
  }
  refuse(
    pathsOf('analyses', analyses, (name) => name !== 'service'),
    `${IS_VAULT}, which has only \`service\`. Remove this, or flatten the mesh.`,
  );
  refuse(
    pathsOf('materials', materials, (one) => !('plane' in one) || one.plane === 'strain'),
    `${IS_VAULT}. Make this \`masonry\` or \`elastic\`, in plane stress, or flatten the mesh.`,
  );
  refuse(
    [
      ...(['interfaces', 'ties'] as const).filter((list) => model[list].length > 0),
      ...fields
        .filter(({ name, value }) => !ON_A_VAULT.includes(name) || typeof value === 'object')
        .map(({ path, name }) => `${path}.${name}`),
    ],
    `${IS_VAULT}, which takes only supports, forces, body forces and a uniform pressure. Remove this, or flatten the mesh.`,
  );
}

/** The supports of each piece must resist all six of its movements as a rigid body. */
export function checkVaultIsHeld({ geometry, supports }: MeshedModel, pieces: readonly (readonly number[])[]): void {
  const sides = new Sides(geometry);
  const placeOf = (node: number): number[] => [...geometry.nodes[node], geometry.z?.[node] ?? 0];
  const held = supports.flatMap((support) =>
    geometry.groups
      .filter(({ name }) => name === support.group)
      .flatMap((group) => sides.nodesOf(group).map((node) => ({ ...support, node }))),
  );
  for (const piece of pieces) {
    const [members, origin] = [new Set(piece), placeOf(piece[0])];
    const restraints = held
      .filter(({ node }) => members.has(node))
      .flatMap(({ node, hold, clamped }) => {
        const [x, y, z] = placeOf(node).map((value, axis) => value - origin[axis]);
        const ofAxes = { x: [1, 0, 0, 0, z, -y], y: [0, 1, 0, -z, 0, x], z: [0, 0, 1, y, -x, 0] };
        const turns = clamped ? [3, 4, 5].map((turn) => ofAxes.x.map((_, k) => Number(k === turn))) : [];
        return [...[...hold].map((axis) => ofAxes[axis as keyof typeof ofAxes]), ...turns];
      });
    if (rankOf(restraints) < 6)
      throw new InputError(
        'supports',
        `${IS_VAULT}, and the part at (${origin.map((value) => Number(value.toPrecision(6))).join(', ')}) m is free to slide or turn. Add a support, with hold: xyz, or flatten the mesh.`,
      );
  }
}

/** A pressure acts on the side that faces up. Where neither does, the order of the nodes would choose its sign. */
export function checkVaultPressures(model: MeshedModel, pieces: readonly (readonly number[])[]): void {
  const { nodes, z = [], elements, groups } = model.geometry;
  for (const piece of pieces) {
    const [members, origin] = [new Set(piece), piece[0]];
    const isInPiece = (element: number): boolean => elements[element].every((node) => members.has(node));
    const from = (node: number): number[] => [
      nodes[node][0] - nodes[origin][0],
      nodes[node][1] - nodes[origin][1],
      z[node] - z[origin],
    ];
    let plan = 0;
    for (const element of elements.filter((_, k) => isInPiece(k))) {
      const corners = element.slice(0, cornerCount(element)).map(from);
      for (const [k, a] of corners.entries()) {
        const b = corners[(k + 1) % corners.length];
        plan += (a[2] * b[0] - a[0] * b[2]) / 2;
      }
    }
    const size = piece.reduce((most, node) => Math.max(most, Math.hypot(...from(node))), 0);
    if (Math.abs(plan) > UPRIGHT * size ** 2) continue;
    for (const [path, { group, pressure_kPa }] of actionsOf(model))
      if (
        pressure_kPa &&
        groups.some((one) => one.name === group && one.kind === 'surface' && one.elements.some(isInPiece))
      )
        throw new InputError(
          `${path}.pressure_kPa`,
          `"${group}" is upright or closed, so it has no upper side for a pressure to act on. Give a body force instead, or check that y is upward.`,
        );
  }
}

/** By Gram-Schmidt. */
function rankOf(rows: readonly (readonly number[])[]): number {
  const basis: number[][] = [];
  for (const row of rows) {
    const rest = basis.reduce(
      (left, unit) => {
        const along = left.reduce((sum, value, k) => sum + value * unit[k], 0);
        return left.map((value, k) => value - along * unit[k]);
      },
      [...row],
    );
    const length = Math.hypot(...rest);
    if (length > DEPENDENT * Math.hypot(...row)) basis.push(rest.map((value) => value / length));
  }
  return basis.length;
}
