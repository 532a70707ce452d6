import type { MeshedInput } from '../../../model/meshed/input.js';
import type { Fields, Outcome } from '../../../model/tables/fields.js';
import { warningsOf } from '../../../model/tables/results.js';
import { failed, UNPROVEN, withoutFields } from '../../elastic/elastic-outcome.js';
import { Equilibrium, type State } from '../../elastic/equilibrium.js';
import { length3, plus3 } from '../../mesh/space.js';
import { type NodeForce, Vault } from '../../meshed/vault.js';
import { elementRows, nodeRows, serviceColumns } from '../../shell/fields.js';
import { Shell } from '../../shell/shell.js';
import { OVERLOADED } from './meshed.js';

const LAYERS = 8;

const FACES_Z = 'Weight acts along -y, and this vault faces along z. If it was drawn with z upward, turn it.';

const FREE_IN_Z = 'A support holds only x and y, so the vault can slide on it along z. If it cannot, give hold: xyz.';

const total = (forces: readonly NodeForce[]): number => forces.reduce((sum, { force }) => sum + length3(force), 0);

/** Stresses, cracks and displacements of a surface in space, under the dead load and then the live load. */
export function vaultService({ structure, actions }: MeshedInput): Outcome {
  const vault = new Vault(structure);
  const [dead, live] = [vault.forcesOf(structure.dead, 1), vault.forcesOf(actions ?? [], 0)];
  const { areas } = vault.surface;
  const extent = Math.sqrt(areas.reduce((sum, area) => sum + length3(area), 0));
  const thickness = Math.max(...structure.materials.map(({ thickness_m }) => thickness_m));
  const expectedForce = total(dead) + total(live) || 1;
  const shell = new Shell(vault.mesh, {
    layers: LAYERS,
    expectedStress: expectedForce / (extent * thickness),
    isRigid: false,
  });
  const [, upward, alongZ] = areas.reduce(plus3);
  const isHeavy = structure.materials.some(({ unit_weight_kN_m3 }) => unit_weight_kN_m3 > 0);
  const cautions = [
    isHeavy && Math.abs(alongZ) > upward && FACES_Z,
    structure.supports.some(({ hold }) => hold === 'xy') && FREE_IN_Z,
  ];

  const equilibrium = new Equilibrium(shell.program, expectedForce);
  const add = (from: State, loads: readonly NodeForce[], kind: 'dead' | 'live') => {
    const forces = shell.noForces();
    for (const { node, force } of loads) shell.addForce(forces, { nodes: [node], weights: [1], level: 0 }, force);
    return equilibrium.load(from, { ...equilibrium.unloaded.loading, forces }, 1, kind);
  };
  const settled = add(equilibrium.unloaded, dead, 'dead');
  const loaded = typeof settled !== 'string' && actions ? add(settled, live, 'live') : settled;
  if (typeof settled === 'string' || typeof loaded === 'string')
    return withoutFields({
      ...(loaded === 'collapsed' ? OVERLOADED : failed('unchecked')),
      warnings: warningsOf(...cautions),
    });

  const fields: Fields = {
    shell_nodes: nodeRows(shell, loaded).map((row) => ({ ...row, arc_m: null, live_kN: null })),
    shell_elements: elementRows(shell, loaded).map((row, k) => ({ ...row, part: vault.materialOf(k).group })),
    shell_reactions: reactionRows(vault, shell, equilibrium.reactions(loaded)),
  };
  const cracks = structure.materials.some(({ kind }) => kind === 'masonry');
  return {
    finding: {
      status: 'ok',
      ...serviceColumns([{ shell, dead: settled, loaded }], fields),
      force_kN: actions ? total(live) : null,
      warnings: warningsOf(cracks && UNPROVEN, ...cautions),
    },
    fields,
  };
}

/** Of two supports that hold a node in one direction, the first takes that reaction. */
function reactionRows({ supports }: Vault, shell: Shell, reactions: Float64Array): Fields['shell_reactions'] {
  const taken = new Set<string>();
  return supports.flatMap(({ name: support, nodes, freedoms }) =>
    nodes.map((node) => {
      const [force_x_kN, force_y_kN, force_z_kN] = (['x', 'y', 'z'] as const).map((freedom, axis) => {
        if (!freedoms.includes(freedom) || taken.has(`${node} ${freedom}`)) return 0;
        taken.add(`${node} ${freedom}`);
        return shell.vectorAt(reactions, node)[axis];
      });
      return { support, node, length_m: null, force_x_kN, force_y_kN, force_z_kN };
    }),
  );
}
