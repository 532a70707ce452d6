import type { RatingInput } from '../../model/bridge/study-input.js';
import type { BridgeStructure } from '../bridge/structure.js';
import { MAX_TRIANGLES } from '../limit/adapt.js';
import { balanceOf, certifyUpper } from '../limit/certify-mechanism.js';
import { type Collapse, findCollapse } from '../limit/collapse.js';
import type { CollapseProblem } from '../limit/collapse-problem.js';
import type { Mechanism } from '../limit/mechanism.js';
import { MeshBounds } from '../limit/mesh-bounds.js';
import { withSlipLines } from '../limit/slip-lines.js';
import { Body } from '../mechanics/body.js';
import type { Loads, Structure } from '../mechanics/structure.js';
import { capacityOf, type Loading, problemOf } from './capacity.js';
import { bracketOf } from './rated-bridge.js';

/** A change of shape needs a new mesh. Within this bracket, the upper bounds of two meshes can be compared. */
const TIGHT_BRACKET = 0.005;

/** Differences on one mesh are small, so the optimiser closes its gap to this share. */
const FINE_GAP = 1e-6;

/** Another position takes over only if it is weaker by this share; otherwise a mirror image would. */
const CLEARLY_WEAKER = 0.01;

/** An upper bound on the multiplier, with its mechanism. It is 0 if the dead load alone is too much. */
export interface Estimate {
  readonly factor: number;
  readonly mechanism?: Mechanism;
}

/** The load case that governs a rating, solved again for bridges that differ a little from the rated one. */
export class GoverningCase {
  readonly collapse: Collapse;

  constructor(
    private readonly input: RatingInput,
    readonly bridge: BridgeStructure,
    private readonly loading: Loading,
  ) {
    this.collapse = findCollapse(this.problemOf(bridge));
  }

  /** For a bridge of the same shape, on the same mesh: the error of the mesh then cancels in a difference. */
  onSameMesh(bridge: BridgeStructure): Estimate | undefined {
    if (bridge.structure.regions.length === 0) return this.onOwnMesh(bridge);
    const { structure, dead, live } = this.loaded(bridge);
    const conditions = { ...this.collapse.bounds.conditions, dead, settings: { gap: FINE_GAP } };
    const upper = new MeshBounds(this.likeBody(structure), conditions).upper(live);
    const factor = upper ? certifyUpper(upper.balance, live).factor : Infinity;
    return factor < Infinity ? { factor: Math.max(0, factor), mechanism: upper?.balance.mechanism } : undefined;
  }

  /** For any bridge. Blocks alone are quick, so there the load may find another position. */
  onOwnMesh(bridge: BridgeStructure): Estimate | undefined {
    const here = estimateOf(findCollapse(this.problemOf(bridge)));
    if (!here || bridge.structure.regions.length > 0) return here;
    const anywhere = estimateOf(capacityOf(bridge, this.input.levels[0], 0).collapse) ?? here;
    const moves = anywhere.factor < (1 - CLEARLY_WEAKER) * here.factor;
    return moves ? anywhere : { ...here, factor: Math.min(here.factor, anywhere.factor) };
  }

  /**
   * The work balance of a mechanism in a bridge of the same shape and friction, with no solve.
   * The mechanism is the dual solution, so by the envelope theorem this has the same derivative as the optimum.
   */
  balance(mechanism: Mechanism, bridge: BridgeStructure): number {
    const { structure, dead, live } = this.loaded(bridge);
    return certifyUpper(balanceOf({ ...mechanism, body: this.likeBody(structure) }, dead), live).factor;
  }

  /** A structure on the governing mesh, with the same sides free to slip. */
  private likeBody(structure: Structure): Body {
    const { bounds, field } = this.collapse;
    const body = new Body(structure, bounds.body.mesh);
    return field ? new Body(withSlipLines(body, field).structure, withSlipLines(bounds.body, field).mesh) : body;
  }

  private loaded(bridge: BridgeStructure): { structure: Structure; dead: Loads; live: Loads } {
    const { structure, dead, crossings } = this.problemOf(bridge);
    return { structure, dead, live: crossings[0].loadsAt(this.loading.position) };
  }

  private problemOf(bridge: BridgeStructure): CollapseProblem {
    const bracket = Math.min(bracketOf(this.input), TIGHT_BRACKET);
    return { ...problemOf(bridge, this.loading, bracket), maxTriangles: MAX_TRIANGLES };
  }
}

export function estimateOf({ status, upper, mechanism }: Collapse): Estimate | undefined {
  if (status === 'dead_load_unstable') return { factor: 0, mechanism };
  return status === 'ok' && upper !== undefined ? { factor: upper, mechanism } : undefined;
}
