import type { Fields } from '../model/tables/fields.js';
import type { FieldRow } from './stored-results.js';

export type Place = readonly [x: number, y: number, z: number];

export type ShellNodeRow = FieldRow<'shell_nodes'>;

/** An element of a barrel or a vault, with its four corners. */
export interface Facet {
  readonly row: FieldRow<'shell_elements'>;
  readonly nodes: readonly ShellNodeRow[];
}

export function facetsOf({ shell_nodes = [], shell_elements = [] }: Fields): Facet[] {
  const nodes = new Map(shell_nodes.map((row) => [row.node, row]));
  return shell_elements.map((row) => ({
    row,
    nodes: [row.node1, row.node2, row.node3, row.node4].flatMap((node) => nodes.get(node) ?? []),
  }));
}

export const placeOf = ({ x_m, y_m, z_m }: ShellNodeRow): Place => [x_m ?? 0, y_m ?? 0, z_m ?? 0];

/** In millimetres. */
export const displacementOf = ({ ux_mm, uy_mm, uz_mm }: ShellNodeRow): Place => [ux_mm ?? 0, uy_mm ?? 0, uz_mm ?? 0];

export const velocityOf = ({ vx, vy, vz }: ShellNodeRow): Place => [vx ?? 0, vy ?? 0, vz ?? 0];
