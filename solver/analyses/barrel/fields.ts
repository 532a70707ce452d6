import { supportNames } from '../../../model/bridge/imposed.js';
import type { Fields } from '../../../model/tables/fields.js';
import type { BarrelEstimate } from '../../rating/barrel.js';
import { elementRows, nodeRows } from '../../shell/fields.js';
import type { PieceInService } from './in-service.js';

type Governing = NonNullable<BarrelEstimate['governing']>;

/** The governing span, where it lies in the bridge. Its pieces are numbered on from each other. */
export function barrelFields(
  { span, number, collapse }: Governing,
  pieces: readonly PieceInService[],
  spanCount: number,
): Fields {
  const { alone, across } = span;
  const fields = {
    shell_nodes: [] as NonNullable<Fields['shell_nodes']>,
    shell_elements: [] as NonNullable<Fields['shell_elements']>,
    shell_reactions: [] as NonNullable<Fields['shell_reactions']>,
  };
  for (const { piece, states } of pieces) {
    const { shell, lines, arcs, widths } = piece;
    const [firstNode, firstElement] = [fields.shell_nodes.length, fields.shell_elements.length];
    const collapses = lines[0] === collapse.piece.lines[0];
    const velocities = collapses ? collapse.velocities : shell.noForces();
    const live = piece.rowsOf(collapse.rival.live, piece.sharesOf(across, collapse.placement));
    const onward = (node: number | null): number => firstNode + (node ?? 0);
    for (const [k, row] of nodeRows(shell, states?.loaded, velocities).entries()) {
      const [x_m, y_m] = [(row.x_m ?? 0) + alone.origin[0], (row.y_m ?? 0) + alone.origin[1]];
      const [arc_m, live_kN] = [arcs[Math.floor(k / lines.length)], 0 - shell.vectorAt(live, k)[1]];
      fields.shell_nodes.push({ ...row, node: onward(k), x_m, y_m, arc_m, live_kN });
    }
    for (const [k, row] of elementRows(shell, states?.loaded, velocities).entries()) {
      const [node1, node2, node3, node4] = [row.node1, row.node2, row.node3, row.node4].map(onward);
      fields.shell_elements.push({
        ...row,
        element: firstElement + k,
        part: `span ${number + 1}`,
        node1,
        node2,
        node3,
        node4,
      });
    }
    for (const [end, section] of states ? [0, arcs.length - 1].entries() : [])
      widths.forEach((length_m, line) => {
        const node = piece.nodeAt(section, line);
        const [force_x_kN, force_y_kN, force_z_kN] = shell.vectorAt(states?.reactions ?? velocities, node);
        const support = supportNames(spanCount)[number + end];
        fields.shell_reactions.push({ support, node: onward(node), length_m, force_x_kN, force_y_kN, force_z_kN });
      });
  }
  return fields;
}
